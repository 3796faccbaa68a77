"""The desk: screening reports, and logging traffic that came by radio, phone, fax or e-mail."""

import math
import re
from typing import Annotated

from bot.centre.core import permissions
from bot.centre.core.context import Centre
from bot.centre.core.message import BadInput, Message, UnknownEntry
from bot.centre.desk import claims, desk, joining, queue, reports, suggestions
from bot.centre.incidents import choosing
from bot.centre.tasks import tasks
from bot.centre.views import mapping
from bot.commands.pipeline import which_incident
from bot.commands.pipeline.addressees import read_who
from bot.commands.pipeline.arguments import NextTime, Urgency, YesOrNo, first_word, item_reader
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.commands.tasks import deadline_of, describe_tasking, were_set
from bot.plan.names import name_key, plain_digits
from bot.plan.schema import Rank
from bot.understanding.parser import tidy
from store import Received, ReceivedKind, Release

AReport = Annotated[Received, item_reader(Received)]
PAGE = 20
LATEST_SHOWN = 3
"""Of the messages that have joined a report."""


def _page(_turn: Turn, text: str) -> tuple[int, str]:
    found = re.match(r"(?:page )?([1-9][0-9]{0,5})\b", plain_digits(text), re.IGNORECASE)
    return (int(found[1]), text[found.end() :]) if found else (1, text)


APage = Annotated[int, _page]
_WAYS = {
    "action": "action",
    "info": "info",
    "information": "info",
    "display": "display",
    "file": "file",
    "sitrep": "sitrep",
    "same": "same",
    "apart": "apart",
    "board": "board",
}


@command(
    "route",
    usage="route REF action WHO | info WHO | same REF | apart | board | display | sitrep | file; "
    "priority: urgent; callback: yes; sitrep: yes",
    example="route R12 action fire",
    rank=Rank.STAKEHOLDER,
    when=permissions.screens,
)
def route(
    turn: Turn,
    report: AReport,
    way: str = "",
    *,
    by: NextTime | None = None,
    at: str | None = None,
    priority: Urgency | None = None,
    callback: YesOrNo | None = None,
    sitrep: YesOrNo | None = None,
) -> Message:
    """Screen a report: make it a task, pass it on, join it to another, accept its figures, or file it.
    Words after WHO are added to it. An action also takes "by" and "at", and whoever reported hears the outcome.
    "priority" raises or lowers it in the queue, and "incident" places it."""
    centre, person = turn.centre, turn.person
    desk.require_report(report)
    claims.require_free(centre, report, person)
    how, rest = _WAYS.get(name_key(first_word(way))), tidy(way[len(first_word(way)) :])
    is_placed = bool(turn.action and turn.action.incident)
    if how is None and (way or not (is_placed or (priority, callback, sitrep) != (None, None, None))):
        raise UnknownEntry(
            "input/unknown_entry", what="way to route it", typed=first_word(way), known=sorted(set(_WAYS.values()))
        )
    if how not in ("same", "apart", "board"):
        report = joining.screened_as(centre, report)
    centre = _in_its_incident(turn, report, is_needed=how in ("action", "board", "display", "sitrep") or bool(sitrep))
    desk.flag(
        centre, report, person, urgent=priority, callback=callback, for_sitrep=True if how == "sitrep" else sitrep
    )
    if how in ("action", "info"):
        if not rest:
            raise BadInput("input/missing", what="who")
        who, note = read_who(turn, rest)
        if how == "info":
            return desk.for_information(centre, report, person, who, note)
        permissions.require_may_route_action(turn.plan, person, who, tasks.require_someone(centre, who))
        due_at = deadline_of(turn, note, by)
        describe_tasking(turn, who, report.words, due_at)
        earlier = joining.actions(centre, joining.first_of(centre, report))
        at = at or mapping.given_by_hand(centre, report)
        made = desk.for_action(centre, report, person, who, note, due_at=due_at, place=at)
        return were_set(turn, who, made).then(Message("desk/other_actions", actions=earlier))
    if how == "same":
        turn.offer_as("offer/same", report=report, other=(other := _other_report(turn, rest)))
        return desk.same(centre, report, person, other)
    if how == "apart":
        return desk.apart(centre, report, person)
    if how == "board":
        permissions.require_rank(turn.plan, person, Rank.OFFICER)
        return desk.to_board(centre, report, person)
    if how == "display":
        return desk.for_display(centre, report, person)
    return (
        desk.file(centre, report, person, rest) if how else Message("desk/flagged", about=report.ref, received=report)
    )


