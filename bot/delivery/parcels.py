"""Choosing what a channel sends next, and packing it."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime
from typing import Any

from pydantic import TypeAdapter
from sqlmodel import Session, case, col, func, select

from bot.delivery.contract import Enclosure, Extras, Parcel
from bot.delivery.splitting import split
from store import Attachment, Content, Part, Sent, SentState

_EXTRAS = TypeAdapter(Extras)


def stored(extras: Extras) -> dict[str, Any]:
    data: dict[str, Any] = _EXTRAS.dump_python(extras, mode="json", exclude_defaults=True)
    return data


def pieces(sent: Sent) -> tuple[str, ...]:
    return split(sent.unmasked or sent.text, sent.channel, sent.mark)


def take(session: Session, now: datetime, channel: str, busy: Collection[str], limit: int) -> list[Parcel]:
    """The parcels to send next, at most one for each address. They stay queued until they are settled."""
    heads = _heads(channel)
    ready = (
        select(Sent).join(heads, heads.c.id == Sent.id).where(Sent.attempt_at <= now, col(Sent.address).not_in(busy))
    )
    parcels = [
        _next_piece(session, sent) for sent in session.exec(ready.order_by(heads.c.priority, heads.c.id).limit(limit))
    ]
    return parcels or _changes(session, now, channel, busy, limit)


def _heads(channel: str) -> Any:
    """Each address's oldest queued message, with the best priority of any behind it.

    An urgent message cannot overtake its recipient's earlier ones, so it pulls them forward with it.
    Files alone wait until no words do: an upload is slow, and can stick.
    """
    oldest_words = func.min(case((col(Sent.attachment_id).is_(None), Sent.id)))
    lines = select(
        func.coalesce(oldest_words, func.min(Sent.id)).label("id"), func.min(Sent.priority).label("priority")
    )
    return lines.where(Sent.state == SentState.QUEUED, Sent.channel == channel).group_by(col(Sent.address)).subquery()


def _piece(sent: Sent, number: int) -> Parcel:
    texts, extras = pieces(sent), _EXTRAS.validate_python(sent.extras)
    if number < len(texts) - 1:
        extras = Extras(thread=extras.thread)
    return Parcel(
        sent.id, number, sent.channel, sent.address, texts[number], sent.to_group, extras, revision=sent.revision
    )


def _next_piece(session: Session, sent: Sent) -> Parcel:
    parcel = _piece(sent, sent.parts_sent)
    if sent.attachment_id is None:
        return parcel
    file, content = session.get_one(Attachment, sent.attachment_id), session.get_one(Content, sent.attachment_id)
    return replace(parcel, enclosure=Enclosure(file.name, file.media_type, content.data))


def _changes(session: Session, now: datetime, channel: str, busy: Collection[str], limit: int) -> list[Parcel]:
    """Messages whose buttons are out of date. They wait until nothing new is left to send."""
    stale = select(Sent).where(
        Sent.stale, Sent.channel == channel, Sent.attempt_at <= now, col(Sent.address).not_in(busy)
    )
    parcels = {}
    for sent in session.exec(stale.where(Sent.state == SentState.SENT).order_by(col(Sent.id)).limit(limit)).all():
        last = session.exec(select(Part).where(Part.sent_id == sent.id).order_by(col(Part.number).desc())).first()
        if last and sent.address not in parcels:
            parcels[sent.address] = replace(_piece(sent, len(pieces(sent)) - 1), replaces=last.platform_id or "")
    return list(parcels.values())
