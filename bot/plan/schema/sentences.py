"""What a file of sentences holds. It says how people put things in one language."""

from enum import StrEnum
from pathlib import Path

from pydantic import Field

from bot.plan.schema.values import Strict


class Cue(StrEnum):
    """What a run of words shows about its clause."""

    FILLER = "filler"
    YES = "yes"
    OK = "ok"
    NO = "no"
    REFUSE = "refuse"
    OBSTACLE = "obstacle"
    EXCUSE = "excuse"
    APOLOGY = "apology"
    OWN = "own"
    PERSONAL = "personal"
    REASON = "reason"
    HARMLESS = "harmless"
    UNSURE = "unsure"
    CONDITION = "condition"
    CAVEAT = "caveat"
    ELSEWHERE = "elsewhere"
    COMMIT = "commit"
    ARRIVAL = "arrival"
    PROMISE = "promise"
    FINISH = "finish"
    RESULT = "result"
    PAST = "past"
    PARTIAL = "partial"
    PROGRESS = "progress"
    SAFE = "safe"
    PLEA = "plea"
    DANGER = "danger"
    NEWS = "news"
    QUESTION = "question"
    EVERYTHING = "everything"
    APPROVE = "approve"
    OBJECT = "object"
    UNDO = "undo"
    CANCEL = "cancel"
    ACCEPT = "accept"
    SKIP = "skip"
    ALL = "all"


class Situation(StrEnum):
    """What the writer of a test sentence has been asked."""

    CALL_OUT = "call-out"
    ROLL_CALL = "roll-call"
    TASK = "task"
    TAKEN = "taken-task"
    APPROVAL = "approval"
    NOTHING = "nothing"


class Saying(Strict):
    means: str
    say: list[str] = Field(min_length=1)
    also_a_report: bool = False
    """It may as well be news, so the desk gets it at once."""


class Triage(Strict):
    """What raises a report at the desk."""

    life: list[str] = []
    health: list[str] = []
    serious: list[str] = []
    concern: list[str] = []
    harmless: list[str] = []
    negations: list[str] = []
    between: list[str] = []
    slips: list[str] = []
    never_slips: list[str] = []
    common_words: list[str] = []
    figures: dict[str, list[str]] = {}
    not_counts: list[str] = []


class Sentences(Strict):
    spellings: dict[str, list[str]] = {}
    slips: list[str] = []
    never_slips: list[str] = []
    lists: dict[str, list[str]] = {}
    cues: dict[Cue, list[str]] = {}
    contrasts: list[str] = []
    joiners: list[str] = []
    others: list[str] = []
    prepositions: list[str] = []
    endings: dict[str, list[str]] = {}
    irregular: dict[str, list[str]] = {}
    small_words: list[str] = []
    arrivals: list[str] = []
    not_arrivals: list[str] = []
    after_a_time: list[str] = []
    numbers: dict[str, int] = {}
    beside_a_number: list[str] = []
    automatic: list[str] = []
    likes: list[str] = []
    reactions: list[str] = []
    signatures: list[str] = []
    sign_offs: list[str] = []
    footers: list[str] = []
    orders: list[Saying] = []
    times: list[Saying] = []
    deadlines: list[Saying] = []
    urgency: list[str] = []
    politeness: list[str] = []
    not_needs: list[str] = []
    everyday_words: list[str] = []
    after_a_noun: list[str] = []
    questions: list[Saying] = []
    sections: dict[str, list[str]] = {}
    triage: Triage = Triage()
    never: list[str] = []
    """Whole messages that are always reports, whatever else would match them."""
    tests: dict[Situation, dict[str, list[str]]] = {}
    """Sentences, by their writer's situation, and then by what each must be taken for."""


class SentenceFile(Strict):
    path: Path
    language: str
    sentences: Sentences
