"""The centre, one transaction at a time. It never waits or uses the network, so rehearsals can share it."""

import logging
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from sqlalchemy.exc import InterfaceError, OperationalError
from sqlmodel import col

from bot.centre import failures, rhythm
from bot.centre.context import Centre
from bot.centre.timers import TIMERS
from bot.clock import Clock
from bot.commands import dispatch
from bot.commands.grammar.hearing import masked
from bot.delivery import deadlines, inbox, outbox
from bot.delivery.contract import SMS, Arrival, ChannelHealth, Down, Inbound, Parcel, Rejected, SendError, Unsure
from bot.delivery.sender import Outcome
from bot.plan.phones import read_phone
from bot.plan.schema import Plan
from bot.wording import Wording
from store import Database, Deadline, Outage, Received, ReceivedState, Sent, SentState

log = logging.getLogger(__name__)

DATABASE_TROUBLE = (OperationalError, InterfaceError)
"""Locked, full or gone. Nothing was done, and the same work can be tried again."""
TIMER_TRIES = 3
TIMER_RETRY = timedelta(minutes=1)


class Engine:
    def __init__(self, database: Database, plan: Plan, clock: Clock, channels: Collection[str]) -> None:
        self.database = database
        self.plan = plan
        self.clock = clock
        self._channels = channels
        self._wording = Wording(plan, clock)

    @contextmanager
    def _centre(self) -> Iterator[Centre]:
        with self.database.transaction() as session:
            yield Centre(session, self.clock(), self.plan, self._wording, self._channels)

    def start(self) -> None:
        """Catches up with whatever has changed in the plan and the settings since the last run."""
        with self._centre() as centre:
            rhythm.schedule(centre)
            for outage in centre.all(Outage, col(Outage.channel).not_in(self._channels)):
                failures.forget_outage(centre, outage)
            for sent in outbox.queued(centre.session, col(Sent.channel).not_in(self._channels)):
                _refused(centre, sent, Rejected("this channel is no longer set up"))

    def receive(self, arrivals: Sequence[Arrival]) -> None:
        with self._centre() as centre:
            for arrival in arrivals:
                match arrival:
                    case Inbound():
                        inbox.keep(centre.session, centre.now, _as_rostered(centre, arrival), masked(arrival.text))
                    case ChannelHealth(problem=str(problem)):
                        failures.channel_failed(centre, arrival.channel, problem)
                    case ChannelHealth():
                        failures.channel_worked(centre, arrival.channel)

    def work(self) -> bool:
        """Handles the next message or deadline, in the order they happened. Returns False if there was none."""
        with self._centre() as centre:
            received = inbox.next_waiting(centre.session)
            due = deadlines.next_due(centre.session, centre.now)
            if due and (received is None or due.due_at < received.sent_at):
                _meet(centre, due)
            elif received:
                _handle(centre, received)
            return bool(received or due)

    def next_deadline(self) -> datetime | None:
        with self.database.reading() as session:
            return deadlines.earliest(session)

    def is_down_and_idle(self, channel: str) -> bool:
        with self.database.reading() as session:
            return bool(session.get(Outage, channel)) and not outbox.queued(session, col(Sent.channel) == channel)

    def take(self, channel: str, busy: Collection[str], limit: int) -> list[Parcel]:
        with self.database.reading() as session:
            return outbox.take(session, self.clock(), channel, busy, limit)

    def settle(self, outcomes: Sequence[tuple[Parcel, Outcome]]) -> None:
        with self._centre() as centre:
            for parcel, outcome in outcomes:
                _settle(centre, parcel, outcome)


def _as_rostered(centre: Centre, message: Inbound) -> Inbound:
    """Gateways write numbers in many ways; the roster has one."""
    number = read_phone(message.sender, centre.plan.country) if message.channel == SMS else None
    return replace(message, sender=number) if number else message


def _settle(centre: Centre, parcel: Parcel, outcome: Outcome) -> None:
    if not isinstance(outcome, SendError):
        outbox.accepted(centre.session, centre.now, parcel, outcome)
        failures.channel_worked(centre, parcel.channel)
        return
    if isinstance(outcome, Down | Unsure):
        failures.channel_failed(centre, parcel.channel, str(outcome))
    sent = centre.session.get_one(Sent, parcel.sent_id)
    if sent.state == SentState.QUEUED:
        _refused(centre, sent, outcome)


def _refused(centre: Centre, sent: Sent, error: SendError) -> None:
    outbox.refused(centre.session, centre.now, sent, error)
    if sent.state == SentState.FAILED:
        failures.message_failed(centre, sent)


def _survives(centre: Centre, what: str, act: Callable[[], None]) -> bool:
    """Runs `act`, and undoes all of it if it raises: one fault must never block the work behind it."""
    try:
        with centre.session.begin_nested():
            act()
    except DATABASE_TROUBLE:
        raise
    except Exception:
        log.exception("%s failed", what)
        return False
    return True


def _handle(centre: Centre, received: Received) -> None:
    for act in (dispatch.handle, dispatch.apologise):
        if _survives(centre, received.ref, partial(act, centre, received)):
            return
    received.state, received.unmasked = ReceivedState.FAILED, None


def _meet(centre: Centre, due: Deadline) -> None:
    # The rule may set the same deadline again, so the row goes first.
    met = Deadline(kind=due.kind, subject=due.subject, due_at=due.due_at, failures=due.failures)
    centre.session.delete(due)
    centre.session.flush()
    if _survives(centre, f"{met.kind} for {met.subject}", lambda: TIMERS[met.kind].rule(centre, met)):
        return
    met.failures += 1
    if met.failures < TIMER_TRIES:
        met.due_at = centre.now + TIMER_RETRY
        centre.add(met)
    else:
        _survives(centre, "Telling the desk", partial(failures.timer_failed, centre, met))
