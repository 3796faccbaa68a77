"""Opening an incident or an exercise, changing its mode, and closing it."""

from dataclasses import dataclass

from sqlmodel import col

from bot.centre.checklists import checklists
from bot.centre.core import logs, people
from bot.centre.core.context import Centre
from bot.centre.core.events import IncidentClosed, ResponseBegun
from bot.centre.core.message import Refusal
from bot.centre.desk import queue
from bot.centre.documents import approval, declarations
from bot.centre.incidents import daily_schedule, operational_periods
from bot.centre.notices import notices
from bot.centre.notices.notices import Audience
from bot.centre.tasks import tasks
from bot.delivery import outbox
from bot.plan.schema import Mode
from store import Document, DocumentState, Incident, Notice, NoticeKind, Person, Received, Sent, Step, Task


@dataclass(frozen=True)
class CallOut:
    mode: str
    name: str
    fields: dict[str, str]
    exercise: bool
    beside_others: bool = False


@dataclass(frozen=True)
class Ending:
    """What a change of mode would stop."""

    closes_centre: bool
    steps: list[Step]


@dataclass(frozen=True)
class OpenWork:
    tasks: list[Task]
    steps: list[Step]
    documents: list[Document]
    notices: list[Notice]
    """Those that someone has yet to answer, call-outs aside."""
    reports: queue.Pile
    """The unscreened ones, which are only counted."""


def call_outs(centre: Centre, incident: Incident | None) -> list[Notice]:
    if incident is None:
        return []
    return centre.all(Notice, Notice.incident_id == incident.id, Notice.kind == NoticeKind.ACTIVATION)


def _already_called(centre: Centre) -> list[Person]:
    """Whoever was called out must hear of each change, whether or not the new mode needs them."""
    earlier = call_outs(centre, centre.incident)
    called = [call.person for notice in earlier for call in notices.called(centre, notice)]
    return [person for person in [*called, *(notice.sender for notice in earlier)] if person.active]


def activation_audience(centre: Centre, by: Person, call_out: CallOut) -> Audience:
    mode = centre.plan.modes[call_out.mode]
    calls, tells = (people.in_play(groups, exercise=call_out.exercise) for groups in (mode.calls, mode.tells))
    return notices.audience(centre.within(None), by, calls, tells=tells, also=_already_called(centre))


def stand_down_audience(centre: Centre, by: Person, incident: Incident) -> Audience:
    plan, here = centre.plan, Notice.incident_id == incident.id
    called = [group for notice in call_outs(centre, incident) for group in notice.groups]
    issued = centre.all(Document, Document.incident_id == incident.id, Document.state == DocumentState.APPROVED)
    told = {group for notice in centre.all(Notice, here) for group in notice.groups}
    told |= {group for document in issued if document.form in plan.forms for group in plan.forms[document.form].to}
    groups = [*called, *plan.deactivation.tells, *(group for group in plan.deactivation.tells_if_told if group in told)]
    return notices.audience(centre, by, list(dict.fromkeys(groups)), also=_already_called(centre), chase=False)


def call_out_text(centre: Centre, call_out: CallOut, *, only_told: bool = False) -> str:
    ended = centre.incident if centre.scope.exercise and not call_out.exercise else None
    mode = centre.plan.modes[call_out.mode]
    mode = mode.model_copy(update={"instruction": mode.told}) if only_told else mode
    return centre.translated("incident/call_out", call_out=call_out, mode=mode, ended=ended)


def ended_by(centre: Centre, call_out: CallOut) -> Ending:
    incident = centre.incident
    if incident is None or incident.exercise != call_out.exercise:
        return Ending(False, [])
    mode = centre.plan.modes[call_out.mode]
    closes = daily_schedule.is_running(centre) and not (mode.opens_centre or mode.keeps_open)
    return Ending(closes, _outdated_steps(centre, mode, incident.mode))


def left_standing(centre: Centre, incident: Incident) -> list[Document]:
    """What a stand-down could be mistaken for the end of: declarations, and the last word to the public."""
    public = (Document.incident_id == incident.id, Document.public, col(Document.issued).is_not(None))
    return [*declarations.in_force(centre), *centre.latest(Document, *public, most=1)]


def stand_down_text(centre: Centre, incident: Incident, reason: str) -> str:
    warned = any(document.public for document in left_standing(centre, incident))
    facts = {"incident": incident, "reason": reason, "cancels": _standing(centre), "warned": warned}
    return centre.translated("incident/stand_down", still_open=centre.other_incidents, **facts)


