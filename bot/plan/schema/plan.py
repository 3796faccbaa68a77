"""The plan as a whole."""

from pathlib import Path
from zoneinfo import ZoneInfo

from pydantic import Field, PrivateAttr

from bot.plan.names import name_key
from bot.plan.schema.boards import Board
from bot.plan.schema.checklists import Checklist, Timeline
from bot.plan.schema.documents import Form
from bot.plan.schema.maps import Map, Place
from bot.plan.schema.people import Group, Position, Rota, Shifts
from bot.plan.schema.privacy import ChannelTest, Keep, MessageLog
from bot.plan.schema.publishing import Publishing
from bot.plan.schema.sentences import SentenceFile
from bot.plan.schema.values import Country, Id, Language, Strict, Who
from bot.plan.schema.warnings import Warnings
from bot.plan.schema.words import ENGLISH, AnswerWords, WordingFile
from bot.plan.schema.work import (
    Brief,
    Briefings,
    Cascade,
    Costs,
    Deactivation,
    FocusRules,
    Lapses,
    Mode,
    Periods,
    Release,
    Requests,
    Screening,
    Tasking,
)


class Plan(Strict):
    id: Id
    title: str
    centre: str
    source: str = ""
    timezone: ZoneInfo
    country: Country
    emergency_number: str
    language: Language = ENGLISH
    answer_words: AnswerWords = AnswerWords()
    groups: dict[Id, Group]
    positions: dict[Id, Position]
    desk: Who = Field(min_length=1)
    modes: dict[Id, Mode] = Field(min_length=1)
    deactivation: Deactivation = Deactivation()
    screening: Screening = Screening()
    messages: MessageLog = MessageLog()
    keep: Keep = Keep()
    channel_test: ChannelTest | None = None
    release: Release | None = None
    cascade: Cascade = Cascade()
    lapses: Lapses = Lapses()
    tasking: Tasking = Tasking()
    shifts: Shifts = Shifts()
    rota: Rota = Rota()
    commanders: Who = []
    """Who may take command, besides controllers."""
    focus: FocusRules = FocusRules()
    requests: Requests = Requests()
    costs: Costs = Costs()
    briefs: dict[Id, Brief] = {}
    briefings: Briefings | None = None
    periods: Periods | None = None
    checklists: dict[Id, Checklist] = {}
    timelines: dict[Id, Timeline] = {}
    boards: dict[Id, Board] = {}
    forms: dict[Id, Form]
    cap: Publishing | None = None
    warnings: Warnings = Warnings()
    places: dict[str, Place] = {}
    map: Map = Map()
    _folder: Path = PrivateAttr(default_factory=Path)
    _wording: list[WordingFile] = PrivateAttr(default_factory=list)
    _sentences: list[SentenceFile] = PrivateAttr(default_factory=list)

    def beside(self, name: str) -> Path:
        """A file that the plan names."""
        return self._folder / name

    def lies_in(self, folder: Path) -> None:
        self._folder = folder

    @property
    def sentences(self) -> list[SentenceFile]:
        """The centre's own, from the same folder as its wording."""
        return self._sentences

    @property
    def wording(self) -> list[WordingFile]:
        """From the folder beside the plan file; no key of the file itself."""
        return self._wording

    def __hash__(self) -> int:
        return hash(self.id)

    def title_of(self, who: str) -> str:
        """The title of a group or position; the id itself if the plan no longer has it."""
        entry = self.groups.get(who) or self.positions.get(who)
        return entry.title if entry else who

    def board_named(self, words: str) -> str | None:
        """The board whose id or title has one of these words; or else the only one with such a field."""
        stems = {word.removesuffix("s") for word in name_key(words).split() if len(word) > 3}

        def has_one(*names: str) -> bool:
            return any(word.removesuffix("s") in stems for word in name_key(" ".join(names)).split())

        titled = [key for key, board in self.boards.items() if has_one(key, board.title)]
        by_field = [key for key, board in self.boards.items() if has_one(*board.fields)]
        return next(iter(titled or (by_field if len(by_field) == 1 else [])), None)

    def mode_title(self, mode: str) -> str:
        return self.modes[mode].title if mode in self.modes else mode
