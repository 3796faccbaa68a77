"""Choosing what a channel sends next, and packing it."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import Connection, Select, bindparam, union
from sqlmodel import Session, case, col, func, or_, select

from bot.channels import abilities
from bot.delivery.contract import Enclosure, Extras, Parcel, Priority, Thread
from bot.delivery.splitting import split
from store import Attachment, Content, Part, Sent, SentState

LONGEST_CALL = timedelta(minutes=4)
"""After this, a call whose end was never heard of no longer counts as holding a line."""
GOODBYE = timedelta(seconds=8)
"""How long a call goes on after its key is pressed."""
_EXTRAS = TypeAdapter(Extras)

# Built once, since building a query costs more than running it.
_QUEUED = (Sent.state == SentState.QUEUED, Sent.channel == bindparam("channel"))
_DUE = Sent.attempt_at <= bindparam("now")
_FREE = col(Sent.address).not_in(bindparam("busy", expanding=True))
_PRESSING = (
    select(Sent.address)
    .where(*_QUEUED, _DUE, _FREE)
    .order_by(col(Sent.priority), col(Sent.id))
    .limit(bindparam("limit"))
)
_REPLIES = _PRESSING.where(Sent.priority == Priority.REPLY)
# Files wait until no words do: an upload is slow, and can stick.
_OLDEST = func.coalesce(func.min(case((col(Sent.attachment_id).is_(None), Sent.id))), func.min(Sent.id))
_LINES = select(_OLDEST).where(*_QUEUED, col(Sent.address).in_(bindparam("addresses", expanding=True)))
_HEADS = select(Sent).where(col(Sent.id).in_(_LINES.group_by(col(Sent.address)).correlate(None)), _DUE)
_LAST_PIECE = select(Part.platform_id).where(Part.sent_id == Sent.id).order_by(col(Part.number).desc()).limit(1)
_STALE = (
    select(Sent, _LAST_PIECE.scalar_subquery())
    .where(Sent.stale, Sent.state == SentState.SENT, Sent.channel == bindparam("channel"), _DUE, _FREE)
    .order_by(col(Sent.id))
    .limit(bindparam("limit"))
)
_WAITING_CHANNELS = union(select(Sent.channel).where(_QUEUED[0]), select(Sent.channel).where(Sent.stale))


def stored(extras: Extras) -> dict[str, Any]:
    data: dict[str, Any] = _EXTRAS.dump_python(extras, mode="json", exclude_defaults=True)
    return data


def pieces(sent: Sent) -> tuple[str, ...]:
    return split(sent.unmasked or sent.text, sent.channel, sent.mark)


def take(
    session: Session, now: datetime, channel: str, busy: Collection[str], limit: int, replies_first: int = 0
) -> list[Parcel]:
    """The parcels to send next, at most one for each address. They stay queued until they are settled.

    `replies_first` is how many replies may go ahead of urgent messages.
    """
    if abilities(channel).rings:
        busy = [*busy, *session.exec(select(Sent.address).where(Sent.channel == channel, _is_ringing(now)))]
    values = {"channel": channel, "now": now, "busy": list(busy), "limit": limit}
    ready = _ready(session, _REPLIES, values | {"limit": min(replies_first, limit)})
    values["busy"] = [*busy, *(sent.address for sent in ready)]
    ready += _ready(session, _PRESSING, values | {"limit": limit - len(ready)})
    return [next_piece(session, sent) for sent in ready] or _changes(session, values)


def _ready(session: Session, query: Select[Any], values: dict[str, Any]) -> list[Sent]:
    """No message overtakes its recipient's earlier ones, so a pressing one pulls them forward with it."""
    limit, tried = values["limit"], list(values["busy"])
    ready: list[Sent] = []
    while len(ready) < limit:
        pressing = session.connection().execute(query, values | {"busy": tried}).scalars().all()
        if addresses := list(dict.fromkeys(pressing)):
            heads = {sent.address: sent for sent in session.exec(_HEADS, params=values | {"addresses": addresses})}
            ready += [heads[address] for address in addresses if address in heads]
            tried += addresses
        if len(pressing) < limit:
            break
    return ready[:limit]


def waiting_channels(connection: Connection) -> set[str]:
    """Those with anything to send or change, now or later."""
    return set(connection.scalars(_WAITING_CHANNELS))


def _piece(sent: Sent, number: int) -> Parcel:
    texts, extras = pieces(sent), _EXTRAS.validate_python(sent.extras)
    if number < len(texts) - 1:
        extras = Extras(thread=extras.thread)
    return Parcel(
        sent.id,
        number,
        sent.channel,
        sent.address,
        texts[number],
        sent.to_group,
        extras,
        revision=sent.revision,
        is_reply=sent.priority == Priority.REPLY,
        resend=sent.resends,
    )


def next_piece(session: Session, sent: Sent) -> Parcel:
    parcel = _piece(sent, sent.parts_sent)
    if abilities(sent.channel).letters:
        parcel = replace(parcel, thread=_thread(session, sent))
    number = sent.attachment_id or parcel.extras.printout_id
    # A file may have been erased since.
    if number is None or (content := session.get(Content, number)) is None:
        return parcel
    file = session.get_one(Attachment, number)
    return replace(parcel, enclosure=Enclosure(file.name, file.media_type, content.data))


def tagged(session: Session, channel: str, sent_id: int) -> Parcel | None:
    sent = session.get(Sent, sent_id)
    return _piece(sent, 0) if sent and sent.channel == channel else None


def _thread(session: Session, sent: Sent) -> Thread:
    """Its subject comes from what this reader has been sent already, so it can give nothing away."""
    same = (Sent.channel == sent.channel, Sent.address == sent.address, Sent.about == sent.about)
    query = select(Sent.text, Part.platform_id).join(Part).where(*same).order_by(col(Part.id))
    earlier = session.exec(query).all() if sent.about else []
    ids = tuple(platform_id for _, platform_id in earlier if platform_id)
    return Thread(sent.about, earlier[0][0] if earlier else sent.text, ids)


def _is_ringing(now: datetime) -> Any:
    return (col(Sent.state) == SentState.SENT) & (col(Sent.settled_at) > now - LONGEST_CALL)


def calls_under_way(session: Session, now: datetime, channel: str) -> int:
    ending = (col(Sent.state) == SentState.DELIVERED) & (col(Sent.settled_at) > now - GOODBYE)
    return session.exec(select(func.count()).where(Sent.channel == channel, or_(_is_ringing(now), ending))).one()


def _changes(session: Session, values: dict[str, Any]) -> list[Parcel]:
    """Messages whose buttons are out of date. They wait until nothing new is left to send."""
    parcels = {}
    for sent, platform_id in session.exec(_STALE, params=values):
        if sent.address not in parcels:
            parcels[sent.address] = replace(_piece(sent, len(pieces(sent)) - 1), replaces=platform_id or "")
    return list(parcels.values())
