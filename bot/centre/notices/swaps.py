"""Changing who is on call for one day. The other person is asked by a notice, and their yes makes it so."""

from datetime import date

from sqlmodel import col

from bot.centre.core import logs, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import CallChanged, NoticeWithdrawn, on
from bot.centre.core.message import Message, Refusal
from bot.centre.notices import notices
from bot.centre.notices.notices import Audience
from bot.centre.staff import rota
from store import Answer, Book, Notice, NoticeKind, Person, RotaEntry


def entries_for(centre: Centre, asker: Person, other: Person, day: date) -> list[RotaEntry]:
    """Whichever of the two has that day gives it to the other."""
    named = {position: rota.on_days(centre, position, [day])[day] for position in rota.positions(centre)}
    asker_has = [position for position, person in named.items() if person is asker]
    other_has = [position for position, person in named.items() if person is other]
    if asker is other or not (asker_has or other_has):
        raise Refusal("rota/neither", other=other, day=day)
    taker = other if asker_has else asker
    return [RotaEntry(position=key, person_id=taker.id, day=day, agreed=False) for key in asker_has or other_has]


def is_among_peers(centre: Centre, entries: list[RotaEntry]) -> bool:
    """Whether the taker has that position already, or is on its rota. Otherwise the swap would give them powers."""

    def is_peer(entry: RotaEntry) -> bool:
        listed = (RotaEntry.position == entry.position, RotaEntry.person_id == entry.person_id)
        has_position = centre.session.get_one(Person, entry.person_id).position == entry.position
        return has_position or centre.last(RotaEntry, *listed, col(RotaEntry.notice_id).is_(None)) is not None

    return all(map(is_peer, entries))


def ask(centre: Centre, asker: Person, other: Person, entries: list[RotaEntry]) -> Notice:
    text = centre.translated("rota/swap", asker=asker, other=other, entries=entries)
    to = Audience([], [other], [], [], [], [] if sending.addresses(centre, other) else [other])
    notice = notices.send(centre, asker, to, text, urgent=False, kind=NoticeKind.SWAP)
    for entry in entries:
        entry.notice_id = notice.id
        centre.add(entry)
    return notice


def _settle(centre: Centre, ref: str, by: Person | None, *, agreed: bool) -> list[RotaEntry]:
    """Returns the entries that changed."""
    changed = centre.all(RotaEntry, RotaEntry.notice_id == int(ref[1:]), RotaEntry.agreed != agreed)
    for entry in changed:
        entry.agreed = agreed
    if changed:
        news = centre.words("rota/swapped", entries=changed)
        logs.write(centre, by or centre.get(Notice, ref).sender, f"{ref} {news}", Book.ROSTER)
        rota.follow(centre, already_told=by)
    return changed


@on(CallChanged)
def _follow_answer(centre: Centre, changed: CallChanged) -> None:
    call = changed.call
    if centre.get(Notice, call.ref).kind != NoticeKind.SWAP:
        return
    if entries := _settle(centre, call.ref, call.person, agreed=call.answer == Answer.YES):
        changed.notes.append(Message("rota/swapped", entries=entries))


@on(NoticeWithdrawn)
def _follow_withdrawal(centre: Centre, withdrawn: NoticeWithdrawn) -> None:
    _settle(centre, withdrawn.ref, None, agreed=False)
