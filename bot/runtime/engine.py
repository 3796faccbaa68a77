"""The centre, one transaction at a time. It never waits or uses the network, so rehearsals can share it."""

import logging
import math
import sqlite3
import time
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from itertools import takewhile

from sqlmodel import Session, col, func, select, update

from bot.centre.channels import chats, deliveries, outages, receipts
from bot.centre.core import need_to_know, people, scheduler
from bot.centre.core.context import Centre
from bot.centre.core.events import Started
from bot.centre.core.faults import survives
from bot.centre.desk import attachments, joining
from bot.centre.exports import chat_exports
from bot.centre.incidents import clock_changes, daily_schedule
from bot.centre.staff import rota
from bot.centre.views import buttons, subjects
from bot.centre.warnings import feed_outages
from bot.centre.warnings import intake as warnings
from bot.clock import Clock
from bot.commands import registry
from bot.commands.pipeline import dispatch, intake
from bot.delivery import deadlines, inbox, outbox, outgoing
from bot.delivery.arrivals import (
    Arrival,
    ChatMoved,
    FeedPolled,
    Hearing,
    Inbound,
    JoinLink,
    OfficialWarning,
    Receipt,
    Sending,
)
from bot.delivery.contract import Parcel, Rejected, SendError
from bot.delivery.sender import Outcome
from bot.formats.printing.files import File
from bot.plan.schema import Plan
from bot.plan.wording import Wording
from bot.runtime.mechanisms import MECHANISMS
from bot.understanding.language import languages_of
from store import (
    Attachment,
    ChannelLink,
    Database,
    Erasure,
    Outage,
    Printout,
    Received,
    ReceivedState,
    Sent,
    rewriting,
    seal,
)
from store.trouble import DATABASE_TROUBLE

log = logging.getLogger(__name__)

Handle = Callable[[Centre, Received], None]

BATCH = 80
SCRUB_AGAIN_SECONDS = 60
BACKLOG = 10
BEHIND = 4
"""With more than BACKLOG waiting, commits are this many times longer, since fewer of them clear it sooner."""
_LAST_UNSCRUBBED = select(func.max(Erasure.id)).where(~col(Erasure.scrubbed))