def _in_its_incident(turn: Turn, report: Received, *, is_needed: bool) -> Centre:
    """With several incidents open, the desk says which one a report belongs to, and can move it."""
    centre = turn.centre
    named = turn.action.incident if turn.action else None
    if not centre.has_several:
        return centre
    if is_needed and report.incident_id not in [each.id for each in centre.open_incidents]:
        named = named or choosing.chosen_by(centre, turn.person)
        if named is None:
            which_incident.require_named(turn)
    return turn.work_in(desk.move_to(centre, report, turn.person, named)) if named else centre


def _other_report(turn: Turn, text: str) -> Received:
    if not text:
        raise BadInput("input/missing", what="other report")
    other, left_over = item_reader(Received)(turn, re.sub(r"^as\s+", "", text, flags=re.IGNORECASE))
    if left_over:
        raise BadInput("input/unexpected", typed=left_over)
    assert isinstance(other, Received)
    desk.require_report(other)
    return other


@command("take", usage="take REF", example="take R12", rank=Rank.STAKEHOLDER, when=permissions.screens, yields=True)
def take(turn: Turn, report: AReport) -> Message:
    """Say that you are working on a report, so that nobody else at the desk does.
    Writing to its sender takes it too. If someone else had it, they are told."""
    return claims.take(turn.centre, report, turn.person)


@command("desk", usage="desk [PAGE]", rank=Rank.STAKEHOLDER, needs=Needs.NONE, when=permissions.screens, paged=True)
def open_items(turn: Turn, page: APage = 1) -> Message:
    """See what is unscreened, with danger to life first, and what was routed and is still open."""
    centre = turn.centre
    unnoted, actions = desk.unfinished(centre) if page == 1 else ({}, [])
    information = [
        (centre.get(Received, ref), sorted({call.party for call in calls})) for ref, calls in unnoted.items()
    ]
    drill = centre.incident_id if centre.scope.exercise else None
    waiting = queue.pile(centre, Received.unscreened, most=PAGE, skipping=(page - 1) * PAGE, drill=drill)
    return Message(
        "desk/list",
        reports=waiting.top,
        beside=suggestions.beside(centre, waiting.top, LATEST_SHOWN),
        information=information,
        actions=actions,
        held=list(centre.pending(Release).values()) if page == 1 else [],
        page=page,
        pages=math.ceil(waiting.total / PAGE),
        total=waiting.total,
        drill=drill,
    )


@command(
    "relay",
    usage="relay TEXT; from: WHO; via: radio; priority: urgent; callback: yes",
    example="relay Bridge is out; from: Patrol 2; via: radio",
    rank=Rank.OFFICER,
    needs=Needs.NONE,
    timeless=True,
    asks=("from", "via"),
)
def relay(
    turn: Turn,
    text: str,
    *,
    from_: str | None = None,
    to: str | None = None,
    via: str | None = None,
    priority: Urgency | None = None,
    callback: YesOrNo | None = None,
) -> Message:
    """Log a message that came by radio, phone, fax or e-mail.
    For one that you send, write "to" in place of "from". The plan may need it released first."""
    received = turn.received
    if not (from_ or to):
        raise BadInput("input/missing", what="field from: or to:")
    details = {name: value for name, value in (("from", from_), ("to", to), ("via", via)) if value}
    if to and not from_:
        turn.propose(summary=turn.centre.translated("release/relay", relay=details, text=text), relayed=True)
        received.relay, received.words, received.kind = details, text, ReceivedKind.REPORT
    else:
        received.relay, received.kind, received.callback = details, ReceivedKind.REPORT, bool(callback)
        reports.pass_to_desk(turn.centre, received, text, urgent=bool(priority))
    return Message("desk/relayed", about=received.ref, received=received, released=turn.released)
