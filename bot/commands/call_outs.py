"""Commands that reach many people: activating, standing down and notifying. Each is previewed first."""

from typing import Annotated, Any

from bot.centre import incidents, notices
from bot.centre.message import Message, Refusal
from bot.centre.notices import Audience
from bot.commands.grammar.addressees import Groups
from bot.commands.grammar.arguments import UrgentFlag, first_word, longest
from bot.commands.registry import command
from bot.commands.turn import Turn
from bot.plan.names import name_key
from bot.plan.schema import Rank, find_id
from store import Notice, NoticeKind


def _mode(turn: Turn, text: str) -> tuple[str, str]:
    modes = turn.plan.modes
    found = longest(text, lambda words: find_id(modes, words))
    if found is None:
        raise Refusal("input/unknown_mode", typed=first_word(text))
    return found


AMode = Annotated[str, _mode]


def _confirm(
    turn: Turn, template: str, to: Audience, text: str, kind: NoticeKind, *, urgent: bool = True, **facts: Any
) -> None:
    incident = turn.centre.incident
    cost = notices.sms_cost(turn.centre, turn.person, to, text, urgent=urgent, kind=kind)
    basis = (incident and (incident.id, incident.mode), len(to.people), len(to.chats))
    turn.confirm(Message(template, to=to, incident=incident, text=text, urgent=urgent, cost=cost, **facts), basis)


def _broadcast(turn: Turn, groups: list[str], text: str, kind: NoticeKind, *, urgent: bool) -> Message:
    to = notices.audience(turn.centre, turn.person, groups)
    if not (to.people or to.chats):
        raise Refusal("notice/nobody", to=to)
    _confirm(turn, "notice/preview", to, text, kind, urgent=urgent)
    return _sent(notices.send(turn.centre, turn.person, to, text, urgent=urgent, kind=kind), to)


def _sent(notice: Notice, to: Audience) -> Message:
    return Message("notice/sent", about=notice.ref, notice=notice, to=to)


@command("activate", usage="activate MODE NAME", rank=Rank.CONTROLLER, asks=("name",))
def activate(turn: Turn, mode: AMode, name: str = "") -> Message:
    """Open an incident and call people out, or change its mode.
    To change the mode of the open incident, leave out the name."""
    centre, incident = turn.centre, turn.centre.incident
    if not (name := " ".join(name.split()) or (incident.name if incident else "")):
        raise Refusal("input/missing", what="name")
    if incident and incident.mode == mode and name_key(incident.name) == name_key(name):
        raise Refusal("incident/already", incident=incident)
    to = incidents.activation_audience(centre, turn.person, mode)
    _confirm(
        turn,
        "incident/preview",
        to,
        incidents.call_out_text(centre, mode, name),
        NoticeKind.ACTIVATION,
        mode=turn.plan.modes[mode],
        name=name,
    )
    return _sent(incidents.activate(centre, turn.person, mode, name), to)


@command("deactivate", usage="deactivate REASON", example="deactivate The cyclone has passed", rank=Rank.CONTROLLER)
def deactivate(turn: Turn, reason: str) -> Message:
    """Close the incident and stand everyone down."""
    centre, incident = turn.centre, turn.centre.incident
    if incident is None:
        raise Refusal("incident/none_open")
    to = incidents.stand_down_audience(centre, turn.person)
    _confirm(
        turn,
        "incident/closing_preview",
        to,
        incidents.stand_down_text(centre, incident, reason),
        NoticeKind.STAND_DOWN,
        reason=reason,
    )
    return _sent(incidents.deactivate(centre, turn.person, incident, reason), to)


@command(
    "notify", usage="notify [urgent] GROUP[,GROUP] TEXT", example="notify staff Briefing at 14:00", rank=Rank.MANAGER
)
def notify(turn: Turn, urgent: UrgentFlag, groups: Groups, text: str) -> Message:
    """Send a notice to groups, and chase their answers.
    An urgent notice goes out on every channel at once."""
    return _broadcast(turn, groups, text, NoticeKind.NOTICE, urgent=urgent)


@command("rollcall", usage="rollcall GROUP [TEXT]", example="rollcall field", rank=Rank.MANAGER)
def roll_call(turn: Turn, groups: Groups, text: str = "") -> Message:
    """Ask people, on every channel, whether they are safe. No deputy can answer for them."""
    return _broadcast(turn, groups, turn.centre.words("notice/roll_call", text=text), NoticeKind.ROLL_CALL, urgent=True)


@command("commstest", usage="commstest GROUP", example="commstest all", rank=Rank.MANAGER)
def communications_test(turn: Turn, groups: Groups) -> Message:
    """Test every channel to every person in a group.
    /show then says how far each message got."""
    return _broadcast(turn, groups, turn.centre.words("notice/test"), NoticeKind.TEST, urgent=True)
