"""Who the centre can reach, and who is at work."""

from collections.abc import Sequence
from datetime import datetime
from functools import lru_cache
from typing import Any, Optional

from sqlalchemy import String, UniqueConstraint, case, cast, inspect
from sqlalchemy.ext.hybrid import hybrid_property
from sqlalchemy.orm import column_property
from sqlmodel import Field, Relationship, col, func, select

from store.columns import Row, json_list


class Person(Row, table=True):
    """One row of the roster. People are retired, never deleted: the logs point at them."""

    name: str
    name_key: str = Field(index=True)
    position: str | None = Field(default=None, index=True)
    agency: str | None = Field(default=None, index=True)
    groups: list[str] = json_list()
    language: str | None = None
    deputy_for_id: int | None = Field(default=None, foreign_key="person.id", index=True)
    active: bool = True

    deputy_for: Optional["Person"] = Relationship(sa_relationship_kwargs={"remote_side": "Person.id"})

    @property
    def is_reserve(self) -> bool:
        return self.position is None and self.deputy_for_id is not None

    @property
    def addresses(self) -> dict[str, str]:
        """Channel to address, first channel first."""
        return {channel: value for channel, value, _ in self._unpacked()}

    @property
    def usable_addresses(self) -> dict[str, str]:
        """Without those that have opted out."""
        return {channel: value for channel, value, opted_out in self._unpacked() if not opted_out}

    def is_on_any(self, channels: Sequence[str]) -> bool:
        """By an address that has not opted out. Nothing is unpacked, since a call-out asks this of thousands."""
        packed = getattr(self, PACKED_ADDRESSES) or ""
        return any(f"{_BETWEEN_PARTS}{channel}{_BETWEEN_PARTS * 2}" in packed for channel in channels)

    def _unpacked(self) -> Sequence[tuple[str, str, bool]]:
        return unpack_addresses(getattr(self, PACKED_ADDRESSES))

    # A centre's own wording reads these four.

    @property
    def phone(self) -> str | None:
        return self.addresses.get("sms")

    @property
    def telegram(self) -> str | None:
        return self.addresses.get("telegram")

    @property
    def slack(self) -> str | None:
        return self.addresses.get("slack")

    @property
    def sms_stopped(self) -> bool:
        return self.phone is not None and "sms" not in self.usable_addresses


class Address(Row, table=True):
    """Where one person is reached on one channel."""

    __table_args__ = (UniqueConstraint("channel", "value"),)

    person_id: int = Field(foreign_key="person.id", index=True)
    channel: str
    value: str
    preference: int
    """The lowest is tried first."""
    opted_out: bool = False


PACKED_ADDRESSES = "packed_addresses"
"""A person's addresses load with them as one text. A relationship would add a query to every command."""
_BETWEEN_PARTS, _BETWEEN_ADDRESSES = "\x1f", "\x1e"


def _packed() -> Any:
    opted_out = case((col(Address.opted_out), "out"), else_="")
    one: Any = cast(Address.preference, String)
    for part in (Address.channel, opted_out, Address.value):
        one = one + _BETWEEN_PARTS + part
    every = select(func.aggregate_strings(one, _BETWEEN_ADDRESSES)).where(Address.person_id == Person.id)
    return every.correlate_except(Address).scalar_subquery().label(PACKED_ADDRESSES)


@lru_cache(maxsize=64)
def unpack_addresses(packed: str | None) -> Sequence[tuple[str, str, bool]]:
    """Each one's channel and value, and whether it has opted out, in order of preference."""
    rows = [each.split(_BETWEEN_PARTS, 3) for each in packed.split(_BETWEEN_ADDRESSES)] if packed else []
    return [(channel, value, bool(out)) for _, channel, out, value in sorted(rows, key=lambda row: int(row[0]))]


inspect(Person, raiseerr=True).add_property(PACKED_ADDRESSES, column_property(_packed(), expire_on_flush=False))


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
    reason: str = ""
    badge: str = ""
    host_id: int = Field(foreign_key="person.id")
    arrived_at: datetime
    left_at: datetime | None = None

    host: Person = Relationship()


def _usable_in_queries(name: str, channel: str) -> None:
    """Otherwise `Person.phone == number` would quietly match nobody."""
    value = select(Address.value).where(Address.person_id == Person.id, Address.channel == channel)
    setattr(Person, name, hybrid_property(vars(Person)[name].fget, expr=lambda _: value.scalar_subquery()))


for _name, _channel in {"phone": "sms", "telegram": "telegram", "slack": "slack"}.items():
    _usable_in_queries(_name, _channel)
