"""All that a message can be taken for."""

from dataclasses import dataclass

from bot.understanding.parser import Intent
from bot.understanding.phones import Reaction


@dataclass(frozen=True)
class Answer:
    """Yes, no or done, in the writer's own words."""

    word: str
    refs: tuple[str, ...]
    """What it could be an answer to."""
    note: str
    rule: str
    sure: bool = True
    news: bool = False
    asks: bool = False
    """It has a question in it too."""
    to_all: bool = False
    only_of_coming: bool = False
    has_opener: bool = False
    """It starts with a yes or a no, which could be meant for any question."""
    may_be_done: bool = False
    """It takes a task, in words that could also mean that it is finished."""


@dataclass(frozen=True)
class Report:
    rule: str = ""
    too_long: bool = False
    automatic: bool = False
    asks: bool = False
    """It is a question."""
    news: bool = True
    unclear: bool = False
    """It seems meant as an answer, but is neither yes nor no."""


@dataclass(frozen=True)
class Order:
    """It is offered as the first of these commands that could run."""

    intents: tuple[Intent, ...]
    rule: str
    at_once: bool = False
    """It only looks, or it has its reference, so it needs no yes."""
    otherwise: Intent | Answer | Report = Report()
    """What it is if none of them could."""
    whos: tuple[str, ...] = ()
    """For each command, the words that must all name its addressee."""
    needs_whom: bool = False
    """It is plainly an order, even if it names nobody. Not so "Road is blocked please send a truck"."""
    by_reference: bool = False
    """It is a command's name and a reference, which is enough only if that command takes one."""
    also_a_report: bool = False
    one_of: bool = False
    """Each command is for another item, so the writer must choose."""


@dataclass(frozen=True)
class Correction:
    """An edit is never run: the first text may already have been acted on."""

    now_says: "Said"


@dataclass(frozen=True)
class OptOut:
    pass


Said = Intent | Answer | Order | Reaction | Report
"""An Intent is a command or an answer in its exact form."""
Meaning = Said | Correction | OptOut
