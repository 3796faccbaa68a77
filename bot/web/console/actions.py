"""A form as the command that it stands for, and the bot's reply to that."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import col, select

from bot.centre.approvals import confirmations
from bot.centre.conversations import offers
from bot.centre.core.context import Centre
from bot.channels import CONSOLE
from store import Part, Person, Received, ReceivedState, Sent

FIELD = "field:"


@dataclass(frozen=True)
class Reply:
    to: Received
    text: str = ""
    buttons: Sequence[dict[str, str]] = ()


def command_in(fields: Sequence[tuple[str, str]]) -> str:
    """Each `words` in turn, and then each `field:NAME` that was filled in."""
    filled = [(name, value.replace("\r\n", "\n").strip()) for name, value in fields if value.strip()]
    named = [f"; {name.removeprefix(FIELD)}: {value}" for name, value in filled if name.startswith(FIELD)]
    words = " ".join(value for name, value in filled if name == "words").removesuffix(",")
    return words and words + "".join(named)


def _received(centre: Centre, key: str) -> Received | None:
    return centre.last(Received, Received.channel == CONSOLE.name, Received.key == key) if key.isprintable() else None


def _is_asked(centre: Centre, received: Received) -> bool:
    waiting = (
        [confirmations.pending(centre, received.person), offers.pending(centre, received.person)]
        if received.person
        else []
    )
    return any(each and each.received_id == received.id for each in waiting)


def outcome_of(centre: Centre, key: str) -> bool | None:
    """Whether it was done. None while it waits to be handled."""
    received = _received(centre, key)
    if received is None or received.state == ReceivedState.WAITING:
        return None
    return received.state == ReceivedState.HANDLED and not _is_asked(centre, received)


def reply_to(centre: Centre, person: Person, key: str) -> Reply | None:
    received = _received(centre, key) if key else None
    if received is None or received.sender != str(person.id):
        return None
    its = select(Sent).join(Part).where(Part.channel == CONSOLE.name, Part.platform_id == received.ref)
    sent = centre.session.exec(its.order_by(col(Sent.id).desc())).first()
    return Reply(received, sent.text, sent.extras.get("buttons", [])) if sent else Reply(received)
