"""The cascade that chases a notice's answers, and the roll of who has given one."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from sqlmodel import col, func, or_, select

from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.centre.escalation import recipients
from bot.centre.escalation.moves import AskAgain, CallDeputies, Do, Tell, has_covers, who_is_missing
from bot.centre.escalation.policy import Policy, Round, Rung, When, at_once, from_plan
from bot.centre.notices import ringing
from bot.centre.notices.words import first_words, message, priority
from store import Answer, Call, Notice, NoticeKind, Person

BARE_ANSWERS_FOR = timedelta(hours=24)
"""After this long, a plain "ok" is unlikely to mean the notice; with its reference it still counts."""
RECEIPTS_EVERY = timedelta(hours=1)
RECEIPT_REPEATS = 3
PERSONAL = (NoticeKind.ROLL_CALL, NoticeKind.TEST, NoticeKind.SWAP)
"""No deputy can say that someone else is safe, that their phone works, or that they agree to a swap."""


@dataclass(frozen=True)
class Roll:
    """Who has answered a notice, and who has not."""

    yes: list[Call]
    no: list[Call]
    silent: list[Call]
    """All who owe a yes or a no, whether or not they have written something else."""
    told: list[Call]

    @property
    def unheard(self) -> list[Call]:
        return [call for call in self.silent if not call.said_id]

    @property
    def unclear(self) -> list[Call]:
        return [call for call in self.silent if call.said_id]

    @property
    def asked(self) -> int:
        return len(self.yes) + len(self.no) + len(self.silent)

    def covering(self, call: Call) -> list[Person]:
        """The deputies who said yes in this person's place."""
        return [other.person for other in self.yes if other.in_place_of_id == call.person_id]


def roll(centre: Centre, notice: Notice) -> Roll:
    everyone = recipients.of(centre, notice.ref)
    return Roll(
        yes=[call for call in everyone if call.answer == Answer.YES],
        no=[call for call in everyone if call.answer == Answer.NO],
        silent=list(filter(recipients.is_silent, everyone)),
        told=[call for call in everyone if call.answer is None and not call.chased],
    )


def tally(centre: Centre, ref: str) -> dict[str, int]:
    """Counted by the database, since it follows every answer to a call-out of thousands."""
    counting = select(Call.answer, func.count()).where(Call.ref == ref, or_(Call.chased, col(Call.answer).is_not(None)))
    counts = dict(centre.session.exec(counting.group_by(col(Call.answer))).all())
    return {"yes": counts.get(Answer.YES, 0), "no": counts.get(Answer.NO, 0), "silent": counts.get(None, 0)}


def watchers(centre: Centre, notice: Notice) -> list[Person]:
    return people.hearing_for(centre, notice.sender, notice.created_at)


def _is_receipt(notice: Notice) -> bool:
    return notice.kind == NoticeKind.RECEIPT


def _anyone_silent(this: Round) -> bool:
    return recipients.anyone_silent(this.centre, this.item.ref)


def _lacks_deputies(this: Round) -> bool:
    deputy = this.centre.last(Call, Call.ref == this.item.ref, col(Call.in_place_of_id).is_not(None))
    return _anyone_silent(this) and this.item.kind not in PERSONAL and deputy is None


def _while_silent(when: When) -> When:
    return lambda centre, notice: when(centre, notice) if recipients.anyone_silent(centre, notice.ref) else None


def _with_roll(this: Round) -> dict[str, Any]:
    return {"roll": roll(this.centre, this.item)}


def _next_for_a_receipt(centre: Centre, notice: Notice) -> timedelta | None:
    has_more = centre.now - notice.created_at < RECEIPTS_EVERY * (RECEIPT_REPEATS - 1)
    return RECEIPTS_EVERY if _is_receipt(notice) and has_more else None


CASCADE = Policy(
    until=lambda notice: notice.closed_at is not None,
    say=lambda _centre, notice, template, **facts: message(template, notice, **facts),
    priority=priority,
    first_words=first_words,
    again="notice/again",
    batch_timer="notice.batch",
    to_deputy=lambda notice: None if notice.kind in PERSONAL else "notice/deputy",
    sender=lambda notice: notice.sender,
    rungs=[
        Rung("notice.ring", _while_silent(ringing.wait_before), [Do(ringing.ring_the_silent)], again_for_deputies=True),
        Rung(
            "notice.repeat",
            _while_silent(from_plan("cascade.repeat")),
            [AskAgain()],
            every=_while_silent(_next_for_a_receipt),
        ),
        Rung(
            "notice.deputies",
            _while_silent(lambda centre, notice: None if notice.kind in PERSONAL else centre.plan.cascade.deputies),
            [CallDeputies()],
        ),
        Rung(
            "notice.report",
            _while_silent(from_plan("cascade.report")),
            [
                Tell(watchers, "notice/no_deputies", _with_roll, escalates=True, when=_lacks_deputies),
                Tell(
                    watchers,
                    "notice/missing",
                    _with_roll,
                    escalates=True,
                    when=lambda this: _anyone_silent(this) and not _lacks_deputies(this),
                ),
            ],
            again_for_deputies=True,
        ),
    ],
    letter=Notice.letter,
    unreached=Rung(
        "notice.unreached",
        at_once,
        [CallDeputies(recipients.unreached), Tell(watchers, "notice/unreached", who_is_missing, when=has_covers)],
    ),
    end=Rung(
        "notice.lapse",
        lambda centre, notice: centre.plan.lapses.chases if _is_receipt(notice) else BARE_ANSWERS_FOR,
        [
            Do(lambda centre, notice: recipients.close_all(centre, notice.ref)),
            Tell(
                watchers,
                "notice/given_up",
                _with_roll,
                when=lambda this: _is_receipt(this.item) and _anyone_silent(this),
            ),
        ],
    ),
)
