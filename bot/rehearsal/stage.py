"""The centre that a rehearsal plays on."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from uuid import uuid4

from sqlmodel import col, select

from bot.channels import abilities, registered
from bot.clock import VirtualClock, real_clock
from bot.delivery.arrivals import Inbound, Receipt, Sending
from bot.delivery.contract import Enclosure, Parcel, SendError
from bot.delivery.sender import Outcome
from bot.errors import UserError
from bot.plan.roster.importing import import_roster
from bot.plan.roster.reading import read_roster
from bot.plan.schema import Plan
from bot.runtime.engine import Engine
from store import Database, Person, Sent

BATCH = 500
CALL_LASTS = timedelta(seconds=90)
NOWHERE = "http://rehearsal.invalid"
RATES = {name: channel.rate for name, channel in registered().items()}
"""What previews assume; a rehearsal itself delivers at once."""


@dataclass(frozen=True)
class Delivery:
    """What one phone was sent."""

    time: datetime
    to: str
    parcel: Parcel
    about: str | None = None
    file: Enclosure | None = None
    """What it encloses, or the PDF that followed it."""

    @property
    def channel(self) -> str:
        return self.parcel.channel

    @property
    def text(self) -> str:
        return self.parcel.text

    def follows(self, text: "Delivery") -> bool:
        same_chat = self.parcel.address == text.parcel.address and self.channel == text.channel
        return same_chat and (self.about, self.time) == (text.about, text.time) and text.file is None


class Stage:
    def __init__(self, plan: Plan, database: Database, site: str = NOWHERE, channels: Collection[str] = RATES) -> None:
        self.plan = plan
        self._rates = {name: RATES[name] for name in channels}
        self._calls: dict[str, Delivery] = {}
        """The last phone call to each person."""
        self._ringing: list[tuple[datetime, str]] = []
        """When each call that is under way will end, and its tag."""
        self.site = site
        self.database = database
        self.clock = VirtualClock(real_clock().replace(microsecond=0))
        self.down: set[str] = set()
        self.refusals: dict[str, SendError] = {}
        """Addresses that the platform will not deliver to, and what it says."""
        self.changes: list[Parcel] = []
        """Every change made in place to a message already sent."""
        self._delivered: list[Delivery] = []
        self.restart()

    def restart(self) -> None:
        self.database.close()
        self.engine = Engine(self.database, self.plan, self.clock, self._rates, self.site)
        self.engine.start()

    @property
    def local_time(self) -> datetime:
        return self.clock().astimezone(self.plan.timezone)

    def people(self) -> list[Person]:
        with self.database.reading() as session:
            return list(session.exec(select(Person).where(col(Person.active)).order_by(col(Person.id))))

    def say(self, channel: str, sender: str, text: str, **details: Any) -> None:
        self.engine.receive([Inbound(channel, uuid4().hex, sender, text, **details)])

    def press_key(self, name: str, key: str) -> None:
        """In the last phone call to this person."""
        if (call := self._calls.get(name)) is None:
            raise UserError(f"{name} has not been phoned, so there is no key to press.")
        keys = call.parcel.extras.by_digit
        if key in keys:
            self.press(call.parcel, keys[key].command)
        else:
            self._delivered.append(replace(call, time=self.local_time))

    def press(self, call: Parcel, command: str) -> None:
        details: dict[str, Any] = {"replies_to": call.tag, "pressed": True, "unproved": True}
        self.engine.receive(
            [Inbound(call.channel, uuid4().hex, call.address, command, **details), Receipt(call.tag, None)]
        )

    def set_channel(self, channel: str, *, working: bool) -> None:
        self.down = self.down - {channel} if working else self.down | {channel}
        self.engine.receive([Sending(channel, None if working else "simulated outage")])

    def run_until(self, end: datetime) -> None:
        """Lets time pass. Whatever falls due happens in order, at its own time."""
        self._catch_up()
        while (due := self.next_event()) and due <= end:
            self.clock.now = max(due, self.clock.now)
            self._catch_up()
        self.clock.now = end.astimezone(UTC)

    def next_event(self) -> datetime | None:
        return min(
            filter(None, [self.engine.next_deadline(), *(ends_at for ends_at, _ in self._ringing)]), default=None
        )

    def collect(self) -> list[Delivery]:
        """Does all that is due now. Returns what was sent since the last call."""
        self._catch_up()
        delivered, self._delivered = self._delivered, []
        return delivered

    def _catch_up(self) -> None:
        if ended := [call for call in self._ringing if call[0] <= self.clock()]:
            self._ringing = [call for call in self._ringing if call[0] > self.clock()]
            self.engine.receive([Receipt(tag, "no answer") for _, tag in ended])
        self._deliver()
        while self.engine.work() or self.engine.print_next() or self.engine.scrub_next():
            self._deliver()

    def _parcels(self) -> list[Parcel]:
        live = self.engine.waiting_channels() - self.down
        return [parcel for channel in live for parcel in self.engine.take(channel, (), BATCH)]

    def _deliver(self) -> None:
        while parcels := self._parcels():
            parcels.sort(key=lambda parcel: parcel.sent_id)
            with self.database.snapshot() as connection:
                taken = col(Sent.id).in_([parcel.sent_id for parcel in parcels])
                names = select(Sent.id, Sent.recipient, Sent.about).where(taken)
                details = {sent_id: (to, about) for sent_id, to, about in connection.execute(names)}
            outcomes: list[tuple[Parcel, Outcome]] = []
            for parcel in parcels:
                outcome = self.refusals.get(parcel.address) or parcel.tag
                outcomes.append((parcel, outcome))
                if parcel.replaces is not None:
                    self.changes.append(parcel)
                elif outcome == parcel.tag:
                    to, about = details[parcel.sent_id]
                    self._arrive(Delivery(self.local_time, to, parcel, about, parcel.enclosure))
            self.engine.settle(outcomes)

    def _arrive(self, delivery: Delivery) -> None:
        """A phone buzzes once for a text and its PDF, so they count as one delivery."""
        if abilities(delivery.channel).rings:
            self._calls[delivery.to] = delivery
            self._ringing.append((self.clock() + CALL_LASTS, delivery.parcel.tag))
        for place in reversed(range(len(self._delivered))) if delivery.parcel.extras.is_copy else ():
            if delivery.follows(self._delivered[place]):
                self._delivered[place] = replace(self._delivered[place], file=delivery.file)
                return
        self._delivered.append(delivery)


@contextmanager
def open_stage(plan: Plan, roster: Path, site: str = NOWHERE) -> Iterator[Stage]:
    """A centre in a database of its own, which is thrown away: a rehearsal never touches the real one."""
    people = read_roster(roster, plan.country)
    with TemporaryDirectory(prefix="eocbot-") as folder:
        database = Database(f"sqlite:///{Path(folder) / 'rehearsal.db'}", durable=False)
        try:
            database.migrate()
            with database.transaction() as session:
                import_roster(session, plan, people)
            yield Stage(plan, database, site)
        finally:
            database.close()
