"""Whether a message answers what its writer was asked. The whole of it decides, and doubt changes nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import Reading
from bot.understanding.parser import DONE, NO, UPDATE, YES

LONGEST_ASIDE = 2
"""Words that show nothing are news if there are more of them in a clause than this."""


class Asking(StrEnum):
    """What a person has been asked, or has in hand."""

    NOTICE = "notice"
    ROLL_CALL = "roll call"
    TASK = "task"
    TAKEN = "taken task"
    ANSWERED = "answered notice"
    ROLL_ANSWERED = "answered roll call"
    OTHER = "other"
    """A handover, a warning or something to note, whose answer cannot be taken back."""


@dataclass(frozen=True)
class Reply:
    word: str | None
    """None: it is about the question, but is neither yes nor no."""
    rule: str
    sure: bool = True
    """Otherwise it is only offered."""
    may_be_done: bool = False


def read_reply(clauses: Sequence[Reading], asking: Asking) -> Reply | None:
    """None if it has nothing to do with what was asked."""
    said = [each for each in clauses if each.cue != Cue.QUESTION]
    if asking in (Asking.ROLL_CALL, Asking.ROLL_ANSWERED):
        reply = _safe(clauses)
        # A call for help counts at once. Taking one back is asked about.
        return reply and replace(reply, sure=asking == Asking.ROLL_CALL or reply.word == NO)
    if doubt := _doubt(said):
        return (_progress(said) if asking == Asking.TAKEN else None) or Reply(None, doubt)
    refusal, acceptance = _last(said, Cue.REFUSE), _last(said, Cue.COMMIT)
    if refusal:
        return _settled(said, refusal, acceptance) if acceptance else Reply(NO, refusal.rule)
    finished = _finished(clauses, asking) if asking in (Asking.TASK, Asking.TAKEN) else None
    if asking == Asking.TAKEN:
        return finished or _given_back(said) or _progress(said)
    if finished and _last(said, Cue.FINISH):
        return finished
    reply = _accepted(clauses, acceptance) if acceptance else _by_openers(clauses)
    # A task can send someone to the airport, but a call-out seldom does.
    if reply and acceptance and asking == Asking.NOTICE and acceptance.shows_anywhere(Cue.ELSEWHERE):
        return replace(reply, sure=False)
    if reply and reply.word == YES and asking == Asking.TASK and any(each.shows(Cue.PAST) for each in said):
        return replace(reply, may_be_done=reply.sure)
    if not finished or (reply and reply.word == NO and not _denies_need(said)):
        return reply
    # "Ok, road closed" is a yes for certain, and perhaps more.
    return replace(reply, may_be_done=True) if reply and reply.word == YES and reply.sure else finished


def _accepted(clauses: Sequence[Reading], acceptance: Reading) -> Reply:
    blocked = _last(clauses[clauses.index(acceptance) :], Cue.OBSTACLE, Cue.EXCUSE)
    return Reply(None, blocked.rule) if blocked and blocked.clause.contrasts else Reply(YES, acceptance.rule)


def _denies_need(said: Sequence[Reading]) -> bool:
    """ "Sorry, we closed it an hour ago" apologises for nothing."""
    return not any(each.is_bare and each.opener == Cue.NO for each in said) and any(
        each.shows(Cue.PAST) for each in said
    )


def has_news(clauses: Sequence[Reading], word: str | None = None) -> bool:
    """Whether an answer also says something that the desk should read. The reason for a no is its sender's to read."""

    def tells(clause: Reading) -> bool:
        is_unread = clause.cue in (None, Cue.HARMLESS) and word != NO
        is_answer = clause.cue == Cue.QUESTION or clause.shows(Cue.SAFE)
        return not is_answer and (is_unread or bool(clause.shows(Cue.NEWS)))

    return any(each.shows(Cue.DANGER) or (each.size > LONGEST_ASIDE and tells(each)) for each in clauses)


