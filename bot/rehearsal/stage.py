"""The centre that a rehearsal plays on."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from uuid import uuid4

from sqlmodel import col, select

from bot.clock import VirtualClock, real_clock
from bot.delivery.arrivals import ChannelHealth, Inbound
from bot.delivery.contract import CHANNELS, SLACK, SMS, TELEGRAM, Parcel, SendError
from bot.delivery.sender import Outcome
from bot.engine import Engine
from bot.plan.roster import import_roster
from bot.plan.roster_file import read_roster
from bot.plan.schema import Plan
from store import Database, Person, Sent

BATCH = 500
RATES = {TELEGRAM: 30, SLACK: 20, SMS: 1}
"""What previews assume; a rehearsal itself delivers at once."""


@dataclass(frozen=True)
class Delivery:
    """What one phone was sent."""

    time: datetime
    to: str
    parcel: Parcel

    @property
    def channel(self) -> str:
        return self.parcel.channel

    @property
    def text(self) -> str:
        return self.parcel.text


class Stage:
    def __init__(self, plan: Plan, database: Database, site: str = "http://rehearsal.invalid") -> None:
        self.plan = plan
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
        self.engine = Engine(self.database, self.plan, self.clock, RATES, self.site)
        self.engine.start()

    @property
    def local_time(self) -> datetime:
        return self.clock().astimezone(self.plan.timezone)

    def people(self) -> list[Person]:
        with self.database.reading() as session:
            return list(session.exec(select(Person).where(col(Person.active)).order_by(col(Person.id))))

    def say(self, channel: str, sender: str, text: str, **details: Any) -> None:
        self.engine.receive([Inbound(channel, uuid4().hex, sender, text, **details)])

    def set_channel(self, channel: str, *, working: bool) -> None:
        self.down = self.down - {channel} if working else self.down | {channel}
        self.engine.receive([ChannelHealth(channel, None if working else "simulated outage")])

    def run_until(self, end: datetime) -> None:
        """Lets time pass. Whatever falls due happens in order, at its own time."""
        self._catch_up()
        while (due := self.engine.next_deadline()) and due <= end:
            self.clock.now = max(due, self.clock.now)
            self._catch_up()
        self.clock.now = end.astimezone(UTC)

    def collect(self) -> list[Delivery]:
        """Does all that is due now. Returns what was sent since the last call."""
        self._catch_up()
        delivered, self._delivered = self._delivered, []
        return delivered

    def _catch_up(self) -> None:
        self._deliver()
        while self.engine.work():
            self._deliver()

    def _deliver(self) -> None:
        live = [channel for channel in CHANNELS if channel not in self.down]
        while parcels := [parcel for channel in live for parcel in self.engine.take(channel, (), BATCH)]:
            parcels.sort(key=lambda parcel: parcel.sent_id)
            with self.database.reading() as session:
                names = select(Sent.id, Sent.recipient).where(col(Sent.id).in_([p.sent_id for p in parcels]))
                recipients = dict(session.exec(names).all())
            outcomes: list[tuple[Parcel, Outcome]] = []
            for parcel in parcels:
                outcome = self.refusals.get(parcel.address) or parcel.tag
                outcomes.append((parcel, outcome))
                if parcel.replaces is not None:
                    self.changes.append(parcel)
                elif outcome == parcel.tag:
                    self._delivered.append(Delivery(self.local_time, recipients[parcel.sent_id], parcel))
            self.engine.settle(outcomes)


@contextmanager
def open_stage(plan: Plan, roster: Path) -> Iterator[Stage]:
    """A centre in a database of its own, which is thrown away: a rehearsal never touches the real one."""
    people = read_roster(roster)
    with TemporaryDirectory(prefix="eocbot-") as folder:
        database = Database(f"sqlite:///{Path(folder) / 'rehearsal.db'}", durable=False)
        try:
            database.migrate()
            with database.transaction() as session:
                import_roster(session, plan, people)
            yield Stage(plan, database)
        finally:
            database.close()
