"""Boards: their fields and totals."""

from enum import StrEnum

from bot.plan.schema.values import Strict, Titled, Who


class FieldType(StrEnum):
    TEXT = "text"
    NUMBER = "number"
    AMOUNT = "amount"
    CHOICE = "choice"
    TIME = "time"
    LENGTH = "length"


class BoardField(Strict):
    type: FieldType = FieldType.TEXT
    choices: list[str] = []


class Total(Strict):
    sum: str | None = None
    """Without it, the rows are counted."""
    where: dict[str, list[str]] = {}


class View(StrEnum):
    ROWS = "rows"
    HISTORY = "history"
    FOCUS = "focus"
    ACTIONS = "actions"


class Board(Titled):
    key: str = "place"
    fields: dict[str, BoardField] = {}
    totals: dict[str, Total] | None = None
    rows: dict[str, dict[str, str]] = {}
    shows: View = View.ROWS
    of: str | None = None
    visible_to: Who | None = None
    """Who may see its rows. Others see only its totals."""

    @property
    def figures(self) -> list[str]:
        """The fields that can be added up."""
        return [name for name, field in self.fields.items() if field.type in (FieldType.NUMBER, FieldType.AMOUNT)]

    @property
    def all_totals(self) -> dict[str, Total]:
        if self.totals is not None:
            return self.totals
        return {name[:1].upper() + name[1:]: Total(sum=name) for name in self.figures}
