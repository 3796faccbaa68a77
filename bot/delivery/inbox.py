"""The inbox: every message is numbered and kept before anything is done about it."""

import re
from datetime import datetime

from sqlmodel import Session, col, select

from bot.delivery.contract import Inbound
from store import Part, Received, ReceivedState, next_number

# No database can hold these, and one of them must not cost the whole message.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def storable(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


def keep(session: Session, now: datetime, message: Inbound, masked: str) -> None:
    """Stores a message, once however often the platform repeats it. `masked` is its text without any code."""
    key = storable(message.key)
    if session.exec(select(Received.id).where(Received.channel == message.channel, Received.key == key)).first():
        return
    received = Received(
        id=next_number(session, Received),
        created_at=now,
        channel=message.channel,
        key=key,
        sender=storable(message.sender),
        sender_name=storable(message.sender_name),
        chat=message.chat,
        chat_title=storable(message.chat_title),
        replies_to=message.replies_to,
        text=storable(masked),
        unmasked=storable(message.text) if masked != message.text else None,
        sent_at=min(message.sent_at or now, now),
    )
    session.add(received)


def next_waiting(session: Session) -> Received | None:
    waiting = select(Received).where(Received.state == ReceivedState.WAITING)
    return session.exec(waiting.order_by(col(Received.id)).limit(1)).first()


def replied_about(session: Session, received: Received) -> str | None:
    """The reference of the item that the message replied to was about."""
    if received.replies_to is None:
        return None
    quoted = select(Part).where(Part.channel == received.channel, Part.platform_id == received.replies_to)
    part = session.exec(quoted.order_by(col(Part.id).desc())).first()
    return part.sent.about if part else None
