"""Keeping the buttons under sent messages, and the line that says who answered, true to their item."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from sqlmodel import col

from bot.centre.core import people, references
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.escalation import recipients
from bot.centre.notices import cascade
from bot.delivery import outgoing
from bot.plan.wording import Medium
from store import Chat, Event, Notice, Offer, OfferKind, Person, Sent, SentKind, SentState


def refresh(centre: Centre, by: Person | None = None) -> None:
    """Updates the messages about each item that has just changed.

    An answer to a notice changes the answerer's copy, not six hundred others. It stays in `changed`, for `recount`.
    """
    for ref in sorted(centre.changed):
        if by and ref[0] == Notice.letter:
            _update_copies(centre, ref, Sent.person_id == by.id)
        else:
            centre.changed.discard(ref)
            _update_copies(centre, ref)


def recount(centre: Centre, refs: Iterable[str]) -> None:
    """The sender's and the group chats' copies of these notices count everyone's answers, so once serves a batch."""
    for ref in sorted(ref for ref in refs if ref[0] == Notice.letter):
        if notice := centre.session.get(Notice, int(ref[1:])):
            _update_copies(centre, ref, Sent.person_id == notice.sender_id)
            _update_copies(centre, ref, col(Sent.person_id).is_(None))


def _update_copies(centre: Centre, ref: str, *conditions: Any) -> None:
    live = col(Sent.state).in_([SentState.QUEUED, SentState.SENT])
    for sent in centre.all(Sent, Sent.about == ref, Sent.has_buttons, live, *conditions):
        _update(centre, ref, sent)


def refresh_after_timer(centre: Centre) -> None:
    """No timer changes what is under a notice, which may have thousands of copies."""
    centre.changed.difference_update([ref for ref in centre.changed if ref[0] == Notice.letter])
    refresh(centre)


def _update(centre: Centre, ref: str, sent: Sent) -> None:
    item = references.look_up(centre, ref)
    offer = centre.pending(Offer).get(sent.person_id) if sent.kind == SentKind.OFFER else None
    if offer and offer.received.ref == ref and offer.kind != OfferKind.LAPSED:
        return
    reader = centre.session.get(Person, sent.person_id) if sent.person_id else None
    its_chat = (Chat.channel == sent.channel, Chat.address == sent.address)
    is_callers = isinstance(item, Notice) and sent.person_id == item.sender_id and sent.call_id is None
    card = Message(
        f"card/{type(item).__name__.lower()}",
        item=item,
        reader=reader,
        sent=sent,
        latest=centre.last(Event, Event.ref == ref),
        call=recipients.find(centre, ref, reader) if reader else None,
        roll=cascade.roll(centre, item) if isinstance(item, Notice) and sent.to_group else None,
        tally=cascade.tally(centre, ref) if is_callers else None,
        # An agency's chat shows its own people's answers, and nobody else's.
        members=people.members(centre, [chat.group for chat in centre.all(Chat, *its_chat)]) if sent.to_group else [],
    )
    medium = Medium(sent.channel, sent.to_group, reader.language if reader else None)
    status = card.render(centre.wording, medium)
    extras = outgoing.stored(replace(card.extras_for(centre.wording, medium), status=status))
    if (status or sent.revision) and extras != sent.extras:
        sent.extras, sent.revision, sent.stale = extras, sent.revision + 1, sent.state == SentState.SENT
