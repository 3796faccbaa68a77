"""The inbox: every message is numbered and kept before anything is done about it."""

import re
from datetime import datetime

from sqlmodel import Session, col, select

from bot.delivery.arrivals import Inbound
from store import Attachment, Part, Received, ReceivedState, Sent, next_number

# No database can hold these, and one of them must not cost the whole message.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_KEPT_AS_IT_COMES = (
    *("channel", "key", "sender", "sender_name", "platform_id", "chat", "chat_title", "thread", "replies_to"),
    *("pressed", "edited", "ticket", "latitude", "longitude", "own_phone", "consent"),
)


def storable(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


def keep(session: Session, now: datetime, message: Inbound, masked: str) -> None:
    """Stores a message, once however often the platform repeats it. `masked` is its text without any code."""
    columns = {name: getattr(message, name) for name in _KEPT_AS_IT_COMES}
    columns = {name: storable(value) if isinstance(value, str) else value for name, value in columns.items()}
    same = select(Received.id).where(Received.channel == message.channel, Received.key == columns["key"])
    if session.exec(same).first():
        return
    received = Received(
        id=next_number(session, Received),
        created_at=now,
        text=storable(masked),
        unmasked=storable(message.text) if masked != message.text else None,
        sent_at=min(message.sent_at or now, now),
        **columns,
    )
    session.add(received)
    for upload in message.uploads:
        file = Attachment(
            ref=received.ref,
            kind=upload.kind,
            name=storable(upload.name),
            media_type=storable(upload.media_type),
            size=upload.size,
            channel=message.channel,
            handle=upload.handle,
        )
        session.add(file)


def next_waiting(session: Session) -> Received | None:
    waiting = select(Received).where(Received.state == ReceivedState.WAITING)
    return session.exec(waiting.order_by(col(Received.id)).limit(1)).first()


def replied_to(session: Session, received: Received) -> Sent | None:
    """The bot's message that this one quotes, or whose button it is."""
    if received.replies_to is None:
        return None
    quoted = select(Part).where(Part.channel == received.channel, Part.platform_id == received.replies_to)
    part = session.exec(quoted.order_by(col(Part.id).desc())).first()
    return part.sent if part else None


def replied_about(session: Session, received: Received) -> str | None:
    quoted = replied_to(session, received)
    return quoted.about if quoted else None
