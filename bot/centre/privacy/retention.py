"""The plan's `keep`: erasing what has been kept long enough, after a warning, and only between incidents."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import String, cast, literal
from sqlmodel import col, select

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import Started, on
from bot.centre.core.message import Message
from bot.centre.core.references import KINDS
from bot.centre.core.timers import timer
from bot.centre.desk import attachments
from bot.centre.privacy import erasure
from bot.centre.privacy.targets import HANDLED, Target
from bot.centre.privacy.traces import Traces
from bot.delivery import outbox
from store import (
    ERASED,
    Attachment,
    Call,
    Contribution,
    Deadline,
    Document,
    Erasure,
    Event,
    Incident,
    Person,
    Received,
    Sent,
    Task,
)
from store.rewriting import WORDS, Rewriting, rows

NOTICE = timedelta(days=7)
LOOK_EVERY = timedelta(days=1)
_WARNED = "keep.erase"


@on(Started)
def _begin(centre: Centre, _started: Started) -> None:
    if centre.plan.keep.strangers or centre.plan.keep.incidents:
        _warn.within(centre, "keep", timedelta(hours=1))


def _strangers(centre: Centre, before: datetime | None) -> list[Received]:
    old = (col(Received.person_id).is_(None), ~col(Received.erased), HANDLED)
    return centre.all(Received, *old, Received.created_at <= before) if before else []


def _incidents(centre: Centre, before: datetime | None) -> list[Incident]:
    done = {ref for refs in centre.session.exec(select(Erasure.refs)) for ref in refs}
    return (
        [each for each in centre.all(Incident, col(Incident.closed_at) <= before) if each.ref not in done]
        if before
        else []
    )


def _limits(centre: Centre, at: datetime) -> list[datetime | None]:
    """How old strangers' messages, and incidents, must be to go at this time."""
    return [at - length if length else None for length in (centre.plan.keep.strangers, centre.plan.keep.incidents)]


@timer("keep.warn", of_centre=True)
def _warn(centre: Centre, _due: Deadline) -> None:
    if not (lengths := list(filter(None, [centre.plan.keep.strangers, centre.plan.keep.incidents]))):
        return
    _warn.after(centre, "keep", LOOK_EVERY)
    if centre.open_incidents or centre.last(Deadline, Deadline.kind == _WARNED):
        return
    at = centre.now + min(NOTICE, *lengths)
    limits = _limits(centre, at)
    messages, incidents = _strangers(centre, limits[0]), _incidents(centre, limits[1])
    if messages or incidents:
        # The limits go with the deadline, so that a changed plan erases nothing that nobody was warned of.
        _erase.at(centre, " ".join(limit.isoformat() if limit else "-" for limit in limits), at)
        warning = Message("privacy/keep_warning", at=at, messages=len(messages), incidents=incidents)
        sending.tell(centre, people.controllers(centre), warning)


@timer(_WARNED, by_the_clock=True, of_centre=True)
def _erase(centre: Centre, due: Deadline) -> None:
    if centre.open_incidents:
        _erase.after(centre, due.subject, LOOK_EVERY)
        return
    warned = [None if word == "-" else datetime.fromisoformat(word) for word in due.subject.split()]
    limits = [
        min(one, other) if one and other else None
        for one, other in zip(warned, _limits(centre, centre.now), strict=True)
    ]
    why = centre.words("privacy/kept_long_enough")
    if messages := _strangers(centre, limits[0]):
        later = set(centre.session.exec(select(Received.sender).where(col(Received.created_at) > limits[0])))
        on_roster = {at for person in centre.all(Person, people.ACTIVE) for at in person.addresses.values()}
        senders = {each.sender for each in messages} - later - on_roster - {ERASED}
        erasure.erase(centre, Traces(centre, Target(messages, senders)), None, why)
    for incident in _incidents(centre, limits[1]):
        _erase_incident(centre, incident, why)


def _emptied(value: Any) -> Any:
    return type(value)() if isinstance(value, dict | list) else value and ERASED


def _erase_incident(centre: Centre, incident: Incident, why: str) -> None:
    """Every word goes, issued documents too. Its name, and who did something when, remain."""
    its = {kind: col(kind.incident_id) == incident.id for kind in WORDS if "incident_id" in kind.model_fields}
    # Its messages' copies can be in later records.
    strangers = centre.all(Received, its[Received], col(Received.person_id).is_(None), ~col(Received.erased), HANDLED)
    if strangers:
        erasure.erase(centre, Traces(centre, Target(strangers)), None, why)
    outbox.withdraw(centre.session, centre.now, its[Sent])
    rewriting = Rewriting(centre.session)
    for kind in KINDS.values():
        refs = select(literal(kind.letter).concat(cast(col(kind.id), String))).where(
            col(kind.incident_id) == incident.id
        )
        attachments.drop(centre, col(Attachment.ref).in_(refs))
        for table in (Event, Call):
            for row in rows(centre.session, table, col(table.ref).in_(refs)):
                rewriting.set(table, row, {"note": _emptied(row.note)})
    its[Contribution] = col(Contribution.document_id).in_(select(Document.id).where(its[Document]))
    for table, condition in its.items():
        for row in rows(centre.session, table, condition, *([HANDLED] if table is Received else [])):
            if table is Received:
                erasure.blank_message(rewriting, row, with_sender=True)
                continue
            kept = ("assignee_title",) if table is Task else ()
            values = {name: _emptied(getattr(row, name)) for name in WORDS[table] if name not in kept}
            rewriting.set(table, row, values | ({"address": ERASED, "stale": False} if table is Sent else {}))
    erasure.record(centre, rewriting, None, why, [incident.ref])
