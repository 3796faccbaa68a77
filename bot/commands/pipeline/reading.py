"""Telling the reader of words what it must know about a message: who wrote it, and what they have been asked."""

from dataclasses import replace
from functools import cache, partial

from bot.centre.approvals import confirmations
from bot.centre.channels import consent
from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.centre.views import pending_answers, subjects
from bot.channels import abilities
from bot.commands import registry
from bot.commands.pipeline import guided_entry
from bot.commands.pipeline.turn import Turn
from bot.understanding.context import Context
from bot.understanding.language import languages_of
from bot.understanding.phones import without_signature
from store import Received, SentKind


def unsigned(turn: Turn, text: str) -> str:
    if "\n" not in text:
        return text
    names = [turn.person.name, people.position_of(turn.plan, turn.person).title]
    return without_signature(text, names, turn.languages)


def of_stranger(centre: Centre, received: Received, text: str) -> Context:
    return Context(
        languages_of(centre.plan).for_writer(None),
        centre.plan.answer_words,
        replying=received.replies_to is not None,
        edited=received.edited,
        shares_contact=bool(received.own_phone),
        consent=consent.given_in(received, text),
    )


def of_turn(turn: Turn, text: str) -> Context:
    centre, person = turn.centre, turn.person
    held = confirmations.pending(centre, person) if guided_entry.current(centre, person) is None else None

    def may_use(name: str) -> bool:
        command = registry.find(turn.plan, name)
        return command is not None and command.allows(turn.plan, person)

    return replace(
        of_stranger(centre, turn.received, text),
        languages=turn.languages,
        subjects=cache(lambda: [each for each in subjects.of(centre, person) if _could_be_about(turn, each.ref)]),
        approvals=lambda: [ref for ref in subjects.approvals(centre, person) if _could_be_about(turn, ref)],
        has_steps=lambda: bool(pending_answers.steps_just_sent(centre, person)),
        last_told_of=partial(_last_told_of, turn),
        may_use=may_use,
        board_named=turn.plan.board_named,
        previewed=held is not None,
        awaits_code=held is not None and abilities(held.received.channel).forgeable,
    )


def _last_told_of(turn: Turn) -> str:
    sent = turn.quoted or pending_answers.last_sent(turn.centre, turn.person)
    return (sent.about if sent else None) or ""


def _could_be_about(turn: Turn, ref: str) -> bool:
    """A reply to one of the bot's messages is about that message's item alone."""
    if turn.quoted is None:
        return turn.received.replies_to is None
    return turn.quoted.kind == SentKind.OFFER or turn.quoted.about == ref
