"""Notices: anything sent to many, and their answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from typing import Any

from sqlmodel import col, select

from bot.centre.core import logs, people, posts, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.events import (
    CallChanged,
    IncidentClosed,
    NoticeWithdrawn,
    on,
)
from bot.centre.core.message import AlreadyClosed, Message, Refusal
from bot.centre.escalation import recipients
from bot.centre.notices.cascade import BARE_ANSWERS_FOR, CASCADE, PERSONAL, roll, watchers
from bot.centre.notices.progress import by_call
from bot.centre.notices.words import first_words, message, priority
from bot.channels import abilities, in_writing, named
from bot.delivery import outbox
from bot.delivery.splitting import split
from bot.plan.schema import PUBLIC
from bot.plan.schema.sentences import Cue
from bot.plan.wording import Medium
from bot.plan.wording.translations import packed
from bot.understanding.clauses import says_only
from bot.understanding.language import languages_of
from store import Answer, Call, Chat, Notice, NoticeKind, Person, Received, Sent, SentKind

NEEDS_HELP_FOR = timedelta(hours=6)
"""For this long after a no in a roll call, whoever called it gets that person's reports too."""


@dataclass(frozen=True)
class Audience:
    """Whom a notice would reach."""

    groups: list[str]
    chased: list[Person]
    told: list[Person]
    """Reached, but never chased."""
    chats: list[Chat]
    empty: list[str]
    unreachable: list[Person]
    asked: Sequence[str] = ()
    """The groups that are to answer."""

    @property
    def people(self) -> list[Person]:
        return [*self.chased, *self.told]


def audience(
    centre: Centre,
    sender: Person,
    groups: list[str],
    *,
    tells: Sequence[str] = (),
    also: Sequence[Person] = (),
    chase: bool = True,
    in_person: bool = False,
    wakes: bool = True,
) -> Audience:
    """Those in `tells` and `also` are reached but never chased.

    With `wakes` it reaches those who have signed out too, and with `in_person` even those who are away.
    """
    plan, to_chase = centre.plan, [group for group in groups if chase and group != PUBLIC]
    groups = people.in_play(dict.fromkeys([*groups, *tells]), exercise=centre.scope.exercise)
    members = (people.everyone_in if in_person else people.members)(centre, groups)
    woken = [one for one in posts.resting(centre).values() if wakes and people.belongs(plan, one, groups)]
    members = [*members, *woken]
    everyone = people.without({person.id: person for person in [*members, *also] if person.active}.values(), sender)
    asked = partial(people.belongs, plan) if in_person else partial(people.is_reached_by, centre)
    chased = people.those_who(
        centre,
        everyone,
        lambda one: asked(one, to_chase) or (people.among(one, woken) and people.belongs(plan, one, to_chase)),
    )
    kinds = people.one_of_each(centre, members)
    writing = in_writing(centre.channels)
    return Audience(
        groups=groups,
        asked=to_chase,
        chased=chased,
        told=people.without(everyone, *chased),
        chats=sending.chats_of(centre, groups),
        empty=[group for group in groups if not any(people.belongs(plan, person, [group]) for person in kinds)],
        unreachable=[person for person in everyone if not person.is_on_any(writing)],
    )


def send(
    centre: Centre,
    sender: Person,
    to: Audience,
    text: str,
    *,
    urgent: bool,
    kind: NoticeKind = NoticeKind.NOTICE,
    told_text: str | None = None,
    **links: int,
) -> Notice:
    """`told_text` is for those who are not asked to answer, where that differs."""
    details: dict[str, Any] = {"groups": to.groups, "urgent": urgent, "told": packed(told_text) if told_text else {}}
    notice = centre.new(Notice, kind=kind, sender_id=sender.id, text=text, **details, **links)
    logs.record(centre, notice.ref, "sent", sender)
    CASCADE.ask(centre, notice, to.chased, to.told)
    only_told = [group for group in to.groups if told_text and group not in to.asked]
    asked = [group for group in to.groups if group not in only_told]
    # Where nobody must answer, a chat whose group was asked still gets the notice's own words.
    sending.tell_chats(centre, asked, message("notice/call" if to.chased else "notice/word", notice), priority(notice))
    if only_told:
        sending.tell_chats(centre, only_told, first_words(notice, False), priority(notice))
    CASCADE.start(centre, notice)
    return notice


