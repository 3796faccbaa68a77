"""References such as T5, and the items behind them."""

from bot.centre.core.context import Centre
from bot.centre.core.message import Refusal
from store import Bulletin, Document, Notice, Numbered, Received, Sent, Step, Task

KINDS: dict[str, type[Numbered]] = {
    kind.letter: kind for kind in (Received, Sent, Notice, Task, Step, Document, Bulletin)
}


def look_up(centre: Centre, ref: str) -> Numbered:
    kind = KINDS.get(ref[0])
    item = centre.session.get(kind, int(ref[1:])) if kind else None
    if item is None:
        raise Refusal("input/no_such_item", ref=ref)
    return item
