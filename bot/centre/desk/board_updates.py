"""The update of a board that a report has ready: it names one of the board's rows, and gives a figure."""

import re
from dataclasses import dataclass

from bot.centre.boards import boards
from bot.centre.core.context import Centre
from bot.centre.desk import joining
from bot.plan.names import name_key
from bot.plan.schema import FieldType, View
from bot.understanding.figures import counts_in
from bot.understanding.language import languages_of
from store import Received

LONGEST_READ = 500


@dataclass(frozen=True)
class Update:
    board_id: str
    key: str
    figures: dict[str, str]
    before: dict[str, str]


def in_report(centre: Centre, report: Received) -> Update | None:
    """None unless it fits exactly one row of one board."""
    text = report.words
    if (
        centre.incident is None
        or report.incident_id != centre.incident_id
        or len(text) > LONGEST_READ
        or not re.search(r"\d", text)
    ):
        return None
    found = [update for board_id in centre.plan.boards for update in _on_board(centre, board_id, text)]
    if len(found) != 1:
        return None
    # "Sorry, 190" takes the figure back.
    since = joining.additions(centre, joining.first_of(centre, report))
    return None if any(later.id > report.id and re.search(r"\d", later.words) for later in since) else found[0]


def _on_board(centre: Centre, board_id: str, text: str) -> list[Update]:
    board, language = centre.plan.boards[board_id], languages_of(centre.plan).for_writer(None)[0]
    fields = [name for name, field in board.fields.items() if field.type == FieldType.NUMBER]
    if board.shows != View.ROWS or not counts_in(text, fields, language):
        return []
    said = f" {name_key(text)} "
    named = {key: line for line in boards.rows(centre, board_id).values() if f" {(key := _key(line.key))} " in said}
    lines = [line for key, line in named.items() if not any(key != other and key in other for other in named)]
    updates = []
    for line in lines:
        # A number in the row's own name is no figure.
        figures = counts_in(re.sub(re.escape(line.key), "", text, flags=re.IGNORECASE), fields, language)
        if figures and any(line.values.get(name) != value for name, value in figures.items()):
            updates.append(Update(board_id, line.key, figures, line.values))
    return updates if len(lines) == 1 else []


def _key(name: str) -> str:
    return name_key(name).removeprefix("the ")
