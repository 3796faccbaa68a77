"""What the centre keeps on its walls: boards, focus points, operational periods and spending."""

from datetime import datetime
from decimal import Decimal

from sqlalchemy import BigInteger, Index
from sqlmodel import Field, Relationship

from store.columns import Row
from store.people import Person


class BoardEntry(Row, table=True):
    """One value written on a board. Never changed: a board is its entries, replayed."""

    __table_args__ = (Index(None, "incident_id", "board"),)

    incident_id: int = Field(foreign_key="incident.id")
    board: str
    key: str
    field: str | None
    """None: the whole row was wiped."""
    value: str | None
    """None: not known."""
    person_id: int = Field(foreign_key="person.id")
    at: datetime

    person: Person = Relationship()


class Focus(Row, table=True):
    incident_id: int = Field(foreign_key="incident.id", index=True)
    number: int
    text: str
    person_id: int = Field(foreign_key="person.id")
    at: datetime
    closed_at: datetime | None = None


class Period(Row, table=True):
    incident_id: int = Field(foreign_key="incident.id", index=True)
    number: int
    starts_at: datetime
    ends_at: datetime


class Cost(Row, table=True):
    incident_id: int | None = Field(default=None, foreign_key="incident.id", index=True)
    hundredths: int = Field(sa_type=BigInteger)
    """Whole hundredths of the currency, since SQLite has no exact decimal."""
    category: str
    agency: str | None = None
    text: str
    person_id: int = Field(foreign_key="person.id")
    at: datetime

    person: Person = Relationship()

    @property
    def amount(self) -> Decimal:
        return Decimal(self.hundredths).scaleb(-2)
