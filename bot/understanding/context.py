"""What is known about a message besides its words."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from bot.plan.schema.words import AnswerWords
from bot.understanding.language import Language
from bot.understanding.replies import Asking


@dataclass(frozen=True)
class Subject:
    """Something that the writer has been asked, or has in hand."""

    ref: str
    asking: Asking
    text: str = ""


@dataclass(frozen=True)
class Context:
    languages: Sequence[Language]
    answer_words: AnswerWords
    subjects: Callable[[], Sequence[Subject]] = tuple
    """Called only if the words could be an answer."""
    approvals: Callable[[], Sequence[str]] = tuple
    """The references of what waits for the writer's approval. Called only if the words could decide one."""
    may_use: Callable[[str], bool] = lambda _command: False
    """Whether there is a command of this name that the writer may use."""
    board_named: Callable[[str], str | None] = lambda _words: None
    has_steps: Callable[[], bool] = bool
    """Whether the writer was last sent steps of a checklist. Called only if the words say no more than "all done"."""
    last_told_of: Callable[[], str] = str
    """The reference of what the bot last wrote to them about, which is what "it" means."""
    replying: bool = False
    edited: bool = False
    shares_contact: bool = False
    consent: bool | None = None
    """True if it is its channel's word for opting in, and False for opting out."""
    awaits_code: bool = False
    previewed: bool = False
    """A preview waits for the writer's word."""