def activate(centre: Centre, by: Person, call_out: CallOut, to: Audience) -> Notice:
    text, earlier = call_out_text(centre, call_out), _standing(centre)
    told = call_out_text(centre, call_out, only_told=True) if centre.plan.modes[call_out.mode].told else None
    if (incident := centre.incident) and incident.exercise and not call_out.exercise:
        outbox.withdraw(centre.session, centre.now, col(Sent.incident_id) == incident.id)
        _close(centre, by, incident, centre.words("incident/ended_by_real"))
        centre = centre.within(None)
    before = centre.incident.mode if centre.incident else None
    centre = centre.within(set_mode(centre, by, call_out))
    notice = _announce(centre, by, to, text, NoticeKind.ACTIVATION, earlier, told)
    _start_checklists(centre, by, centre.plan.modes[call_out.mode], before)
    return notice


def _starting(mode: Mode, before: str | None) -> list[str]:
    return mode.checklists_from.get(before or "", mode.checklists)


def _outdated_steps(centre: Centre, mode: Mode, before: str | None) -> list[Step]:
    """An unsent notice that announces the mode just left must not go out now."""
    left = centre.plan.modes.get(before or "")
    if left is None or left == mode:
        return []
    outdated = set(left.checklists).union(*left.checklists_from.values()) - {*mode.checklists, *_starting(mode, before)}
    return [step for step in checklists.open_steps(centre) if step.run.name in outdated and "notices" in step.planned]


def _start_checklists(centre: Centre, by: Person, mode: Mode, before: str | None) -> None:
    checklists.cancel(centre, _outdated_steps(centre, mode, before), by)
    for name in _starting(mode, before):
        checklists.start(centre, name)


def set_mode(centre: Centre, by: Person, call_out: CallOut) -> Incident:
    """Opens the incident, or changes the one that is open. Nobody is told."""
    if centre.open_incidents and centre.incident not in centre.open_incidents and not call_out.beside_others:
        raise Refusal("incident/another_is_open", incident=centre.open_incidents[-1])
    incident = centre.incident or centre.add(
        Incident(
            name=call_out.name, mode=call_out.mode, opened_at=centre.now, exercise=call_out.exercise, commander_id=by.id
        )
    )
    centre = centre.within(incident)
    incident.mode, incident.name, incident.fields = call_out.mode, call_out.name, call_out.fields
    if centre.plan.modes[call_out.mode].opens_centre and incident.running_since is None:
        incident.running_since = centre.now
        operational_periods.begin(centre, incident)
    daily_schedule.schedule(centre)
    centre.emit(ResponseBegun(by))
    return incident


def open_work(centre: Centre) -> OpenWork:
    unscreened = queue.pile(centre, Received.unscreened, most=0)
    chased = [each for each in notices.ending_with_incident(centre) if each.kind != NoticeKind.ACTIVATION]
    steps = checklists.open_steps(centre)
    return OpenWork(tasks.all_open(centre), steps, approval.undecided(centre), chased, unscreened)


def deactivate(centre: Centre, by: Person, incident: Incident, reason: str, to: Audience, text: str) -> Notice:
    earlier = _standing(centre)
    _close(centre, by, incident, reason)
    notice = _announce(centre, by, to, text, NoticeKind.STAND_DOWN, earlier)
    # These lists close the centre, which another incident may still need.
    for name in [] if centre.open_incidents else centre.plan.deactivation.checklists:
        checklists.start(centre, name)
    return notice


def _close(centre: Centre, by: Person, incident: Incident, reason: str) -> None:
    incident.closed_at, incident.reason = centre.now, reason
    centre.within(incident).emit(IncidentClosed(incident, by, reason))


def _standing(centre: Centre) -> list[Notice]:
    """The last word on the incident, or on a quiet centre, which the next call-out or stand-down replaces."""
    kinds = col(Notice.kind).in_([NoticeKind.ACTIVATION, NoticeKind.STAND_DOWN])
    its_own = [centre.in_incident(Notice)] if centre.open_incidents else []
    return centre.all(Notice, kinds, col(Notice.closed_at).is_(None), *its_own)


def _announce(
    centre: Centre,
    by: Person,
    to: Audience,
    text: str,
    kind: NoticeKind,
    earlier: list[Notice],
    told: str | None = None,
) -> Notice:
    notice = notices.send(centre, by, to, text, urgent=True, kind=kind, told_text=told)
    for replaced in earlier:
        notices.close(centre, replaced, notice)
    logs.write(centre, by, f"{notice.ref} {text}")
    return notice
