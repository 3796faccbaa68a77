"""The centre, one transaction at a time. It never waits or uses the network, so rehearsals can share it."""

import logging
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from sqlalchemy.exc import InterfaceError, OperationalError
from sqlmodel import col, select

from bot.centre import attachments, chats, deliveries, failures, rhythm
from bot.centre.context import Centre
from bot.centre.timers import TIMERS
from bot.clock import Clock
from bot.commands import dispatch, registry
from bot.commands.grammar.hearing import masked, without_links
from bot.delivery import deadlines, inbox, outbox, parcels
from bot.delivery.arrivals import Arrival, ChannelHealth, ChatMoved, Hearing, Inbound, JoinLink, Receipt
from bot.delivery.contract import SMS, Parcel, Rejected, SendError
from bot.delivery.sender import Outcome
from bot.paperwork import chat_exports
from bot.plan.phones import read_phone
from bot.plan.schema import Plan
from bot.printing.files import File
from bot.wording import Wording
from store import Attachment, ChannelLink, Database, Deadline, Outage, Printout, Received, ReceivedState, Sent, seal

log = logging.getLogger(__name__)

DATABASE_TROUBLE = (OperationalError, InterfaceError)
"""Locked, full or gone. Nothing was done, and the same work can be tried again."""
TIMER_TRIES = 3
TIMER_RETRY = timedelta(minutes=1)


class Engine:
    def __init__(self, database: Database, plan: Plan, clock: Clock, channels: Mapping[str, float], site: str) -> None:
        registry.require_no_clash(plan)
        self.database = database
        self.plan = plan
        self.clock = clock
        self._channels = channels
        self._site = site
        self._wording = Wording(plan, clock)

    @contextmanager
    def writing(self) -> Iterator[Centre]:
        """The centre for one transaction."""
        with self.database.transaction() as session:
            yield Centre(session, self.clock(), self.plan, self._wording, self._channels, self._site)

    @contextmanager
    def reading(self) -> Iterator[Centre]:
        """The centre as it stands, for looking only. Any thread may use this, and it holds up no writer."""
        with self.database.reading() as session:
            yield Centre(session, self.clock(), self.plan, self._wording, self._channels, self._site)

    def start(self) -> None:
        """Catches up with whatever has changed in the plan and the settings since the last run."""
        with self.writing() as centre:
            rhythm.schedule(centre)
            for outage in centre.all(Outage, col(Outage.channel).not_in(list(self._channels))):
                failures.forget_outage(centre, outage)
            for sent in outbox.queued(centre.session, col(Sent.channel).not_in(list(self._channels))):
                deliveries.refused(centre, sent, Rejected("this channel is no longer set up"))

    def receive(self, arrivals: Sequence[Arrival]) -> None:
        with self.writing() as centre:
            for arrival in arrivals:
                match arrival:
                    case Inbound():
                        message = replace(_as_rostered(centre, arrival), text=without_links(arrival.text))
                        inbox.keep(centre.session, centre.now, message, masked(message.text))
                    case Receipt():
                        deliveries.take_receipt(centre, arrival)
                    case ChatMoved():
                        chats.move(centre, arrival.channel, arrival.old, arrival.new)
                    case JoinLink():
                        centre.session.merge(ChannelLink(channel=arrival.channel, start=arrival.start))
                    case Hearing():
                        failures.hearing_changed(centre, arrival.channel, arrival.problem)
                    case ChannelHealth(problem=str(problem)):
                        failures.channel_failed(centre, arrival.channel, problem)
                    case ChannelHealth():
                        failures.channel_worked(centre, arrival.channel)

    def work(self) -> bool:
        """Handles the next message or deadline, in the order they happened. Returns False if there was none."""
        with self.writing() as centre:
            received = inbox.next_waiting(centre.session)
            due = deadlines.next_due(centre.session, centre.now)
            if due and (received is None or due.due_at < received.sent_at):
                _meet(centre, due)
            elif received:
                _handle(centre, received)
                seal(centre.session, received, received.incident_id)
            return bool(received or due)

    def print_next(self) -> bool:
        """Prints and sends the next export that was asked for. Returns False if there was none.

        It writes only briefly, at the end, so it may run on another thread beside `work`.
        """
        with self.reading() as centre:
            asked = chat_exports.next_waiting(centre)
            if asked is None:
                return False
            number, file = asked.received_id, _printed(centre, asked)
        with self.writing() as centre:
            if printout := centre.session.get(Printout, number):
                what = f"The export for {printout.received.ref}"
                if not (file and _survives(centre, what, partial(chat_exports.hand_over, centre, printout, file))):
                    _survives(centre, what, partial(chat_exports.apologise, centre, printout))
                centre.session.delete(printout)
        return True

    def next_deadline(self) -> datetime | None:
        with self.database.reading() as session:
            return deadlines.earliest(session)

    def is_down_and_idle(self, channel: str) -> bool:
        with self.database.reading() as session:
            return bool(session.get(Outage, channel)) and not outbox.queued(session, col(Sent.channel) == channel)

    def take(self, channel: str, busy: Collection[str], limit: int) -> list[Parcel]:
        with self.database.reading() as session:
            return parcels.take(session, self.clock(), channel, busy, limit)

    def next_to_fetch(self, channel: str) -> tuple[int, str] | None:
        """The id and handle of a file that is waiting on its platform."""
        with self.database.reading() as session:
            due = select(Attachment).where(Attachment.channel == channel, col(Attachment.fetch_at) <= self.clock())
            file = session.exec(due.order_by(col(Attachment.fetch_at)).limit(1)).first()
            return (file.id, file.handle or "") if file else None

    def fetched(self, attachment_id: int, outcome: bytes | SendError) -> None:
        with self.writing() as centre:
            attachments.fetched(centre, attachment_id, outcome)

    def settle(self, outcomes: Sequence[tuple[Parcel, Outcome]]) -> None:
        with self.writing() as centre:
            for parcel, outcome in outcomes:
                deliveries.settle(centre, parcel, outcome)


def _as_rostered(centre: Centre, message: Inbound) -> Inbound:
    """Gateways write numbers in many ways; the roster has one."""
    number = read_phone(message.sender, centre.plan.country) if message.channel == SMS else None
    return replace(message, sender=number) if number else message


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


def _printed(centre: Centre, printout: Printout) -> File | None:
    try:
        return chat_exports.order_of(centre, printout).file(bom=True)
    except DATABASE_TROUBLE:
        raise
    except Exception:
        log.exception("Printing %s failed", printout.kind)
        return None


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
