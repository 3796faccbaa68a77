"""Commands that reach many people: activating, standing down and notifying. Each is previewed first."""

from dataclasses import replace
from functools import partial
from typing import Annotated, Any

from bot.centre.conversations import offers
from bot.centre.core import permissions
from bot.centre.core.message import Message, Refusal, Unfinished
from bot.centre.core.scope import OUTSIDE, Scope
from bot.centre.incidents import incidents
from bot.centre.incidents.incidents import CallOut
from bot.centre.notices import cascade, notices
from bot.centre.notices.notices import Audience
from bot.centre.tasks import reminders
from bot.commands.pipeline import which_incident
from bot.commands.pipeline.action import Stakes
from bot.commands.pipeline.addressees import Groups
from bot.commands.pipeline.arguments import UrgentFlag, longest, read_entry, split_fields
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.names import name_key
from bot.plan.schema import Rank, find_id
from store import Notice, NoticeKind, OfferKind


def _mode(turn: Turn, text: str) -> tuple[str, str]:
    modes = turn.plan.modes
    # In "full activation Ana", the incident is not called "activation Ana".
    if named := longest(text, partial(find_id, modes)):
        return named
    if len(modes) == 1:
        return next(iter(modes)), text
    return read_entry(text, modes, "mode")


AMode = Annotated[str, _mode]


def _preview(
    turn: Turn, template: str, to: Audience, text: str, kind: NoticeKind, *, urgent: bool = True, **facts: Any
) -> tuple[Message, object]:
    incident = turn.centre.incident
    basis = (incident and (incident.id, incident.mode), len(to.people), len(to.chats))
    going = turn.confirmed == str(basis)
    cost = None if going else notices.metered_cost(turn.centre, turn.person, to, text, urgent=urgent, kind=kind)
    return Message(template, to=to, incident=incident, text=text, urgent=urgent, cost=cost, **facts), basis


def _sent(notice: Notice, to: Audience) -> Message:
    return Message("notice/sent", about=notice.ref, notice=notice, to=to)


def _name_and_fields(turn: Turn, text: str) -> tuple[str, dict[str, str]]:
    return split_fields(text, {key for mode in turn.plan.modes.values() for key in mode.fields}, leading=True)


def _work_in_named(turn: Turn, name: str) -> None:
    """A change of mode must say which incident."""
    same = [each for each in turn.centre.open_incidents if name_key(name) in (name_key(each.name), each.ref.lower())]
    if not same:
        which_incident.require_named(turn)
    centre = turn.centre.within(same[0]) if same else turn.centre.current()
    turn.centre = turn.work_in(centre) if centre.has_several else centre


def open_another(turn: Turn, text: str) -> Message:
    if not permissions.activates(turn.plan, turn.person):
        raise Refusal("denied/rank", rank="controller")
    mode_id, text = _mode(turn, text)
    name = name_key(_name_and_fields(turn, text)[0])
    if same := [each for each in turn.centre.open_incidents if name_key(each.name) == name and not each.exercise]:
        raise Refusal("incident/name_taken", incident=same[0], mode_id=mode_id)
    # A real incident ends an exercise, as with /activate.
    exercise = next((each for each in turn.centre.open_incidents if each.exercise), None)
    turn.work_in(turn.centre.within(None))
    turn.centre = turn.centre.within(exercise)
    return _open(turn, replace(_call_out(turn, mode_id, text, exercise=False), beside_others=True))


def _call_out(turn: Turn, mode_id: str, text: str, *, exercise: bool) -> CallOut:
    plan, incident = turn.plan, turn.centre.incident
    same = incident if incident and incident.exercise == exercise else None
    permissions.require_may_activate(plan, turn.person, mode_id, *([same.mode] if same else []))
    name, typed = _name_and_fields(turn, text)
    name = "" if same and name_key(name) == same.ref.lower() else name
    if not (name := " ".join(name.split()) or (same.name if same else "")):
        raise Unfinished("input/missing", what="name")
    mode, fields = plan.modes[mode_id], (same.fields if same else {}) | typed
    for key, field in mode.fields.items():
        if field.choices and key in fields and name_key(fields[key]) not in map(name_key, field.choices):
            raise Refusal("incident/bad_choice", key=key, field=field, typed=fields[key])
    if missing := [key for key in mode.fields if key not in fields]:
        verb = "exercise" if exercise else "incident new" if turn.centre.open_incidents and not incident else "activate"
        raise Refusal("incident/needs_fields", verb=verb, mode_id=mode_id, name=name, fields=fields, missing=missing)
    if (
        same
        and (same.mode, name_key(same.name), same.fields) == (mode_id, name_key(name), fields)
        and incidents.call_outs(turn.centre, same)
    ):
        raise Refusal("incident/already", incident=same)
    return CallOut(mode_id, name, fields, exercise)


def _open(turn: Turn, call_out: CallOut) -> Message:
    centre = turn.centre
    to, text = incidents.activation_audience(centre, turn.person, call_out), incidents.call_out_text(centre, call_out)
    preview, basis = _preview(
        turn,
        "incident/preview",
        to,
        text,
        NoticeKind.ACTIVATION,
        call_out=call_out,
        ends=incidents.ended_by(centre, call_out),
        beside=[each for each in centre.open_incidents if call_out.beside_others and not each.exercise],
    )
    if call_out.exercise:
        preview.scope = Scope(centre.incident_id if centre.scope.exercise else None, True)
    elif not centre.has_several:
        preview.scope = OUTSIDE
    turn.confirm(preview, basis)
    notice = incidents.activate(centre, turn.person, call_out, to)
    turn.opened(centre.of(notice).incident)
    return _sent(notice, to)


