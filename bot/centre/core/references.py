"""References such as T5, and the items behind them."""

from bot.centre.core.context import Centre
from bot.centre.core.message import BadInput
from store import Bulletin, Document, Notice, Numbered, Received, Sent, Step, Task

KINDS: dict[str, type[Numbered]] = {
    kind.letter: kind for kind in (Received, Sent, Notice, Task, Step, Document, Bulletin)
}


def find(centre: Centre, ref: str) -> Numbered | None:
    kind = KINDS.get(ref[0])
    return centre.session.get(kind, int(ref[1:])) if kind else None


def look_up(centre: Centre, ref: str) -> Numbered:
    item = find(centre, ref)
    if item is None:
        raise BadInput("input/no_such_item", ref=ref)
    return item