def _last(clauses: Sequence[Reading], *cues: Cue) -> Reading | None:
    return next((each for each in reversed(clauses) if each.cue in cues), None)


def _doubt(said: Sequence[Reading]) -> str:
    """A condition counts in the clause that answers, and not in a "call me if the gate is locked" beside it."""
    for place, each in enumerate(said):
        # In "on my way, maybe 40 mins", only the time is in doubt.
        if each.cue == Cue.UNSURE and not (each.shows(Cue.ARRIVAL) and _last(said[:place], Cue.COMMIT)):
            later = [one for one in said[place + 1 :] if one.cue in (Cue.COMMIT, Cue.REFUSE) and one.clause.contrasts]
            refused = _last(said[:place], Cue.REFUSE) or any(
                one.opener == Cue.NO and one.is_bare for one in said[:place]
            )
            if not (later or refused):
                return each.rule
        answers = each.cue in (Cue.COMMIT, Cue.ARRIVAL, Cue.PROMISE) or (each.cue is None and each.opener)
        if answers and (rule := each.shows(Cue.CONDITION) or each.shows(Cue.UNSURE)):
            return rule
    return ""


def _settled(said: Sequence[Reading], refusal: Reading, acceptance: Reading) -> Reply:
    """Of a yes and a no, the later stands. A yes that does not plainly correct the no is asked about."""
    if said.index(refusal) > said.index(acceptance):
        return Reply(NO, refusal.rule)
    between = said[said.index(refusal) + 1 : said.index(acceptance) + 1]
    corrects = any(each.clause.contrasts or each.opener == Cue.YES for each in between)
    return Reply(YES, acceptance.rule) if corrects else Reply(None, "it says both yes and no")


def _finished(clauses: Sequence[Reading], asking: Asking) -> Reply | None:
    said = [each for each in clauses if each.cue != Cue.QUESTION]
    unfinished = any(each.shows(Cue.PARTIAL) for each in said)
    promised = _last(said, Cue.COMMIT, Cue.PROMISE)
    if finish := _last(said, Cue.FINISH):
        troubled = unfinished or promised or _last(said, Cue.OBSTACLE) or any(each.clause.contrasts for each in said)
        return Reply(DONE, finish.rule, sure=not troubled)
    is_objection = asking == Asking.TASK and any(each.clause.contrasts for each in said)
    if unfinished or is_objection or (promised and asking == Asking.TASK) or _last(said, Cue.OBSTACLE, Cue.EXCUSE):
        return None
    telling = [
        each for each in said if each.cue in (None, Cue.HARMLESS) and (asking == Asking.TAKEN or not each.is_bare)
    ]
    rule = next(filter(None, (each.shows(Cue.PAST) or each.shows_anywhere(Cue.RESULT) for each in telling)), "")
    return Reply(DONE, rule, sure=False) if rule else None


def _progress(said: Sequence[Reading]) -> Reply | None:
    rule = next(filter(None, (each.shows_anywhere(Cue.PROGRESS) for each in said)), "")
    return Reply(UPDATE, rule) if rule else None


def _given_back(said: Sequence[Reading]) -> Reply | None:
    """Someone at work reports many troubles, so only a plain refusal gives a task back unasked."""
    bare_no = next((each for each in said if each.is_bare and each.opener == Cue.NO), None)
    trouble = _last(said, Cue.EXCUSE) or (bare_no if len(said) == 1 or _last(said, Cue.OBSTACLE) else None)
    return Reply(NO, trouble.rule, sure=False) if trouble else None


