"""The outbox: what is to be sent, and what happens when a send fails."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, bindparam
from sqlmodel import Session, col, or_, select

from bot.channels import abilities
from bot.delivery.contract import Rejected, SendError, SlowDown, Unsure
from bot.delivery.outgoing import pieces
from store import Part, Sent, SentState, next_number, seal

PATIENCE = timedelta(seconds=60)
"""How long a channel may fail before another stands in."""
SHELF_LIFE = timedelta(hours=24)
LONGEST_BACKOFF = 30
LONGEST_BEFORE_RESEND = 15
MOST_DOUBTS = 3
QUEUED = col(Sent.state) == SentState.QUEUED
_NUMBERED = select(Sent).where(col(Sent.id).in_(bindparam("numbers", expanding=True)))
_UNSENT = select(Sent).where(or_(QUEUED, Sent.state == SentState.AT_GATEWAY))
_UNSENT_CALLS = _UNSENT.where(col(Sent.call_id).in_(bindparam("calls", expanding=True)))
_SAME_ON_EVERY_ROUTE = (
    "incident_id",
    "recipient",
    "person_id",
    "template",
    "kind",
    "about",
    "call_id",
    "priority",
    "attachment_id",
    "mark",
)


@dataclass(frozen=True)
class Route:
    """One way to a recipient, with the message as worded for it."""

    channel: str
    address: str
    text: str
    unmasked: str | None = None
    rest: str | None = None
    extras: dict[str, Any] = field(default_factory=dict)
    recipient: str = ""
    """Who is at this address, where that is not whom the message was first for."""


def queue(session: Session, now: datetime, routes: Sequence[Route], **details: Any) -> Sent:
    """Queues a message on the first route, with the others in reserve. `details` are further columns of Sent."""
    first, *others = routes
    columns: dict[str, Any] = vars(first) | details | {"recipient": first.recipient or details["recipient"]}
    sent = Sent(
        id=next_number(session, Sent),
        created_at=now,
        attempt_at=now,
        fallbacks=[dict(vars(route)) for route in others],
        has_buttons="buttons" in first.extras,
        **columns,
    )
    session.add(sent)
    seal(session, sent, sent.incident_id)
    return sent


def fall_back(session: Session, now: datetime, sent: Sent) -> Sent | None:
    """Queues the message on its next route as well. Whichever goes first withdraws the other."""
    if sent.overtaken or not sent.fallbacks:
        return None
    routes, sent.fallbacks = [Route(**route) for route in sent.fallbacks], []
    sent.has_stand_in = True
    same = {column: getattr(sent, column) for column in _SAME_ON_EVERY_ROUTE}
    return queue(session, now, routes, original_id=sent.original_id or sent.id, **same)


def queued(session: Session, *conditions: ColumnElement[bool]) -> Sequence[Sent]:
    return session.exec(select(Sent).where(QUEUED, *conditions).order_by(col(Sent.id))).all()


def numbered(session: Session, numbers: list[int]) -> Sequence[Sent]:
    return session.exec(_NUMBERED, params={"numbers": numbers}).all()


def withdraw(session: Session, now: datetime, *conditions: ColumnElement[bool]) -> None:
    """Takes back matching messages that have not started to go."""
    _take_back(now, session.exec(_UNSENT.where(*conditions)).all())


def withdraw_calls(session: Session, now: datetime, call_ids: list[int]) -> None:
    _take_back(now, session.exec(_UNSENT_CALLS, params={"calls": call_ids}).all())


def _take_back(now: datetime, unsent: Sequence[Sent]) -> None:
    for sent in unsent:
        sent.overtaken = True
        if sent.parts_sent == 0:
            close(sent, now, SentState.WITHDRAWN)


def give_up_address(session: Session, now: datetime, channel: str, address: str, problem: str) -> None:
    """Nothing more goes there, not even what a gateway gives back."""
    there = (col(Sent.channel) == channel, col(Sent.address) == address)
    for sent in queued(session, *there):
        fail(session, now, sent, problem)
    withdraw(session, now, *there)


def close(sent: Sent, now: datetime, state: SentState) -> None:
    sent.state, sent.settled_at = state, now
    if state == SentState.AT_GATEWAY:
        return
    # The network can still lose a message that it took, so its other routes are kept until the last receipt.
    if state != SentState.SENT or not abilities(sent.channel).receipts or sent.unmasked:
        sent.fallbacks = []
    sent.unmasked = None


def parts_of(session: Session, sent: Sent) -> Sequence[Part]:
    return session.exec(select(Part).where(Part.sent_id == sent.id).order_by(col(Part.number))).all()


def accepted(
    session: Session, now: datetime, sent: Sent, number: int, platform_id: str | None, *, at_gateway: bool = False
) -> None:
    """Records that the platform has taken one piece. Saying so twice only adds its id."""
    if number < sent.parts_sent:
        part = parts_of(session, sent)[number]
        part.platform_id = part.platform_id or platform_id
        return
    details: dict[str, Any] = {"platform_id": platform_id, "resend": sent.resends, "at_gateway": at_gateway}
    session.add(Part(sent_id=sent.id, number=number, channel=sent.channel, **details))
    sent.parts_sent, sent.attempts = number + 1, 0
    # An earlier piece has failed meanwhile.
    if sent.state == SentState.FAILED:
        return
    sent.problem = None
    if not is_all_handed(sent):
        return
    if at_gateway:
        close(sent, now, SentState.AT_GATEWAY)
    else:
        went(session, now, sent)


def is_all_handed(sent: Sent) -> bool:
    return sent.parts_sent >= len(pieces(sent))


def went(session: Session, now: datetime, sent: Sent) -> None:
    """All of it has left, so no other route need carry it."""
    sent.problem = None
    close(sent, now, SentState.SENT)
    if sent.has_stand_in or sent.original_id:
        withdraw(session, now, same_message(sent))


def given_back(session: Session, now: datetime, sent: Sent, number: int, problem: str) -> None:
    """A gateway took this piece and could not send it for now. It goes again, with the pieces after it."""
    for part in parts_of(session, sent)[number:]:
        session.delete(part)
    sent.parts_sent, sent.resends, sent.problem = number, sent.resends + 1, problem
    if sent.overtaken and number == 0:
        close(sent, now, SentState.WITHDRAWN)
    elif now - sent.created_at > SHELF_LIFE:
        fail(session, now, sent, problem)
    else:
        sent.state, sent.settled_at = SentState.QUEUED, None
        sent.attempt_at = now + timedelta(seconds=min(2 ** min(sent.resends, 8), LONGEST_BEFORE_RESEND))


def fail(session: Session, now: datetime, sent: Sent, problem: str) -> None:
    """Gives up on this channel, and tries the next at once."""
    sent.problem = problem
    fall_back(session, now, sent)
    close(sent, now, SentState.FAILED)


def same_message(sent: Sent) -> ColumnElement[bool]:
    """Matches the message on every route that it has been queued on."""
    original = sent.original_id or sent.id
    return or_(col(Sent.id) == original, col(Sent.original_id) == original)


def refused(session: Session, now: datetime, sent: Sent, error: SendError) -> None:
    """Schedules the next attempt, or fails the message for good."""
    sent.problem = str(error)
    sent.attempts += 1
    sent.doubts += isinstance(error, Unsure)
    if isinstance(error, Rejected) or sent.doubts >= MOST_DOUBTS or now - sent.created_at > SHELF_LIFE:
        fail(session, now, sent, str(error))
        return
    wait = error.seconds if isinstance(error, SlowDown) else min(2 ** min(sent.attempts - 1, 8), LONGEST_BACKOFF)
    sent.attempt_at = now + timedelta(seconds=wait)
    # One address can be stuck on a channel that works for everyone else.
    stuck_until = sent.attempt_at if isinstance(error, SlowDown) else now
    if stuck_until - sent.created_at >= PATIENCE:
        for stuck in queued(session, col(Sent.channel) == sent.channel, col(Sent.address) == sent.address):
            fall_back(session, now, stuck)


def retry_now(session: Session, now: datetime, channel: str) -> None:
    for sent in queued(session, col(Sent.channel) == channel, col(Sent.attempt_at) > now):
        sent.attempt_at = now
