"""Notices: anything sent to many, and the cascade that chases their answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, people, sending, timers
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.channels import abilities, named
from bot.delivery.contract import Priority
from bot.delivery.splitting import split
from bot.plan.schema import PUBLIC
from bot.plan.wording import Medium
from store import Answer, Call, Chat, Deadline, Notice, NoticeKind, Person, Received, Sent, SentState

BARE_ANSWERS_FOR = timedelta(hours=24)
"""After this long, a plain "ok" is unlikely to mean the notice; with its reference it still counts."""
RECEIPTS_EVERY = timedelta(hours=1)
PERSONAL = (NoticeKind.ROLL_CALL, NoticeKind.TEST)
"""No deputy can say that someone else is safe, or that their phone works."""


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
) -> Audience:
    """Those in `tells`, and the people in `also`, are reached but never chased."""
    plan, to_chase = centre.plan, [group for group in groups if chase and group != PUBLIC]
    groups = people.in_play(dict.fromkeys([*groups, *tells]), exercise=centre.is_drill(centre.incident_id))
    members = people.members(centre, groups)
    everyone = people.without({person.id: person for person in [*members, *also] if person.active}.values(), sender)
    chased = [person for person in everyone if people.belongs(plan, person, to_chase)]
    # People who are placed alike are in the same groups, so one of each is enough.
    kinds = {(one.position, one.agency, *one.groups): one for one in members}.values()
    return Audience(
        groups=groups,
        chased=chased,
        told=people.without(everyone, *chased),
        chats=sending.chats_of(centre, groups),
        empty=[group for group in groups if not any(people.belongs(plan, person, [group]) for person in kinds)],
        unreachable=[person for person in everyone if not sending.addresses(centre, person)],
    )


def send(
    centre: Centre, sender: Person, to: Audience, text: str, *, urgent: bool, kind: NoticeKind = NoticeKind.NOTICE
) -> Notice:
    notice = centre.new(Notice, kind=kind, sender_id=sender.id, text=text, groups=to.groups, urgent=urgent)
    logs.record(centre, notice.ref, "sent", sender)
    for group, chased in ((to.chased, True), (to.told, False)):
        entered = [recipients.enter(centre, notice.ref, person, chased=chased) for person in group]
        message = _message("notice/call" if chased else "notice/word", notice)
        recipients.ask(centre, entered, message, _priority(notice), everywhere=urgent)
    sending.tell_chats(
        centre, to.groups, _message("notice/call" if to.chased else "notice/word", notice), _priority(notice)
    )
    if to.chased:
        cascade = centre.plan.cascade
        _repeat.after(centre, notice.ref, cascade.repeat)
        if kind not in PERSONAL:
            _turn_to_deputies.after(centre, notice.ref, cascade.deputies)
        _report.after(centre, notice.ref, cascade.report)
    if kind != NoticeKind.RECEIPT:
        _lapse.after(centre, notice.ref, BARE_ANSWERS_FOR)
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
    for group, template in ((to.chased, "notice/call"), (to.told, "notice/word")):
        ways = ([channel for channel in sending.addresses(centre, person) if channel not in down] for person in group)
        reached = sum(metered in channels[: None if urgent else 1] for channels in ways)
        wording = _message(template, draft).render(centre.wording, Medium(metered))
        phones, total = phones + reached, total + reached * sum(map(named(metered).cost, split(wording, metered)))
    return MeteredCost(metered, phones, total, timedelta(seconds=total / centre.channels[metered])) if phones else None


def close(centre: Centre, notice: Notice, replaced_by: Notice) -> None:
    notice.closed_at, notice.replaced_by = centre.now, replaced_by.ref
    logs.record(centre, notice.ref, "replaced", replaced_by.sender, replaced_by.ref)
    stop_chasing(centre, notice)


def stop_chasing(centre: Centre, notice: Notice) -> None:
    recipients.close(centre, called(centre, notice))
    timers.cancel_all(centre, notice.ref)


def called(centre: Centre, notice: Notice) -> list[Call]:
    return recipients.of(centre, notice.ref)


def answer(centre: Centre, notice: Notice, person: Person, given: Answer, note: str) -> Message:
    call = recipients.find(centre, notice.ref, person) or _standing_in(centre, notice, person)
    if notice.closed_at:
        raise Refusal("notice/closed", notice=notice)
    if call.answer == given and not note:
        return _message("notice/answered", notice, call=call, covers=[])
    owed = call.chased and call.answer is None
    recipients.answer(centre, call, given, note)
    logs.record(centre, notice.ref, f"answered_{given}", person, note)
    covers = []
    if given == Answer.NO and call.chased:
        covers = _call_deputies(centre, notice, [call])
        _tell_sender(centre, notice, "notice/refused", call=call, covers=covers)
    elif notice.kind == NoticeKind.ROLL_CALL and note:
        _tell_sender(centre, notice, "notice/safe_but", call=call)
    elif notice.kind == NoticeKind.RECEIPT:
        stop_chasing(centre, notice)
        _tell_sender(centre, notice, "notice/received", call=call)
    elif owed and not recipients.anyone_silent(centre, notice.ref):
        _tell_sender(centre, notice, "notice/all_answered", roll=roll(centre, notice))
    return _message("notice/answered", notice, call=call, covers=covers)


def pass_to_roll_caller(centre: Centre, person: Person, report: Received) -> Message | None:
    """Returns the line that tells the person that a roll call still waits for them, if one does."""

    def recent() -> list[Notice]:
        return centre.all(
            Notice, Notice.kind == NoticeKind.ROLL_CALL, Notice.created_at > centre.now - BARE_ANSWERS_FOR
        )

    for notice in centre.remembered(Notice, "roll calls", recent):
        if (call := recipients.find(centre, notice.ref, person)) and call.open:
            _tell_sender(centre, notice, "notice/said_instead", received=report)
            return _message("notice/roll_call_waits", notice)
    return None


def _standing_in(centre: Centre, notice: Notice, person: Person) -> Call:
    """Someone who was not called can answer as a deputy, or as a member who has joined since."""
    if person.deputy_for and notice.kind not in PERSONAL and recipients.find(centre, notice.ref, person.deputy_for):
        return recipients.enter(centre, notice.ref, person, person.deputy_for, chased=False)
    if people.belongs(centre.plan, person, notice.groups):
        return recipients.enter(centre, notice.ref, person, chased=False)
    raise Refusal("denied/not_yours", ref=notice.ref)


@dataclass(frozen=True)
class Roll:
    """Who has answered a notice, and who has not."""

    yes: list[Call]
    no: list[Call]
    silent: list[Call]
    told: list[Call]

    @property
    def asked(self) -> int:
        return len(self.yes) + len(self.no) + len(self.silent)

    def covering(self, call: Call) -> list[Person]:
        """The deputies who said yes in this person's place."""
        return [other.person for other in self.yes if other.in_place_of_id == call.person_id]


