"""The inbox: every message is numbered and kept before anything is done about it."""

import re
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime

from sqlalchemy import Integer, bindparam, cast
from sqlalchemy.orm.attributes import set_committed_value
from sqlmodel import Session, col, func, select, update

from bot.delivery.arrivals import Inbound
from store import Attachment, Part, Received, ReceivedState, Sent, next_number

# No database can hold these, and one of them must not cost the whole message.
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_LARGEST_SIZE = 2**31 - 1
"""All that PostgreSQL's column holds. So large a file is refused anyway."""
_KEPT_AS_IT_COMES = (
    *("channel", "key", "sender", "sender_name", "platform_id", "chat", "chat_title", "thread", "replies_to"),
    *("pressed", "edited", "ticket", "latitude", "longitude", "own_phone", "consent", "automatic", "unproved", "part"),
)

_ON_CHANNEL = Received.channel == bindparam("channel")
_IS_WAITING = Received.state == ReceivedState.WAITING
_SEEN = select(Received.key).where(_ON_CHANNEL, col(Received.key).in_(bindparam("keys", expanding=True)))
_WAITING = (
    select(Received)
    .where(_IS_WAITING, ~col(Received.awaits_rest))
    .order_by(col(Received.can_wait), col(Received.id))
    .limit(bindparam("most"))
)
_UNFINISHED = select(Received).where(_IS_WAITING, Received.awaits_rest)
_FILES = (
    select(Attachment).where(col(Attachment.ref).in_(bindparam("refs", expanding=True))).order_by(col(Attachment.id))
)
_BACKLOG = (
    select(Received.sender, func.count(), func.max(cast(Received.can_wait, Integer)))
    .where(_IS_WAITING, _ON_CHANNEL, col(Received.sender).in_(bindparam("senders", expanding=True)))
    .group_by(col(Received.sender))
)


def storable(text: str) -> str:
    return _UNSTORABLE.sub("\ufffd", text)


def unseen(session: Session, messages: Iterable[Inbound]) -> list[Inbound]:
    """Each message once, however often its platform repeats it."""
    by_key: dict[tuple[str, str], Inbound] = {}
    for message in messages:
        by_key.setdefault((message.channel, storable(message.key)), message)
    for channel in {channel for channel, _ in by_key}:
        values = {"channel": channel, "keys": [key for its, key in by_key if its == channel]}
        for key in session.exec(_SEEN, params=values):
            del by_key[channel, key]
    return list(by_key.values())


def keep(session: Session, now: datetime, message: Inbound, masked: str, *, can_wait: bool) -> Received:
    """`masked` is its text without any code."""
    columns = {name: getattr(message, name) for name in _KEPT_AS_IT_COMES}
    columns = {name: storable(value) if isinstance(value, str) else value for name, value in columns.items()}
    received = Received(
        id=next_number(session, Received),
        created_at=now,
        text=storable(masked),
        unmasked=storable(message.text) if masked != message.text else None,
        sent_at=min(message.sent_at or now, now),
        can_wait=can_wait,
        **columns,
    )
    session.add(received)
    for upload in message.uploads:
        file = Attachment(
            ref=received.ref,
            kind=upload.kind,
            name=storable(upload.name),
            media_type=storable(upload.media_type),
            size=min(upload.size, _LARGEST_SIZE),
            channel=message.channel,
            handle=upload.handle,
            is_original=upload.is_original,
        )
        session.add(file)
    return received


def next_waiting(session: Session, most: int) -> Sequence[Received]:
    """In the order that they are to be handled, with their attachments."""
    batch = session.exec(_WAITING, params={"most": most}).all()
    files = session.exec(_FILES, params={"refs": [received.ref for received in batch]}).all() if batch else []
    for received in batch:
        set_committed_value(received, "attachments", [file for file in files if file.ref == received.ref])
    return batch


def unfinished(session: Session) -> Sequence[Received]:
    return session.exec(_UNFINISHED).all()


def backlog(session: Session, channel: str, senders: Collection[str]) -> dict[str, tuple[int, bool]]:
    """For each of these senders with messages waiting: how many, and whether any of them can wait."""
    rows = session.exec(_BACKLOG, params={"channel": channel, "senders": list(senders)})
    return {sender: (count, bool(slow)) for sender, count, slow in rows}


def put_last(session: Session, channel: str, sender: str) -> None:
    """Lets everything else go before what this sender has waiting."""
    theirs = update(Received).filter_by(state=ReceivedState.WAITING, channel=channel, sender=sender)
    session.exec(theirs.values(can_wait=True))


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


def last_sent_about(session: Session, channel: str, address: str, ref: str) -> str | None:
    """The platform's id of the bot's latest message about this item to this address."""
    theirs = select(Part.platform_id).join(Sent).where(Sent.channel == channel, Sent.address == address)
    return session.exec(theirs.where(Sent.about == ref).order_by(col(Part.id).desc())).first()


def thread_of(session: Session, channel: str, platform_id: str | None) -> list[str]:
    """The texts of the bot's letter with this id, and of those about the same item to the same address."""
    quoted = select(Sent).join(Part).where(Part.channel == channel, Part.platform_id == platform_id)
    sent = session.exec(quoted).first() if platform_id else None
    if sent is None or sent.about is None:
        return [sent.text] if sent else []
    same = (Sent.channel == channel, Sent.address == sent.address, Sent.about == sent.about)
    return list(session.exec(select(Sent.text).where(*same)))
