"""Mistakes that only show when a plan is read against the bot's own commands and messages."""

from collections.abc import Iterator

from bot.commands import registry
from bot.errors import UserError
from bot.plan.schema import Plan
from bot.plan.schema.words import AnswerWords
from bot.plan.source import Problem
from bot.plan.wording import checks
from bot.understanding.explaining import Reader
from bot.understanding.language import languages_of


def problems(plan: Plan) -> Iterator[Problem | str]:
    # One form at a time, so that every clash is found, and each has its line.
    sound = {}
    for key, form in plan.forms.items():
        if clash := _clash(plan, forms={key: form}, answer_words=AnswerWords()):
            yield ("forms", key), clash
        else:
            sound[key] = form
    if clash := _clash(plan, forms=sound):
        yield ("answer_words",), clash
    yield from checks.problems(plan)
    yield from _in_sentences(plan)


def _in_sentences(plan: Plan) -> Iterator[str]:
    try:
        languages_of(plan).check()
    except UserError as mistake:
        yield str(mistake)
        return
    for file in plan.sentences:
        reader = Reader(plan, lambda name: registry.find(plan, name) is not None, file.language)
        for saying in (*file.sentences.orders, *file.sentences.questions):
            if not reader.may_use(name := saying.means.partition(" ")[0]):
                yield f"{file.path}: '{saying.means}' must start with a command, and there is no '{name}'."
        yield from (f"{file.path}: {failure}" for failure in reader.failed_tests(file.sentences))


def _clash(plan: Plan, **parts: object) -> str | None:
    try:
        registry.require_no_clash(plan.model_copy(update=parts))
    except UserError as mistake:
        return str(mistake)
    return None