def _by_openers(clauses: Sequence[Reading]) -> Reply | None:
    """No clause plainly accepts or refuses, so it rests on a yes or no, and on what stands beside it."""
    said = [each for each in clauses if each.cue != Cue.QUESTION]
    # "No water here" and "yes there are three injured" only start like answers.
    alone = [each for each in said if each.opener and (each.is_bare or _goes_on_about_self(each))]
    stance = alone[-1] if alone else None
    trouble, promise = _last(said, Cue.EXCUSE) or _last(said, Cue.OBSTACLE), _last(said, Cue.PROMISE, Cue.ARRIVAL)
    rest = [each for each in said if not each.is_bare and each.cue in (None, Cue.HARMLESS)]
    if stance and stance.opener == Cue.NO:
        agreed = any(each.opener != Cue.NO for each in alone if each.is_bare)
        if promise and not trouble and not promise.clause.contrasts and agreed:
            return Reply(YES, promise.rule)
        corrected = stance.clause.contrasts or alone[0].opener == Cue.NO or stance is alone[0]
        return Reply(NO, stance.rule) if corrected or trouble else Reply(None, "it says both yes and no")
    if trouble:
        if promise and said.index(promise) > said.index(trouble) and trouble.cue == Cue.OBSTACLE:
            return Reply(None, "it says both yes and no")
        is_plain = bool(trouble.cue == Cue.EXCUSE or _apologises(said) or trouble.shows(Cue.OWN))
        return (
            Reply(NO, trouble.rule)
            if is_plain and not (stance and not trouble.clause.contrasts and not _apologises(said))
            else Reply(None, trouble.rule)
        )
    if promise:
        is_plain = bool(stance) or not rest or promise.clause.contrasts or promise.cue == Cue.ARRIVAL
        return Reply(YES, promise.rule, sure=is_plain)
    reasons = (each.shows_anywhere(Cue.REASON) for each in rest)
    if (
        _apologises(said)
        and not any(each.cue == Cue.HARMLESS and not each.shows(Cue.APOLOGY) for each in rest)
        and (reason := next(filter(None, reasons), ""))
    ):
        return Reply(NO, reason)
    if stance is None:
        led = next((each for each in said if each.opener in (Cue.YES, Cue.OK)), None)
        return Reply(None, f"{led.rule}, but the rest is no answer") if led else None
    objections = (each for each in rest if not each.shows(Cue.CAVEAT) or each.shows(Cue.DANGER))
    if any(each.clause.contrasts or _is_news(each) or each.opener == Cue.NO for each in objections):
        return Reply(None, f"{stance.rule}, but the rest is no answer")
    questions = [each for each in clauses if each.cue == Cue.QUESTION]
    if any(each.clause.contrasts or (stance.opener == Cue.OK and not rest) for each in questions):
        return None
    return Reply(YES, stance.rule)


def _goes_on_about_self(clause: Reading) -> bool:
    if clause.cue is None:
        return clause.opener != Cue.OK and bool(clause.shows(Cue.PERSONAL)) and not _is_news(clause)
    return clause.cue != Cue.HARMLESS


def _is_news(clause: Reading) -> bool:
    return bool(clause.shows(Cue.DANGER) or (clause.shows(Cue.NEWS) and not clause.shows(Cue.PERSONAL)))


def _apologises(said: Sequence[Reading]) -> bool:
    return any(each.shows_anywhere(Cue.APOLOGY) for each in said)


def _safe(clauses: Sequence[Reading]) -> Reply | None:
    """Only words that say nothing else mark someone safe. Anything more is read by whoever called the roll."""
    if plea := next(filter(None, (each.shows(Cue.PLEA) for each in clauses if each.cue != Cue.QUESTION)), ""):
        return Reply(NO, plea)
    if any(each.shows(Cue.DANGER) or each.cue == Cue.QUESTION for each in clauses):
        return None
    rules = [
        each.shows_anywhere(Cue.SAFE) if not each.is_bare else each.rule or each.shows_anywhere(Cue.SAFE)
        for each in clauses
    ]
    if all(each.is_bare for each in clauses) and {each.opener for each in clauses} - {None} == {Cue.NO}:
        return Reply(NO, "".join(rules))
    settled = all(each.opener != Cue.NO and (each.is_bare or rule) for each, rule in zip(clauses, rules, strict=True))
    return Reply(YES, next(filter(None, rules))) if settled and any(rules) else None
