"""Who the centre can reach, and who is at work."""

from datetime import datetime
from typing import Optional

from sqlalchemy import UniqueConstraint
from sqlmodel import Field, Relationship

from store.columns import Row, json_list


class Person(Row, table=True):
    """One row of the roster. People are retired, never deleted: the logs point at them."""

    name: str
    name_key: str = Field(index=True)
    phone: str | None = Field(default=None, unique=True)
    telegram: str | None = Field(default=None, unique=True)
    slack: str | None = Field(default=None, unique=True)
    position: str | None = Field(default=None, index=True)
    agency: str | None = Field(default=None, index=True)
    groups: list[str] = json_list()
    language: str | None = None
    deputy_for_id: int | None = Field(default=None, foreign_key="person.id", index=True)
    sms_stopped: bool = False
    active: bool = True

    deputy_for: Optional["Person"] = Relationship(sa_relationship_kwargs={"remote_side": "Person.id"})

    @property
    def is_reserve(self) -> bool:
        return self.position is None and self.deputy_for_id is not None

    @property
    def addresses(self) -> dict[str, str]:
        """Channel to address, first channel first."""
        known = {"telegram": self.telegram, "slack": self.slack, "sms": self.phone}
        return {channel: address for channel, address in known.items() if address}

    @property
    def usable_addresses(self) -> dict[str, str]:
        """Without a phone that has opted out of SMS."""
        return {channel: at for channel, at in self.addresses.items() if not (channel == "sms" and self.sms_stopped)}


class Chat(Row, table=True):
    """A group chat that gets one group's notices and tasks."""

    __table_args__ = (UniqueConstraint("channel", "address", "group"),)

    channel: str
    address: str
    title: str
    group: str


class Duty(Row, table=True):
    """One stretch of work, from sign-in to sign-out."""

    person_id: int = Field(foreign_key="person.id", index=True)
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    started_at: datetime
    ended_at: datetime | None = None
    by_handover: bool = False

    person: Person = Relationship()


class Rostered(Row, table=True):
    """One person, down for the shift that starts at this time."""

    person_id: int = Field(foreign_key="person.id")
    starts_at: datetime = Field(index=True)

    person: Person = Relationship()


class Visit(Row, table=True):
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    name: str
    organisation: str
    host_id: int = Field(foreign_key="person.id")
    arrived_at: datetime
    left_at: datetime | None = None

    host: Person = Relationship()
