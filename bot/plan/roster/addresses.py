"""Changing where people are reached. Every write to the table of addresses is made here."""

from collections.abc import Collection, Mapping
from typing import Any

from sqlalchemy import bindparam, delete, insert
from sqlmodel import Session, col, update

from bot import channels
from store import Address, Person, memo
from store.people import PACKED_ADDRESSES

ADDRESS_COLUMNS = (channels.PHONE, *channels.with_accounts())
"""Of the roster."""


def link(session: Session, person: Person, channel: str, value: str) -> None:
    unlink(session, [(person.id, channel)])
    add(session, {person.id: {channel: value}})


def add(
    session: Session, by_person: Mapping[int, Mapping[str, str]], opted_out: Collection[tuple[str, str]] = ()
) -> None:
    """`opted_out` are channels and addresses."""
    order = list(channels.registered())
    rows = [
        {"person_id": person_id, "channel": channel, "value": value, "preference": order.index(channel)}
        | {"opted_out": (channel, value) in opted_out}
        for person_id, addresses in by_person.items()
        for channel, value in addresses.items()
    ]
    _write(session, insert(Address), rows)


def unlink(session: Session, people_and_channels: Collection[tuple[int, str]]) -> None:
    theirs = delete(Address).where(col(Address.person_id) == bindparam("id"), col(Address.channel) == bindparam("on"))
    _write(session, theirs, [{"id": person_id, "on": channel} for person_id, channel in people_and_channels])


def set_opted_out(session: Session, person: Person, channel: str, opted_out: bool) -> None:
    _write(session, update(Address).filter_by(person_id=person.id, channel=channel), [{"opted_out": opted_out}])


def _write(session: Session, statement: Any, rows: list[dict[str, Any]]) -> None:
    if not rows:
        return
    session.flush()
    session.connection().execute(statement, rows)
    memo.forget(session, Person)
    for person in [row for row in session.identity_map.values() if isinstance(row, Person)]:
        session.expire(person, [PACKED_ADDRESSES])
