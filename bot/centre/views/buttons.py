"""Keeping the buttons under sent messages, and the line that says who answered, true to their item."""

from collections.abc import Collection, Mapping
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
from store import Chat, Event, Notice, Numbered, Offer, OfferKind, Person, Sent, SentKind, SentState


def refresh(centre: Centre, *, but_notices: bool = False) -> None:
    """Updates the messages about each item that has just changed. Notices that are left stay in `changed`."""
    for ref in sorted(ref for ref in centre.changed if not (but_notices and ref[0] == Notice.letter)):
        centre.changed.discard(ref)
        _update_copies(centre, ref)


def recount(centre: Centre, answerers: Mapping[str, Collection[int]]) -> None:
    """Once for a batch of answers, which change their writers' copies of a notice, and not six hundred others.

    The sender's and the group chats' copies count everyone's answers.
    """
    for ref in sorted(ref for ref in answerers if ref[0] == Notice.letter):
        if notice := centre.session.get(Notice, int(ref[1:])):
            _update_copies(centre, ref, col(Sent.person_id).in_([*answerers[ref], notice.sender_id]))
            _update_copies(centre, ref, col(Sent.person_id).is_(None))


def _update_copies(centre: Centre, ref: str, *conditions: Any) -> None:
    live = col(Sent.state).in_([SentState.QUEUED, SentState.SENT])
    if copies := centre.all(Sent, Sent.about == ref, Sent.has_buttons, live, *conditions):
        item, latest = references.look_up(centre, ref), centre.last(Event, Event.ref == ref)
        for sent in copies:
            _update(centre, item, latest, sent)


def _update(centre: Centre, item: Numbered, latest: Event | None, sent: Sent) -> None:
    ref = item.ref
    offer = centre.pending(Offer).get(sent.person_id) if sent.kind == SentKind.OFFER else None
    if offer and offer.received.ref == ref and offer.kind != OfferKind.LAPSED:
        return
    reader = centre.session.get(Person, sent.person_id) if sent.person_id else None
    is_callers = isinstance(item, Notice) and sent.person_id == item.sender_id and sent.call_id is None
    card = Message(
        f"card/{type(item).__name__.lower()}",
        item=item,
        reader=reader,
        sent=sent,
        latest=latest,
        call=recipients.find(centre, ref, reader) if reader else None,
        roll=cascade.roll(centre, item) if isinstance(item, Notice) and sent.to_group else None,
        tally=cascade.tally(centre, ref) if is_callers else None,
        # An agency's chat shows its own people's answers, and nobody else's.
        members=_members_of_chat(centre, sent) if sent.to_group else [],
    )
    medium = Medium(sent.channel, sent.to_group, reader.language if reader else None)
    status = card.render(centre.wording, medium)
    extras = outgoing.stored(replace(card.extras_for(centre.wording, medium), status=status))
    if (status or sent.revision) and extras != sent.extras:
        sent.extras, sent.revision, sent.stale = extras, sent.revision + 1, sent.state == SentState.SENT


def _members_of_chat(centre: Centre, sent: Sent) -> list[Person]:
    bound = centre.all(Chat, Chat.channel == sent.channel, Chat.address == sent.address)
    return people.members(centre, [chat.group for chat in bound])
