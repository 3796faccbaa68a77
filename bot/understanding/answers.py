"""Which of the things that its writer was asked a message answers. `replies` reads it against each."""

from collections.abc import Sequence
from dataclasses import replace

from bot.plan.schema.sentences import Cue
from bot.understanding.clauses import Reading, read_clause
from bot.understanding.context import Subject
from bot.understanding.parser import DONE, NO, UPDATE, YES, Intent, refs_in, take_refs, tidy
from bot.understanding.replies import Asking, Reply, has_news, read_reply
from bot.understanding.taken_for import Answer, Report
from bot.understanding.task_words import task_words

_ANSWERED = (Asking.ANSWERED, Asking.ROLL_ANSWERED)
_IN_HAND = (Asking.TAKEN, *_ANSWERED)
"""These wait for no yes or no."""
_ONLY_OFFERED = (Asking.OTHER, Asking.ANSWERED)
_CHECKED = (Asking.NOTICE, Asking.TASK, Asking.OTHER, Asking.ANSWERED)


def is_sure(said: Intent | Answer | Report) -> bool:
    return isinstance(said, Intent) or (isinstance(said, Answer) and said.sure)


def checked(exact: Intent, text: str, read: Sequence[Reading], subjects: Sequence[Subject]) -> Intent | Answer | Report:
    """A yes in the exact form stands, unless the rest of it says otherwise."""
    if exact.name != YES or len(subjects) != 1 or subjects[0].asking not in _CHECKED:
        return exact
    refs, note = take_refs(exact.rest)
    reply = read_reply(read, Asking.NOTICE)
    own = Answer(YES, (subjects[0].ref,), tidy(note), "the exact form", news=has_news(read), asks=_asks(read))
    if reply is None:
        return Report("question", asks=True, news=own.news) if own.asks else own
    if reply.word == NO:
        return replace(own, word=NO, note=tidy(note if refs else text), rule=reply.rule)
    return Report(reply.rule, unclear=True) if reply.word is None and any(map(_casts_doubt, read)) else own


def _casts_doubt(clause: Reading) -> bool:
    is_objection = clause.cue == Cue.OBSTACLE and clause.clause.contrasts
    return is_objection or clause.cue in (Cue.UNSURE, Cue.REFUSE, Cue.EXCUSE) or bool(clause.shows(Cue.CONDITION))


def _asks(read: Sequence[Reading]) -> bool:
    return any(each.cue == Cue.QUESTION for each in read)


def answer_in(text: str, read: Sequence[Reading], subjects: Sequence[Subject]) -> Intent | Answer | Report | None:
    """None if it has nothing to do with any of them. A Report is meant as an answer, but is unclear."""
    replies = _likeliest(read, subjects)
    if not replies:
        return None
    first, *others = replies.values()
    is_awaited, is_bare = any(each.asking not in _IN_HAND for each in replies), all(each.is_bare for each in read)
    if first.word is None or any(other.word != first.word for other in others):
        return Report(first.rule, unclear=True, asks=_asks(read)) if is_awaited else None
    if first.word == UPDATE and (others or not first.sure):
        return None
    to_all = any(each.shows_anywhere(Cue.EVERYTHING) for each in read)
    if is_bare and is_awaited and not to_all:
        # "Roger" is "ok" in all things.
        return Intent(first.word, " ".join(refs_in(text)), slashless=True)
    return Answer(
        first.word,
        tuple(each.ref for each in replies),
        "" if is_bare else tidy(take_refs(text)[1]),
        first.rule,
        # With several, the writer is asked which in any case.
        sure=all(reply.sure for reply in replies.values()) or (bool(others) and is_awaited and first.word != DONE),
        news=first.word == UPDATE or has_news(read, first.word),
        only_of_coming=all(each.is_bare or each.cue in (Cue.ARRIVAL, Cue.COMMIT) for each in read),
        asks=_asks(read),
        may_be_done=first.may_be_done and not others,
        to_all=to_all,
        has_opener=read[0].opener is not None,
    )


def _likeliest(read: Sequence[Reading], subjects: Sequence[Subject]) -> dict[Subject, Reply]:
    replies: dict[Subject, Reply] = {}
    named_in_words = []
    for subject in subjects:
        its = _against_task(read, subject) if subject.asking in (Asking.TASK, Asking.TAKEN) else read
        if reply := read_reply(its, subject.asking):
            replies[subject] = replace(reply, sure=reply.sure and subject.asking not in _ONLY_OFFERED)
        named_in_words += [subject] if any(each.marked != each.clause.words for each in its) else []
    # What has been answered already counts only if nothing else could be meant.
    meant = [each for each in replies if each.asking not in _ANSWERED and replies[each].word != UPDATE] or list(replies)
    words = {replies[each].word for each in meant}
    if len(words) > 1 or words <= {DONE, UPDATE}:
        by_words, sure = (
            [each for each in meant if each in named_in_words],
            [each for each in meant if replies[each].sure],
        )
        meant = by_words or sure or meant
    # "On my way to the wharf" may be about the wharf task that is taken, and not about the one that waits.
    is_of_another = bool(named_in_words) and not any(each in named_in_words for each in meant)
    return {each: replace(replies[each], sure=False) if is_of_another else replies[each] for each in meant}


def _against_task(read: Sequence[Reading], task: Subject) -> list[Reading]:
    return [read_clause(each.language, each.clause, task_words(each.language, task.text)) for each in read]