def roll(centre: Centre, notice: Notice) -> Roll:
    everyone = called(centre, notice)
    return Roll(
        yes=[call for call in everyone if call.answer == Answer.YES],
        no=[call for call in everyone if call.answer == Answer.NO],
        silent=[call for call in everyone if call.answer is None and call.chased and call.person.active],
        told=[call for call in everyone if call.answer is None and not call.chased],
    )


def progress(centre: Centre, notice: Notice) -> dict[int | None, dict[str, SentState]]:
    """For each call, how far its messages have got on each channel: the furthest that any of them did."""
    order = [SentState.FAILED, SentState.QUEUED, SentState.SENT, SentState.DELIVERED]
    sent = centre.all(Sent, Sent.about == notice.ref, col(Sent.call_id).is_not(None), col(Sent.state).in_(order))
    found: dict[int | None, dict[str, SentState]] = {}
    for message in sorted(sent, key=lambda message: order.index(message.state)):
        found.setdefault(message.call_id, {})[message.channel] = message.state
    return found


def _priority(notice: Notice) -> Priority:
    return Priority.URGENT if notice.urgent else Priority.NORMAL


def _message(template: str, notice: Notice, **facts: Any) -> Message:
    return Message(template, about=notice.ref, notice=notice, **facts)


def _tell_sender(centre: Centre, notice: Notice, template: str, **facts: Any) -> None:
    listeners = [notice.sender] if notice.sender.active else people.controllers(centre)
    sending.tell(centre, listeners, _message(template, notice, **facts), _priority(notice))


def _call_deputies(centre: Centre, notice: Notice, missing: list[Call]) -> list[recipients.Cover]:
    def message(absent: Person) -> Message:
        return _message("notice/deputy", notice, absent=absent)

    if notice.kind in PERSONAL:
        return [recipients.Cover(call.person, []) for call in missing]
    covers = recipients.call_deputies(centre, missing, message, _priority(notice), sender=notice.sender)
    for cover in covers:
        for deputy in cover.deputies:
            logs.record(centre, notice.ref, "deputy_called", note=deputy.name)
    if any(cover.deputies for cover in covers):
        # A deputy called after the last report must not go unanswered unnoticed.
        _report.within(centre, notice.ref, centre.plan.cascade.report)
    return covers


@timer("notice.repeat")
def _repeat(centre: Centre, due: Deadline) -> None:
    notice = centre.get(Notice, due.subject)
    if silent := recipients.silent(centre, notice.ref):
        logs.record(centre, notice.ref, "repeated")
        recipients.ask(centre, silent, _message("notice/again", notice), _priority(notice), everywhere=True)


@timer("notice.deputies")
def _turn_to_deputies(centre: Centre, due: Deadline) -> None:
    notice = centre.get(Notice, due.subject)
    covers = _call_deputies(centre, notice, recipients.silent(centre, notice.ref))
    if covers and not any(cover.deputies for cover in covers):
        _tell_sender(centre, notice, "notice/no_deputies", roll=roll(centre, notice))


@timer("notice.report")
def _report(centre: Centre, due: Deadline) -> None:
    notice = centre.get(Notice, due.subject)
    if recipients.silent(centre, notice.ref):
        logs.record(centre, notice.ref, "escalated", note=notice.sender.name)
        _tell_sender(centre, notice, "notice/missing", roll=roll(centre, notice))
        if notice.kind == NoticeKind.RECEIPT:
            _repeat.after(centre, notice.ref, RECEIPTS_EVERY)
            _report.after(centre, notice.ref, RECEIPTS_EVERY + centre.plan.cascade.repeat)


@timer("notice.unreached")
def _unreached(centre: Centre, due: Deadline) -> None:
    notice = centre.get(Notice, due.subject)
    if covers := _call_deputies(centre, notice, recipients.unreached(centre, notice.ref)):
        _tell_sender(centre, notice, "notice/unreached", covers=covers)


@timer("notice.lapse")
def _lapse(centre: Centre, due: Deadline) -> None:
    recipients.close(centre, recipients.of(centre, due.subject))


recipients.WHEN_UNREACHED[Notice.letter] = _unreached