@dataclass(frozen=True)
class MeteredCost:
    channel: str
    phones: int
    segments: int
    takes: timedelta


def metered_cost(
    centre: Centre, sender: Person, to: Audience, text: str, *, urgent: bool, kind: NoticeKind
) -> MeteredCost | None:
    """What the first round of a notice would ask of the first metered channel."""
    metered = next((name for name in centre.channels if abilities(name).metered), None)
    if metered is None:
        return None
    latest = centre.last(Notice)
    draft = Notice(
        id=latest.id + 1 if latest else 1,
        created_at=centre.now,
        kind=kind,
        sender_id=sender.id,
        text=text,
        groups=to.groups,
        urgent=urgent,
    )
    draft.sender = sender
    down, phones, total = sending.channels_down(centre) - {metered}, 0, 0
    for group, chased in ((to.chased, True), (to.told, False)):
        ways = ([channel for channel in sending.addresses(centre, person) if channel not in down] for person in group)
        reached = sum(metered in channels[: None if urgent else 1] for channels in ways)
        wording = first_words(draft, chased).render(centre.wording, Medium(metered))
        phones, total = phones + reached, total + reached * sum(map(named(metered).cost, split(wording, metered)))
    return MeteredCost(metered, phones, total, timedelta(seconds=total / centre.channels[metered])) if phones else None


def close(centre: Centre, notice: Notice, replaced_by: Notice) -> None:
    notice.closed_at, notice.replaced_by = centre.now, replaced_by.ref
    logs.record(centre, notice.ref, "replaced", replaced_by.sender, replaced_by.ref)
    stop_chasing(centre, notice)


def withdraw(centre: Centre, notice: Notice, by: Person, why: str) -> Message:
    """Those whom it had yet to reach are told as well, since a copy may be on its way."""
    readers = people.without((call.person for call in called(centre, notice)), by)
    notice.closed_at = centre.now
    logs.record(centre, notice.ref, "withdrawn", by, why)
    stop_chasing(centre, notice)
    outbox.withdraw(centre.session, centre.now, col(Sent.about) == notice.ref, col(Sent.to_group).is_(True))
    news = message("notice/withdrawn", notice, by=by, why=why).whole()
    sending.tell(
        centre, [*readers, *people.without([notice.sender], by)], news, priority(notice), everywhere=notice.urgent
    )
    sending.tell_chats(centre, notice.groups, news, priority(notice))
    centre.emit(NoticeWithdrawn(notice.ref))
    return message("notice/you_withdrew", notice, readers=readers)


def stop_chasing(centre: Centre, notice: Notice) -> None:
    recipients.close_all(centre, notice.ref)
    timers.cancel_all(centre, notice.ref)


def called(centre: Centre, notice: Notice) -> list[Call]:
    return recipients.of(centre, notice.ref)


def latest_chased(centre: Centre, asker: Person) -> Notice | None:
    """Of the last day's notices, the latest that someone has yet to answer, and the asker's own before others'."""
    lately = centre.latest(
        Notice, Notice.created_at > centre.now - BARE_ANSWERS_FOR, col(Notice.closed_at).is_(None), most=20
    )
    ranked = sorted(
        lately, key=lambda notice: (not recipients.anyone_silent(centre, notice.ref), notice.sender_id != asker.id)
    )
    return next(iter(ranked), None)


def answer(
    centre: Centre, notice: Notice, person: Person, given: Answer, note: str, arrives_at: datetime | None = None
) -> Message:
    call = recipients.find(centre, notice.ref, person) or _standing_in(centre, notice, person)
    if notice.closed_at:
        raise AlreadyClosed("notice/closed", notice=notice)
    if call.answer == given and not note:
        return message("notice/answered", notice, call=call, covers=[])
    owed, needed_help = call.chased and call.answer is None, call.answer == Answer.NO
    recipients.answer(centre, call, given, note, arrives_at)
    logs.record(centre, notice.ref, f"answered_{given}", person, note)
    centre.emit(changed := CallChanged(call))
    covers = []
    if given == Answer.NO and call.chased:
        covers = CASCADE.call_deputies(centre, notice, [call])
        _tell_sender(centre, notice, "notice/refused", call=call, covers=covers)
    elif notice.kind == NoticeKind.ROLL_CALL and (needed_help or (note and not _only_says_safe(centre, person, note))):
        _tell_sender(centre, notice, "notice/safe_but", call=call)
    elif notice.kind == NoticeKind.RECEIPT:
        stop_chasing(centre, notice)
        _tell_sender(centre, notice, "notice/received", call=call)
    elif owed and not recipients.anyone_silent(centre, notice.ref):
        _tell_sender(centre, notice, "notice/all_answered", roll=roll(centre, notice))
    return message("notice/answered", notice, call=call, covers=covers).then(*changed.notes)


