"""The centre as a rule sees it: one transaction, at one moment."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from typing import Any, TypeVar

from sqlmodel import Session, SQLModel, col, select

from bot.centre.message import Message
from bot.plan.schema import Plan
from bot.wording import RECORD, Wording
from store import Incident, Numbered, next_number

Record = TypeVar("Record", bound=SQLModel)
Item = TypeVar("Item", bound=Numbered)


@dataclass(frozen=True)
class Centre:
    session: Session
    now: datetime
    plan: Plan
    wording: Wording
    channels: Collection[str]
    """The channels that are set up."""

    @property
    def incident(self) -> Incident | None:
        return self.session.exec(select(Incident).where(col(Incident.closed_at).is_(None))).first()

    @property
    def incident_id(self) -> int | None:
        incident = self.incident
        return incident.id if incident else None

    def add(self, record: Record) -> Record:
        self.session.add(record)
        self.session.flush()
        return record

    def new(self, kind: type[Item], /, **fields: Any) -> Item:
        """Adds an item under its kind's next number."""
        fields.setdefault("incident_id", self.incident_id)
        return self.add(kind(id=next_number(self.session, kind), created_at=self.now, **fields))

    def get(self, kind: type[Item], ref: str) -> Item:
        """The item behind a reference that the bot itself stored."""
        return self.session.get_one(kind, int(ref[1:]))

    def all(self, kind: type[Record], *conditions: Any) -> list[Record]:
        """The matching records, oldest first."""
        key: Any = getattr(kind, "id", None)
        return list(self.session.exec(select(kind).where(*conditions).order_by(key)))

    def latest(self, kind: type[Record], *conditions: Any, most: int) -> list[Record]:
        """The last few matching records, newest first."""
        key: Any = getattr(kind, "id", None)
        return list(self.session.exec(select(kind).where(*conditions).order_by(key.desc()).limit(most)))

    def last(self, kind: type[Record], *conditions: Any) -> Record | None:
        return next(iter(self.latest(kind, *conditions, most=1)), None)

    def words(self, template: str, /, **facts: Any) -> str:
        """Text to be stored rather than sent."""
        return Message(template, **facts).render(self.wording, RECORD)
