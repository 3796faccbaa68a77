"""Putting together a long message that a network hands over in parts, so that the whole of it decides."""

from collections.abc import Sequence
from datetime import timedelta

from bot.centre.core.context import Centre
from bot.centre.core.timers import timer
from bot.centre.desk.ranking import is_urgent
from bot.channels import named
from bot.delivery import inbox
from bot.understanding.parser import is_exact
from bot.understanding.secrets import masked
from store import Deadline, Received, ReceivedKind

WAIT = timedelta(seconds=15)
LONGEST_JOINED = 4000


def join(centre: Centre, new: Sequence[Received]) -> None:
    """Each part keeps its own number. The first is given the words of them all, and is the one that is handled."""
    for received in new:
        if received.part:
            _take_numbered(centre, received)
    divisible = [(each, may_go_on) for each in new if not each.part and (may_go_on := named(each.channel).may_go_on)]
    waiting = inbox.unfinished(centre.session) if divisible else []
    firsts = {(each.channel, each.sender): each for each in waiting if not each.part}
    for received, may_go_on in divisible:
        text, whole = received.unmasked or received.text, received
        if first := firsts.pop((received.channel, received.sender), None):
            first.awaits_rest = False
            _stop_waiting.cancel(centre, _subject(first))
            if not _starts_afresh(text):
                whole = first
                _put_together(first, [first, received])
        if may_go_on(text) and len(whole.text) < LONGEST_JOINED:
            whole.awaits_rest, firsts[whole.channel, whole.sender] = True, whole
            _stop_waiting.after(centre, _subject(whole), WAIT)


def _put_together(first: Received, parts: Sequence[Received], between: str = "") -> None:
    joined = between.join(part.unmasked or part.text for part in parts)
    first.text = masked(joined)
    first.unmasked = joined if joined != first.text else None
    for part in parts:
        if part is not first:
            part.kind, part.about = ReceivedKind.PART, first.ref


def _numbering(received: Received) -> tuple[str, int, int]:
    reference, number, total = (received.part or "").rsplit("/", 2)
    return reference, int(number), int(total)


def _fellows(centre: Centre, received: Received) -> list[Received]:
    """The parts of its message that wait, in their order."""
    same = (received.channel, received.sender, _numbering(received)[0])
    waiting = (each for each in inbox.unfinished(centre.session) if each.part)
    return sorted(
        (each for each in waiting if (each.channel, each.sender, _numbering(each)[0]) == same), key=_numbering
    )


def _take_numbered(centre: Centre, received: Received) -> None:
    """Numbered parts can come in any order."""
    received.awaits_rest = True
    _stop_waiting.after(centre, _subject(received), WAIT)
    if len({_numbering(part) for part in _fellows(centre, received)}) >= _numbering(received)[2]:
        _finish_numbered(centre, received)


def _finish_numbered(centre: Centre, received: Received) -> None:
    parts = _fellows(centre, received)
    has_gaps = len(parts) < _numbering(received)[2]
    _put_together(min(parts, key=lambda part: part.id), parts, " ... " if has_gaps else "")
    for part in parts:
        part.awaits_rest = False
        _stop_waiting.cancel(centre, _subject(part))


def _starts_afresh(text: str) -> bool:
    """What depends on how a message starts must not be buried in the one before it."""
    return is_exact(text) or is_urgent(text)


def _subject(received: Received) -> str:
    return str(received.id)


@timer("message.parts", of_centre=True)
def _stop_waiting(centre: Centre, due: Deadline) -> None:
    received = centre.session.get_one(Received, int(due.subject))
    if received.part:
        _finish_numbered(centre, received)
    received.awaits_rest = False
