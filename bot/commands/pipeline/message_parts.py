"""Putting together a long message that a network hands over in parts, so that the whole of it decides."""

from collections.abc import Sequence
from datetime import timedelta

from bot.centre.core.context import Centre
from bot.centre.core.timers import timer
from bot.centre.desk.ranking import is_urgent
from bot.channels import named
from bot.delivery import inbox
from bot.understanding.parser import parse, take_ref
from bot.understanding.secrets import masked
from store import Deadline, Received, ReceivedKind

WAIT = timedelta(seconds=15)
LONGEST_JOINED = 4000


def join(centre: Centre, new: Sequence[Received]) -> None:
    """Each part keeps its own number. The first is given the words of them all, and is the one that is handled."""
    divisible = [(received, may_go_on) for received in new if (may_go_on := named(received.channel).may_go_on)]
    firsts = {(each.channel, each.sender): each for each in inbox.unfinished(centre.session)} if divisible else {}
    for received, may_go_on in divisible:
        text, whole = received.unmasked or received.text, received
        if first := firsts.pop((received.channel, received.sender), None):
            first.awaits_rest = False
            _stop_waiting.cancel(centre, _subject(first))
            if not _starts_afresh(text):
                whole, joined = first, (first.unmasked or first.text) + text
                first.text = masked(joined)
                first.unmasked = joined if joined != first.text else None
                received.kind, received.about = ReceivedKind.PART, first.ref
        if may_go_on(text) and len(whole.text) < LONGEST_JOINED:
            whole.awaits_rest, firsts[whole.channel, whole.sender] = True, whole
            _stop_waiting.after(centre, _subject(whole), WAIT)


def _starts_afresh(text: str) -> bool:
    """What depends on how a message starts must not be buried in the one before it."""
    intent = parse(text[:LONGEST_JOINED])
    is_exact = intent is not None and (not intent.slashless or take_ref(intent.rest)[0] is not None)
    return is_exact or is_urgent(text)


def _subject(received: Received) -> str:
    return str(received.id)


@timer("message.parts", of_centre=True)
def _stop_waiting(centre: Centre, due: Deadline) -> None:
    centre.session.get_one(Received, int(due.subject)).awaits_rest = False