def _only_says_safe(centre: Centre, person: Person, note: str) -> bool:
    return says_only(Cue.SAFE, note, languages_of(centre.plan).for_writer(person.language))


def answer_by_arriving(centre: Centre, person: Person) -> list[Message]:
    """Someone who signs in has answered their call-out."""
    refs = dict.fromkeys(call.ref for call in recipients.awaiting(centre, person) if call.ref[0] == Notice.letter)
    call_outs = [each for ref in refs if (each := centre.get(Notice, ref)).kind == NoticeKind.ACTIVATION]
    return [
        answer(centre.resuming(each), each, person, Answer.YES, centre.words("notice/signed_in")) for each in call_outs
    ]


def roll_call_owed(centre: Centre, person: Person) -> Notice | None:
    return next((notice for notice, call in _roll_calls(centre, person) if call.open), None)


def _roll_calls(centre: Centre, person: Person) -> list[tuple[Notice, Call]]:
    def recent() -> list[Notice]:
        return centre.all(
            Notice, Notice.kind == NoticeKind.ROLL_CALL, Notice.created_at > centre.now - BARE_ANSWERS_FOR
        )

    notices = centre.remembered(Notice, "roll calls", recent)
    return [(notice, call) for notice in notices if (call := recipients.find(centre, notice.ref, person))]


def pass_to_roll_caller(centre: Centre, person: Person, report: Received) -> Message | None:
    """For someone who has yet to answer a roll call, or who needs help. Returns the line that tells them so."""
    for notice, call in _roll_calls(centre, person):
        if call.open:
            _tell_sender(centre, notice, "notice/said_instead", received=report)
            return message("notice/roll_call_waits", notice)
        if call.answer == Answer.NO and call.answered_at and centre.now - call.answered_at < NEEDS_HELP_FOR:
            logs.record(centre, notice.ref, "asked", person, report.text)
            _tell_sender(centre, notice, "notice/needs_help_wrote", received=report)
            return message("notice/caller_has_it", notice)
    return None


def _standing_in(centre: Centre, notice: Notice, person: Person) -> Call:
    """Someone who was not called can answer as a deputy, or as a member who has joined since."""
    if person.deputy_for and notice.kind not in PERSONAL and recipients.find(centre, notice.ref, person.deputy_for):
        return recipients.enter(centre, notice.ref, person, person.deputy_for, chased=False)
    if people.belongs(centre.plan, person, notice.groups):
        return recipients.enter(centre, notice.ref, person, chased=False)
    raise Refusal("denied/not_yours", ref=notice.ref)


def progress(centre: Centre, notice: Notice) -> dict[int | None, dict[str, str]]:
    return {call_id: its.channels for call_id, its in by_call(centre, [notice.ref]).items()}


def _tell_sender(centre: Centre, notice: Notice, template: str, **facts: Any) -> None:
    sending.tell(
        centre, watchers(centre, notice), message(template, notice, **facts).as_kind(SentKind.OUTCOME), priority(notice)
    )


def ending_with_incident(centre: Centre) -> list[Notice]:
    """Whether someone is safe, or will swap a day, still matters after a real stand-down."""
    outliving = [] if centre.scope.exercise else [NoticeKind.ROLL_CALL, NoticeKind.SWAP]
    unanswered = select(Call.ref).where(Call.open, Call.chased, col(Call.ref).startswith(Notice.letter))
    its = centre.all(Notice, centre.in_incident(Notice), col(Notice.kind).not_in(outliving))
    refs = set(centre.session.exec(unanswered.distinct()))
    return [notice for notice in its if centre.scope.exercise or notice.ref in refs]


@on(IncidentClosed)
def _end_with_incident(centre: Centre, _closed: IncidentClosed) -> None:
    for notice in ending_with_incident(centre):
        stop_chasing(centre, notice)
