"""Chasing a warning until one person answers, the centre is activated, or the warning ends."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlmodel import col

from bot.centre.core import logs, people, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import ResponseBegun, on
from bot.centre.core.message import Message, Refusal
from bot.centre.core.timers import timer
from bot.centre.escalation import recipients
from bot.centre.escalation.moves import AskAgain, CallDeputies, Do
from bot.centre.escalation.policy import Policy, Rung, at_once, from_plan
from bot.centre.warnings import bulletins, suggestions
from bot.channels import abilities
from bot.delivery import outbox
from bot.delivery.contract import Priority
from store import Answer, Bulletin, Deadline, Person, Sent, SentKind


@dataclass(frozen=True)
class Together:
    """Bulletins that went out in one message and still wait for an answer, the gravest first."""

    bulletins: list[Bulletin]

    @property
    def ref(self) -> str:
        return self.bulletins[0].ref

    @property
    def incident_id(self) -> int | None:
        return self.bulletins[0].incident_id


def begin(centre: Centre, together: list[Bulletin]) -> None:
    ANSWER.start(centre, Together(together))
    _lapse.within(centre, together[0].ref, timedelta())


def ask(centre: Centre, together: list[Bulletin]) -> None:
    _reopen(centre, item := Together(together))
    asking = _say(centre, item, "warning/call")
    recipients.ask(centre, recipients.silent(centre, item.ref), asking, Priority.URGENT, everywhere=True)


def _reopen(centre: Centre, item: Together) -> None:
    for silent in recipients.silent(centre, item.ref):
        recipients.reopen(centre, silent)


def stop(centre: Centre, bulletin: Bulletin) -> None:
    """Only reminders are taken back: whoever has yet to get the warning itself still must."""
    if bulletin.chased and bulletin.told_with:
        _lapse.within(centre, bulletin.told_with, timedelta())
    bulletin.chased = False
    for call in recipients.of(centre, bulletin.ref):
        call.open = False
    outbox.withdraw(centre.session, centre.now, col(Sent.about) == bulletin.ref, col(Sent.kind) == SentKind.CHASE)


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
        covers = ANSWER.call_deputies(centre, Together(together), [call])
        return bulletins.message("warning/declined", first, deputies=[one for each in covers for one in each.deputies])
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


@on(ResponseBegun)
def _acted_on(centre: Centre, begun: ResponseBegun) -> None:
    if not centre.scope.exercise:
        _take(centre, centre.all(Bulletin, Bulletin.chased, ~col(Bulletin.untold)), begun.by, "acted_on")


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
    suggestion = suggestions.suggest(centre.current(), first, facts["reading"])
    return facts | {"others": others, "suggestion": suggestion}


def _say(centre: Centre, item: Together, template: str, **facts: Any) -> Message:
    return bulletins.message(template, item.bulletins[0], **_facts(centre, item.bulletins), **facts)


def _load(centre: Centre, ref: str) -> Together:
    return Together(_waiting(centre, centre.get(Bulletin, ref).told_with))


def _age(centre: Centre, item: Together) -> timedelta:
    return centre.now - (item.bulletins[0].told_at or item.bulletins[0].created_at)


def _next_repeat(centre: Centre, item: Together) -> timedelta:
    """At the cascade's last time, and then each time that the silence has doubled."""
    age, report = _age(centre, item), centre.plan.cascade.report
    return report - age if age < report else age


ANSWER = Policy(
    subject=lambda item: item.bulletins[0].told_with,
    load=_load,
    until=lambda item: not item.bulletins,
    say=_say,
    priority=lambda _item: Priority.URGENT,
    again="warning/again",
    to_deputy=lambda _item: "warning/deputy",
    rungs=[
        Rung(
            "warning.chase",
            from_plan("cascade.repeat"),
            [
                CallDeputies(when=lambda this: _age(this.centre, this.item) >= this.centre.plan.cascade.deputies),
                Do(_reopen),
                AskAgain(),
            ],
            every=_next_repeat,
        ),
        Rung("warning.deputies", from_plan("cascade.deputies"), [CallDeputies()]),
    ],
    letter=Bulletin.letter,
    unreached=Rung("warning.unreached", at_once, [CallDeputies(recipients.unreached)]),
    end=Rung("warning.long-unanswered", from_plan("lapses.chases")),
)


@timer("warning.lapse", by_the_clock=True, of_centre=True)
def _lapse(centre: Centre, due: Deadline) -> None:
    """Lets go of what has expired, so that a bare "ok" always means the gravest that still waits."""
    for bulletin in centre.all(Bulletin, Bulletin.told_with == due.subject, Bulletin.chased):
        if bulletin.current_until <= centre.now:
            stop(centre, bulletin)
    if together := _waiting(centre, due.subject):
        _reopen(centre, Together(together))
        _lapse.at(centre, due.subject, min(each.current_until for each in together))
