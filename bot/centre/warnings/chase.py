"""Chasing a warning until one person answers, the centre is activated, or the warning ends."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.centre.warnings import bulletins, suggestions
from bot.channels import abilities
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Answer, Bulletin, Call, Deadline, Person, Sent

LONGEST = timedelta(hours=24)


def for_real(centre: Centre) -> Centre:
    return centre.within(None) if centre.is_drill(centre.incident_id) else centre


def begin(centre: Centre, first: Bulletin) -> None:
    _chase.after(centre, first.ref, centre.plan.cascade.repeat)
    _lapse.within(centre, first.ref, timedelta())


def ring(centre: Centre, together: list[Bulletin], template: str) -> None:
    silent = recipients.silent(centre, together[0].ref)
    for call in silent:
        call.open = True
    recipients.ask(centre, silent, _asking(centre, together, template), Priority.URGENT, everywhere=True)


def stop(centre: Centre, bulletin: Bulletin) -> None:
    """Only reminders are taken back: whoever has yet to get the warning itself still must."""
    if bulletin.chased and bulletin.told_with:
        _lapse.within(centre, bulletin.told_with, timedelta())
    bulletin.chased = False
    for call in recipients.of(centre, bulletin.ref):
        call.open = False
    outbox.withdraw(centre.session, centre.now, col(Sent.about) == bulletin.ref, col(Sent.template) == "warning/again")


def answer(centre: Centre, bulletin: Bulletin, person: Person, given: Answer, note: str) -> Message:
    if not permissions.may_answer_warning(centre, person, bulletin):
        raise Refusal("denied/not_yours", ref=bulletin.ref)
    together = _waiting(centre, bulletin.told_with)
    if not together:
        return bulletins.message("warning/settled", bulletin)
    first = together[0]
    call = recipients.find(centre, first.ref, person) or recipients.enter(centre, first.ref, person, chased=False)
    call.answer, call.answered_at, call.note, call.open = given, centre.now, note, False
    if given == Answer.NO:
        logs.record(centre, first.ref, "answered_no", person, note)
        return bulletins.message("warning/declined", first, deputies=_call_deputies(centre, together, [call]))
    # Elsewhere, a line appears under the message that they already have.
    called = [each.person for each in recipients.of(centre, first.ref)]
    unaware = [
        other
        for other in people.without(called, person)
        if not any(abilities(channel).buttons for channel in sending.addresses(centre, other))
    ]
    _take(centre, together, person, "taken", note)
    sending.tell(centre, unaware, bulletins.message("warning/taken_by", first))
    reply = bulletins.message("warning/taken", first, **_facts(centre, together))
    return reply if bulletin in together else reply.then(bulletins.message("warning/settled", bulletin))


def acted_on(centre: Centre, by: Person) -> None:
    """The centre has been activated, or a timeline started."""
    if not centre.is_drill(centre.incident_id):
        _take(centre, centre.all(Bulletin, Bulletin.chased, ~col(Bulletin.untold)), by, "acted_on")


def _take(centre: Centre, together: list[Bulletin], by: Person, how: str, note: str = "") -> None:
    for bulletin in together:
        bulletin.owner = by
        logs.record(centre, bulletin.ref, how, by, note)
        stop(centre, bulletin)


def _waiting(centre: Centre, told_with: str | None) -> list[Bulletin]:
    unanswered = centre.all(Bulletin, Bulletin.told_with == told_with, Bulletin.chased) if told_with else []
    return bulletins.worst_first(each for each in unanswered if each.current_until > centre.now)


def _facts(centre: Centre, together: list[Bulletin]) -> dict[str, Any]:
    first, *others = together
    facts = bulletins.in_full(centre, first)
    suggestion = suggestions.suggest(replace(centre, pinned=None), first, facts["reading"])
    return facts | {"others": others, "suggestion": suggestion}


def _asking(centre: Centre, together: list[Bulletin], template: str, **facts: Any) -> Message:
    return bulletins.message(template, together[0], **_facts(centre, together), **facts)


def _call_deputies(centre: Centre, together: list[Bulletin], missing: list[Call]) -> list[Person]:
    def message(absent: Person) -> Message:
        return _asking(centre, together, "warning/deputy", absent=absent)

    covers = recipients.call_deputies(centre, missing, message, Priority.URGENT, sender=None)
    deputies = [deputy for cover in covers for deputy in cover.deputies]
    for deputy in deputies:
        logs.record(centre, together[0].ref, "deputy_called", note=deputy.name)
    return deputies


@timer("warning.chase")
def _chase(centre: Centre, due: Deadline) -> None:
    """At the cascade's three times, and then each time that the silence has doubled."""
    if not (together := _waiting(centre, due.subject)):
        return
    first, cascade = together[0], centre.plan.cascade
    told_at = first.told_at or first.created_at
    age = centre.now - told_at
    if age >= cascade.deputies:
        _call_deputies(centre, together, recipients.silent(centre, first.ref))
    if not cascade.deputies <= age < cascade.report:
        logs.record(centre, first.ref, "repeated")
        ring(centre, together, "warning/again")
    following = next((step for step in (cascade.deputies, cascade.report) if step > age), 2 * age)
    if following < LONGEST:
        _chase.at(centre, due.subject, told_at + following)


@timer("warning.lapse", by_the_clock=True)
def _lapse(centre: Centre, due: Deadline) -> None:
    """Lets go of what has expired, so that a bare "ok" always means the gravest that still waits."""
    for bulletin in centre.all(Bulletin, Bulletin.told_with == due.subject, Bulletin.chased):
        if bulletin.current_until <= centre.now:
            stop(centre, bulletin)
    if together := _waiting(centre, due.subject):
        for call in recipients.silent(centre, together[0].ref):
            call.open = True
        _lapse.at(centre, due.subject, min(each.current_until for each in together))


@timer("warning.unreached")
def _unreached(centre: Centre, due: Deadline) -> None:
    if together := _waiting(centre, centre.get(Bulletin, due.subject).told_with):
        _call_deputies(centre, together, recipients.unreached(centre, together[0].ref))


recipients.WHEN_UNREACHED[Bulletin.letter] = _unreached