class Engine:
    def __init__(self, database: Database, plan: Plan, clock: Clock, channels: Mapping[str, float], site: str) -> None:
        registry.require_no_clash(plan)
        languages_of(plan).check()
        self.database = database
        self.plan = plan
        self.clock = clock
        self._channels = channels
        self._site = site
        self._wording = Wording(plan, clock)
        self._last_time: datetime | None = None
        self._scrub_after = 0.0

    @contextmanager
    def _open(self, opening: AbstractContextManager[Session]) -> Iterator[Centre]:
        """Outside any incident, as the platforms' own news is."""
        with opening as session:
            yield Centre(session, self.clock(), self.plan, self._wording, self._channels, self._site, MECHANISMS)

    @contextmanager
    def writing(self) -> Iterator[Centre]:
        """The centre for one transaction, in the incident that is open."""
        with self._open(self.database.transaction()) as centre:
            yield centre.current()

    @contextmanager
    def reading(self) -> Iterator[Centre]:
        """The centre as it stands, for looking only. Any thread may use this, and it holds up no writer."""
        with self._open(self.database.reading()) as centre:
            yield centre.current()

    def start(self) -> None:
        """Catches up with whatever has changed in the plan and the settings since the last run."""
        with self.writing() as centre:
            daily_schedule.schedule(centre)
            feed_outages.forget_unlisted(centre)
            receipts.allow_for_time_off(centre)
            rota.follow(centre)
            centre.emit(Started())
            for outage in centre.all(Outage, col(Outage.channel).not_in(list(self._channels))):
                outages.forget_outage(centre, outage)
            for sent in outbox.queued(centre.session, col(Sent.channel).not_in(list(self._channels))):
                deliveries.refused(centre, sent, Rejected("this channel is no longer set up"))

    def mind_clock(self) -> None:
        """Notices that the clock has been set back, since the last call or the last run."""
        if self._last_time is None:
            with self.reading() as centre:
                self._last_time = clock_changes.last_active(centre)
        if self._last_time > (now := self.clock()) + clock_changes.LEEWAY:
            log.warning("The clock has gone back by %s", self._last_time - now)
            with self.writing() as centre:
                survives(centre, "Following the clock", partial(clock_changes.went_back, centre, self._last_time))
        self._last_time = now

    def prove_writing(self) -> None:
        with self.writing() as centre:
            centre.allowance("proof of writing", 1, timedelta())

    def receive(self, arrivals: Sequence[Arrival]) -> Sequence[Arrival]:
        """Returns the messages that are refused for now."""
        with self._open(self.database.transaction()) as centre:
            refused = intake.take_in(centre, [arrival for arrival in arrivals if isinstance(arrival, Inbound)])
            for arrival in arrivals:
                match arrival:
                    case OfficialWarning():
                        warnings.take_in(centre, arrival)
                        buttons.refresh(centre)
                    case FeedPolled():
                        feed_outages.changed(centre, arrival.feed, arrival.problem)
                    case Receipt():
                        receipts.take(centre, arrival)
                    case ChatMoved():
                        chats.move(centre, arrival.channel, arrival.old, arrival.new)
                    case JoinLink():
                        centre.session.merge(ChannelLink(channel=arrival.channel, start=arrival.start))
                    case Hearing():
                        outages.hearing_changed(centre, arrival.channel, arrival.problem)
                    case Sending(problem=str(problem)):
                        outages.channel_failed(centre, arrival.channel, problem)
                    case Sending():
                        outages.channel_worked(centre, arrival.channel)
        return refused

    def work(self, seconds: float = 0) -> bool:
        """Handles the next deadline or messages, in the order they happened. Returns False if there was none.

        Messages share one transaction for up to `seconds`.
        """
        try:
            return self._work(dispatch.handle, seconds)
        except DATABASE_TROUBLE:
            raise
        except Exception:
            # All of it was undone. Guarding each message costs time, so it is done only now, to find the faulty one.
            return self._work(_handle_guardedly, math.inf if seconds else 0)

    def _work(self, handle: Handle, seconds: float) -> bool:
        with self._open(self.database.transaction()) as centre:
            waiting = inbox.next_waiting(centre.session, BATCH if seconds else 1)
            due = deadlines.next_due(centre.session, centre.now)
            batch = list(
                takewhile(lambda first: not due or (first.sent_at <= due.due_at and not first.can_wait), waiting)
            )
            if due and batch and (expiry := scheduler.expiry_due(centre)):
                due, batch = expiry, []
            if due and not batch:
                # An answer that was sent between two deadlines is heard between them.
                scheduler.fire(centre, due, min([centre.now, *(each.sent_at for each in waiting if not each.can_wait)]))
                # No timer changes what is under a notice, which may have thousands of copies.
                buttons.refresh(centre, but_notices=True)
            if batch:
                _handle_batch(centre, handle, batch, seconds)
            return bool(batch or due)

    def print_next(self) -> bool:
        """Prints and sends the next export that was asked for. Returns False if there was none.

        It writes only briefly, at the end, so it may run on another thread beside `work`.
        """
        with self._open(self.database.reading()) as outside:
            asked = chat_exports.claim(outside)
            if asked is None:
                return False
            number, file = asked.received_id, _printed(outside.current(), asked)
        with self.writing() as centre:
            if printout := chat_exports.claim(centre, number):
                what = f"The export for {printout.received.ref}"
                if not (file and survives(centre, what, partial(chat_exports.hand_over, centre, printout, file))):
                    survives(centre, what, partial(chat_exports.apologise, centre, printout))
                centre.session.delete(printout)
        return True

    def scrub_next(self) -> bool:
        """Takes erased words out of the database's files too, which no transaction can do. False if there are none."""
        with self.database.snapshot() as connection:
            number = connection.scalar(_LAST_UNSCRUBBED)
        if number is None or time.monotonic() < self._scrub_after:
            return False
        self._scrub_after = time.monotonic() + SCRUB_AGAIN_SECONDS
        try:
            if not rewriting.scrub_files(self.database):
                return False
        except sqlite3.OperationalError as error:
            log.warning("Erased words are still in the database's file, which will be tried again: %s", error)
            return False
        self._scrub_after = 0
        with self.writing() as centre:
            centre.session.exec(update(Erasure).where(col(Erasure.id) <= number).values(scrubbed=True))
        return True

    def note_access(self, what: str) -> None:
        """From the command line. Getting records out of a failing database matters more than logging it."""
        try:
            with self.writing() as centre:
                need_to_know.note_access(centre, None, what)
        except DATABASE_TROUBLE as trouble:
            log.warning("This could not be written in the access log: %s", trouble.orig)

    def next_deadline(self) -> datetime | None:
        with self.database.snapshot() as connection:
            return deadlines.earliest(connection)

    def is_worth_probing(self, channel: str) -> bool:
        """It is down, an answer from its platform would show that it is back, and no message waits to try it."""
        with self.database.reading() as session:
            outage = session.get(Outage, channel)
            return bool(outage and not outage.past_gateway) and not outbox.queued(session, col(Sent.channel) == channel)

    def waiting_channels(self) -> set[str]:
        with self.database.snapshot() as connection:
            return outgoing.waiting_channels(connection)

    def take(self, channel: str, busy: Collection[str], limit: int, replies_first: int = 0) -> list[Parcel]:
        with self.database.reading() as session:
            return outgoing.take(session, self.clock(), channel, busy, limit, replies_first)

    def calls_under_way(self, channel: str) -> int:
        with self.database.reading() as session:
            return outgoing.calls_under_way(session, self.clock(), channel)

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
        with self._open(self.database.transaction()) as centre:
            found = {
                sent.id: sent for sent in outbox.numbered(centre.session, [parcel.sent_id for parcel, _ in outcomes])
            }
            for parcel, outcome in outcomes:
                deliveries.settle(centre, found[parcel.sent_id], parcel, outcome)


def _handle_batch(centre: Centre, handle: Handle, batch: list[Received], seconds: float) -> None:
    for channel in {received.channel for received in batch}:
        senders = {each.sender for each in batch if each.channel == channel}
        known = people.at_addresses(centre, channel, senders)
        subjects.standings(centre, [person for sender in senders if (person := known[sender])])
    joining.expect(centre, batch)
    until = time.monotonic() + seconds * (BEHIND if len(batch) > BACKLOG else 1)
    answerers = defaultdict[str, set[int]](set)
    for received in batch:
        handle(its := replace(centre.current(), changed=set()), received)
        for ref in its.changed:
            answerers[ref].update([received.person.id] if received.person else [])
        seal(centre.session, received, received.incident_id)
        if time.monotonic() >= until:
            break
    if answerers:
        survives(centre, "Counting answers", partial(buttons.recount, centre.current(), answerers))


def _printed(centre: Centre, printout: Printout) -> File | None:
    try:
        return chat_exports.order_of(centre, printout).file(bom=True, reader=printout.received.person)
    except DATABASE_TROUBLE:
        raise
    except Exception:
        log.exception("Printing %s failed", printout.kind)
        return None


def _handle_guardedly(centre: Centre, received: Received) -> None:
    for act in (dispatch.handle, dispatch.apologise):
        if survives(centre, received.ref, partial(act, centre, received)):
            return
    received.state, received.unmasked = ReceivedState.FAILED, None
