"""Firing deadlines. After a time offline, each phone gets only the last word on an item, not its whole chase."""

from datetime import datetime, timedelta
from functools import partial

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.centre.core.events import TimerFailed
from bot.centre.core.faults import survives
from bot.delivery import deadlines, outbox
from store import Deadline, Sent, SentState

STALE_AFTER = timedelta(minutes=2)
TIMER_TRIES = 3
TIMER_RETRY = timedelta(minutes=1)


def expiry_due(centre: Centre) -> Deadline | None:
    kinds = [kind for kind, timer in centre.mechanisms.timers.items() if timer.expiry]
    return deadlines.next_due(centre.session, centre.now, kinds)


def fire(centre: Centre, due: Deadline, until: datetime) -> None:
    """If it is stale, so are its subject's other deadlines up to `until`, and they are fired with it."""
    if centre.now - due.due_at < STALE_AFTER:
        _fire(centre, due)
        return
    subject, before = due.subject, centre.last(Sent)
    for kind in deadlines.kinds_due(centre.session, subject, max(until, due.due_at)):
        # An earlier rule may have moved or cancelled it.
        if (each := deadlines.find(centre.session, kind, subject)) and each.due_at <= centre.now:
            _fire(centre, each)
    made = outbox.queued(centre.session, col(Sent.about) == subject, col(Sent.id) > (before.id if before else 0))
    last_word = {(sent.channel, sent.address): sent for sent in made if not sent.attachment_id}
    for sent in made:
        if not sent.attachment_id and sent is not last_word[sent.channel, sent.address]:
            outbox.close(sent, centre.now, SentState.WITHDRAWN)


def _fire(centre: Centre, due: Deadline) -> None:
    # The rule may set the same deadline again, so the row goes first.
    met = Deadline(**due.model_dump(exclude={"id"}))
    centre = centre.resuming(due)
    centre.session.delete(due)
    centre.session.flush()
    if survives(centre, f"{met.kind} for {met.subject}", lambda: centre.mechanisms.timers[met.kind].rule(centre, met)):
        return
    met.failures += 1
    if met.failures < TIMER_TRIES:
        met.due_at = centre.now + TIMER_RETRY
        centre.add(met)
    else:
        survives(centre, "Telling the desk", partial(centre.emit, TimerFailed(met)))