@command(
    "activate",
    usage="activate MODE NAME",
    rank=Rank.STAKEHOLDER,
    needs=Needs.OWN_WAY,
    when=permissions.activates,
    any_fields=True,
    asks=("name",),
    real=True,
)
def activate(turn: Turn, mode: AMode, name: str = "") -> Message:
    """Open an incident and call people out, or change its mode.
    To change the mode of the open incident, leave out the name. For a second incident, use /incident new."""
    _work_in_named(turn, _name_and_fields(turn, name)[0])
    return _open(turn, _call_out(turn, mode, name, exercise=False))


@command(
    "exercise", usage="exercise MODE NAME", rank=Rank.CONTROLLER, needs=Needs.OWN_WAY, any_fields=True, asks=("name",)
)
def exercise(turn: Turn, mode: AMode, name: str = "") -> Message:
    """Like /activate, but every message is marked as an exercise, and none reaches the public.
    Start a real report with "no duff". A real activation ends the exercise."""
    if real := [each for each in turn.centre.open_incidents if not each.exercise]:
        raise Refusal("incident/real_is_open", incident=real[0])
    turn.centre = turn.centre.current()
    return _open(turn, _call_out(turn, mode, name, exercise=True))


@command(
    "deactivate",
    usage="deactivate REASON",
    example="deactivate The cyclone has passed",
    rank=Rank.STAKEHOLDER,
    needs=Needs.OWN_WAY,
    when=permissions.activates,
)
def deactivate(turn: Turn, reason: str) -> Message:
    """Close the incident and stand everyone down.
    It lists the work that is still open, but is never blocked by it."""
    which_incident.require_named(turn)
    centre = turn.work_in(turn.centre.current())
    incident = centre.incident
    if incident is None:
        raise Refusal("incident/none_open")
    permissions.require_may_activate(turn.plan, turn.person, incident.mode)
    to, text = (
        incidents.stand_down_audience(centre, turn.person, incident),
        incidents.stand_down_text(centre, incident, reason),
    )
    work, standing = incidents.open_work(centre), incidents.left_standing(centre, incident)
    turn.confirm(
        *_preview(
            turn,
            "incident/closing_preview",
            to,
            text,
            NoticeKind.STAND_DOWN,
            reason=reason,
            work=work,
            standing=standing,
        )
    )
    reply = _sent(incidents.deactivate(centre, turn.person, incident, reason, to, text), to)
    reply.then(Message("incident/left_open", work=incidents.open_work(centre)))
    if incident.exercise or not (repeating := reminders.repeating(centre, turn.person)):
        return reply
    reply.then(Message("reminder/still_repeating", reminders=repeating))
    stopping = "reminders stop " + " ".join(str(reminder.id) for reminder in repeating)
    return offers.make(centre, turn.received, reply, OfferKind.ACTION, [stopping], is_order=False)


def broadcast(turn: Turn, groups: list[str], text: str, kind: NoticeKind, *, urgent: bool) -> Message:
    to = notices.audience(turn.centre, turn.person, groups, in_person=kind in cascade.PERSONAL, wakes=urgent)
    permissions.require_may_notify(turn.plan, turn.person, to.people, to.empty)
    if not (to.people or to.chats):
        raise Refusal("notice/nobody", to=to)
    preview, basis = _preview(turn, "notice/preview", to, text, kind, urgent=urgent)
    summary = turn.centre.translated("release/notice", groups=groups, text=text)
    turn.propose(preview, Stakes.GRAVE, basis=basis, summary=summary)
    return _sent(notices.send(turn.centre, turn.person, to, text, urgent=urgent, kind=kind), to)


@command(
    "notify",
    usage="notify [urgent] GROUP[,GROUP] TEXT",
    example="notify staff Briefing at 14:00",
    rank=Rank.STAKEHOLDER,
    when=permissions.notifies,
)
def notify(turn: Turn, urgent: UrgentFlag, groups: Groups, text: str) -> Message:
    """Send a notice to groups, and chase their answers.
    An urgent notice goes out on every channel at once."""
    return broadcast(turn, groups, text, NoticeKind.NOTICE, urgent=urgent)


@command("rollcall", usage="rollcall GROUP [TEXT]", example="rollcall field", rank=Rank.MANAGER)
def roll_call(turn: Turn, groups: Groups, text: str = "") -> Message:
    """Ask people, on every channel, whether they are safe. No deputy can answer for them."""
    return broadcast(
        turn, groups, turn.centre.translated("notice/roll_call", text=text), NoticeKind.ROLL_CALL, urgent=True
    )


@command("commstest", usage="commstest GROUP", example="commstest all", rank=Rank.MANAGER, needs=Needs.NONE)
def communications_test(turn: Turn, groups: Groups) -> Message:
    """Test every channel to every person in a group.
    /show then says how far each message got."""
    return broadcast(turn, groups, turn.centre.translated("notice/test"), NoticeKind.TEST, urgent=True)
