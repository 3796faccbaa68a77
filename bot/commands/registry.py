"""Declaring a command. Its arguments, its help and who may use it all come from the one declaration."""

import inspect
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from importlib import import_module
from typing import Any, TypeVar

from bot.centre.core import permissions
from bot.centre.core.message import Message
from bot.errors import UserError
from bot.plan.names import did_you_mean, name_key
from bot.plan.schema import Plan, Rank
from bot.understanding.parser import ANSWER_WORDS
from store import Person

FAMILIES = (
    "answers",
    "conversations",
    "reports",
    "look_up",
    "call_outs",
    "incidents",
    "warnings",
    "confirming",
    "tasks",
    "desk",
    "documents",
    "approvals",
    "checklists",
    "boards",
    "focus",
    "costs",
    "briefs",
    "duty",
    "posts",
    "reminders",
    "places",
    "wall",
    "console",
    "export",
    "erase",
    "roster",
    "menu",
)
"""The modules that declare commands, in the order that /menu lists them."""

Handler = TypeVar("Handler", bound=Callable[..., Message])


class Needs(Enum):
    """Which incident a command is for, when several are open and it has no reference."""

    ANY = auto()
    """Its sender's. If that is unclear, they are asked."""
    NONE = auto()
    """It is the centre's own business, or it must never wait."""
    OWN_WAY = auto()
    """Its handler decides."""


@dataclass(frozen=True)
class Question:
    name: str
    required: bool = False
    is_field: bool = True
    label: str = ""


@dataclass(frozen=True)
class Command:
    name: str
    handler: Callable[..., Message]
    """Takes the Turn; then its arguments, in the order typed; then its fields, as keyword-only parameters."""
    help: str
    usage: str
    rank: Rank
    example: str = ""
    aliases: tuple[str, ...] = ()
    when: Callable[[Plan, Person], bool] | None = None
    """What the plan must also allow this person."""
    paged: bool = False
    """By SMS, a long reply is cut to its top, and /more sends the rest."""
    listed: bool = True
    asks: tuple[str, ...] = ()
    """The optional arguments and fields that guided entry asks for, after the required ones."""
    sheet: tuple[Question, ...] = ()
    """The sections of a form, which guided entry asks for in place of arguments."""
    needs: Needs = Needs.ANY
    after_incident: bool = False
    """It can name an incident that has closed."""
    real: bool = False
    """It is never part of an exercise."""
    timeless: bool = False
    """It only records, looks or passes words on, so it does no harm when it arrives hours late."""
    passes_posts: bool = False
    """It takes a post or gives it back, so a post that is held only for an exercise does not bar it."""
    for_overseers: bool = False
    """The level above may use it, whatever their rank."""
    any_fields: bool = False
    """It reads its fields itself, or else is all free text, so one that it does not declare is not refused."""
    yields: bool = False
    """Plans may have given its name to a form or an answer word, and theirs comes first."""

    @property
    def is_answer(self) -> bool:
        return self.name in ANSWER_WORDS

    @property
    def is_harmless(self) -> bool:
        """It binds nobody but its sender."""
        return self.timeless or self.is_answer

    @property
    def takes_reference(self) -> bool:
        return self.usage.startswith((f"{self.name} REF", f"{self.name} [REF"))

    @property
    def summary(self) -> str:
        return self.help.partition("\n")[0]

    def allows(self, plan: Plan, person: Person) -> bool:
        has_rank = permissions.has_rank(plan, person, self.rank) or permissions.is_granted(plan, person, self.name)
        has_rank = has_rank or (self.for_overseers and permissions.oversees(plan, person))
        return has_rank and (self.when is None or self.when(plan, person))


Maker = Callable[[Plan], Iterable[Command]]
_MAKES = "makes_commands"
"""The attribute by which `commands` knows a declaration. Importing a module registers nothing."""


def command(name: str, *, usage: str, rank: Rank, **details: Any) -> Callable[[Handler], Handler]:
    """The handler's docstring is the command's help. `details` are further attributes of Command."""

    def declare(handler: Handler) -> Handler:
        declared = Command(name, handler, inspect.getdoc(handler) or "", usage, rank, **details)
        setattr(handler, _MAKES, lambda _plan: [declared])
        return handler

    return declare


def from_plan(maker: Maker) -> Maker:
    """Declares commands that are named by the plan, such as /sitrep."""
    setattr(maker, _MAKES, maker)
    return maker


def commands(plan: Plan) -> list[Command]:
    modules = [import_module(f"{__package__}.{family}") for family in FAMILIES]
    own = [
        value
        for module in modules
        for value in vars(module).values()
        if inspect.isfunction(value) and value.__module__ == module.__name__ and hasattr(value, _MAKES)
    ]
    taken = {*plan.forms, *(name_key(word) for _, its in plan.answer_words for word in its)}
    declared = (found for declaration in own for found in getattr(declaration, _MAKES)(plan))
    return [found for found in declared if not (found.yields and found.name in taken)]


def built_in(plan: Plan, name: str) -> Command | None:
    """A command that yields its name, unless the plan has taken that."""
    return found if (found := find(plan, name)) and found.yields else None


def find(plan: Plan, word: str) -> Command | None:
    # Telegram allows no hyphen in a command, so its menu spells them with underscores.
    return _by_name(plan).get(word.lower().replace("_", "-"))


@lru_cache(maxsize=8)
def _by_name(plan: Plan) -> dict[str, Command]:
    return {name: found for found in commands(plan) for name in (found.name, *found.aliases)}


def require_no_clash(plan: Plan) -> None:
    """Forms and answer words are commands, so none may take another's name."""
    names = Counter(name for found in commands(plan) for name in (found.name, *found.aliases))
    if taken := [form_id for form_id in plan.forms if names[form_id] > 1]:
        raise UserError(f"The plan's form '{taken[0]}' has the name of a built-in command. Give it another id.")
    officers = [found.name for found in commands(plan) if found.rank == Rank.OFFICER]
    for grant in (*plan.groups.values(), *plan.positions.values()):
        if wrong := [name for name in grant.may if name not in officers]:
            guess = did_you_mean(wrong[0], officers)
            raise UserError(f"'{wrong[0]}', under 'may' for {grant.title}, is no officer's command.{guess}")
    words = [name_key(word) for _, its in plan.answer_words for word in dict.fromkeys(map(name_key, its))]
    if unusable := [word for word in words if word in names or words.count(word) > 1 or not word.isalpha()]:
        raise UserError(
            f"The plan's answer word '{unusable[0]}' must be one word of letters, with no other meaning here."
        )
