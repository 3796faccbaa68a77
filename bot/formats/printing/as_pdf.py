"""A paper as a PDF, in black and grey so that it survives a photocopier. Text is drawn, never parsed."""

import io
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from threading import Lock

from reportlab.lib.pagesizes import A4, LETTER, landscape
from reportlab.pdfgen.canvas import Canvas

from bot.formats.printing import columns
from bot.formats.printing.lettering import BLACK, BOLD, GREY, REGULAR, WHITE, Style, printable
from bot.formats.printing.pages import BOTTOM, MARGIN, PADDING, RULE, Line, Page, Pages, Row, Slot
from bot.formats.printing.paper import Boxes, Cell, Chart, Lines, Paper, Table

LETTER_COUNTRIES = {"US", "CA", "MX", "PH", "PR", "GU", "AS", "MP", "VI"}
TITLE, HEADING, BODY = Style(18, BOLD), Style(11.5, BOLD), Style(10)
CENTRE, LABEL, SMALL, MARK = Style(10, BOLD, GREY), Style(7.5, BOLD, GREY), Style(8, shade=GREY), Style(12, BOLD, WHITE)
TABLE_SIZES = (8.5, 8, 7.5, 7, 6.5)
HEADER_FILL = 0.9
NOTHING = "Nothing recorded."

_SAVING = Lock()
"""reportlab reads each font through one shared cursor."""


def write(paper: Paper) -> bytes:
    sheet = LETTER if paper.country in LETTER_COUNTRIES else A4
    size = landscape(sheet) if paper.wide else sheet
    pages, out = Pages(size), io.BytesIO()
    _lay_out(pages, paper)
    # Without a first font, reportlab names one that it does not embed. Its stubs have this argument's type wrong.
    canvas = Canvas(out, pagesize=size, initialFontName=REGULAR)  # type: ignore[arg-type]
    canvas.setTitle(printable(f"{paper.mark} {paper.title}".strip()))
    canvas.setAuthor(printable(paper.centre))
    canvas.setSubject("")
    canvas.setCreator("eocbot")
    for number, page in enumerate(pages.all, 1):
        _frame(pages, page, paper, number)
        page.paint(canvas)
    with _SAVING:
        canvas.save()
    return out.getvalue()


def _lay_out(pages: Pages, paper: Paper) -> None:
    pages.add(_paragraph(pages, paper.centre, CENTRE))
    pages.add(_paragraph(pages, paper.title, TITLE))
    pages.skip(4)
    for row in _boxes(pages, paper.heading):
        pages.add(row)
    for part in paper.parts:
        match part:
            case Table():
                _table(pages, part)
            case Lines():
                _section(pages, part.title, list(_lines(pages, part)))
            case Boxes():
                if part.new_page and part is not paper.parts[0]:
                    pages.turn()
                _section(pages, part.title, list(_boxes(pages, part.values)))
            case Chart():
                _chart(pages, part)
    if not paper.parts:
        _section(pages, "", [])
    pages.skip(18)
    for row in _signatures(pages, paper.signatures):
        pages.add(row)


def _frame(pages: Pages, page: Page, paper: Paper, number: int) -> None:
    """What a page must say for itself, should it be parted from the others."""
    right = MARGIN + pages.width
    if paper.mark:
        page.box(MARGIN, pages.top + 10, pages.width, 20, BLACK)
        page.text(MARGIN + pages.width / 2, pages.top + 15.5, MARK.clip(paper.mark, pages.width), MARK, anchor=0.5)
    page.box(MARGIN, BOTTOM - 9, pages.width, 0.5, RULE)
    page.text(MARGIN, BOTTOM - 20, SMALL.clip(f"{paper.title} · {paper.centre}", pages.width - 100), SMALL)
    page.text(right, BOTTOM - 20, f"Page {number} of {len(pages.all)}", SMALL, anchor=1)
    offset = f"{paper.printed_at:%z}"
    page.text(MARGIN, BOTTOM - 31, f"Copy made {_words(paper.printed_at)} (UTC{offset[:3]}:{offset[3:]})", SMALL)


def _words(value: Cell | float) -> str:
    match value:
        case None:
            return ""
        case datetime():
            return f"{value.day} {value:%b %Y %H:%M}"
        case Decimal():
            return f"{value:,f}"
        case float():
            return f"{value:,.2f}".rstrip("0").rstrip(".")
    return str(value)


def _capital(label: str) -> str:
    return label[:1].upper() + label[1:]


def _paragraph(pages: Pages, text: str, style: Style) -> Row:
    return Row([Slot(pages.width, style.set(text, pages.width))])


def _start(pages: Pages, title: str, first: Sequence[Row]) -> None:
    """A heading is never left alone at the foot of a page."""
    heading = [_paragraph(pages, title, HEADING)] if title else []
    pages.skip(12)
    pages.keep_together([*heading, *first])
    for row in heading:
        pages.add(row)


def _section(pages: Pages, title: str, rows: Sequence[Row]) -> None:
    rows = rows or [_paragraph(pages, NOTHING, Style(BODY.size, shade=GREY))]
    _start(pages, title, rows[:1])
    for row in rows:
        pages.add(row)


def _lines(pages: Pages, part: Lines) -> Iterator[Row]:
    for line in part.lines:
        if part.title and len(part.lines) > 1:
            yield Row([Slot(12, [("•", BODY)]), Slot(pages.width - 12, BODY.set(line, pages.width - 12))])
        else:
            yield _paragraph(pages, line, BODY)


def _labelled(label: str, text: str, width: float, *more: Line) -> Slot:
    room = width - 2 * PADDING
    return Slot(width, [*LABEL.set(_capital(label), room), *BODY.set(text, room), *more])


def _boxes(pages: Pages, values: Mapping[str, Cell]) -> Iterator[Row]:
    """Up to three abreast, as long as each fits on two lines."""

    def row(boxes: list[tuple[str, str]]) -> Row:
        return Row([_labelled(label, text, pages.width / len(boxes)) for label, text in boxes], ruled=True)

    abreast: list[tuple[str, str]] = []
    for label, value in values.items():
        box = (label, _words(value))
        if abreast and (len(abreast) == 3 or any(len(slot.lines) > 3 for slot in row([*abreast, box]).slots)):
            yield row(abreast)
            abreast = []
        abreast.append(box)
    if abreast:
        yield row(abreast)


def _signatures(pages: Pages, signatures: Mapping[str, str]) -> Iterator[Row]:
    signers = list(signatures.items())
    for start in range(0, len(signers), 3):
        abreast = signers[start : start + 3]
        space = [("", BODY), ("", BODY), ("Signature", Style(7, shade=GREY))]
        yield Row([_labelled(label, name, pages.width / len(abreast), *space) for label, name in abreast], ruled=True)


def _measure(name: str, cells: Sequence[Cell]) -> columns.Column:
    em, header = Style(1), Style(1, BOLD).width
    word = max([1, *map(header, printable(name).split())])
    lengths = [0.0]
    for cell in cells:
        text = printable(_words(cell))
        word = max([word, *map(em.width, text.split() if isinstance(cell, str) else [text])])
        lengths.append(max(map(em.width, text.split("\n"))))
    longest = max(word, header(" ".join(printable(name).split())), *lengths)
    return columns.Column(word, longest, sum(lengths) / len(lengths))


def _table(pages: Pages, table: Table) -> None:
    shown = [table.columns.index(name) for name in table.on_paper] or range(len(table.columns))
    names, records = [_capital(table.columns[n]) for n in shown], [[row[n] for n in shown] for row in table.rows]
    by_column = [[record[n] for record in records] for n in range(len(names))]
    measures = [_measure(name, cells) for name, cells in zip(names, by_column, strict=True)]
    room = max(pages.width - 2 * PADDING * len(names), 1)
    # Smaller letters are better than a column of running text that holds one word to a line.
    wanted = sum(max(min(each.word, columns.LONGEST_WORD), min(each.usual, 16)) for each in measures)
    size = next((size for size in TABLE_SIZES if wanted * size <= room), TABLE_SIZES[-1])
    widths = [ems * size for ems in columns.widths(measures, room / size)]
    numeric = [{type(cell) for cell in cells if cell not in (None, "")} for cells in by_column]
    right = [bool(kinds) and kinds <= {int, Decimal} for kinds in numeric]

    def row(cells: Sequence[Cell], style: Style, fill: float | None = None) -> Row:
        parts = zip(cells, widths, right, strict=True)
        slots = [Slot(width + 2 * PADDING, style.set(_words(cell), width), flush) for cell, width, flush in parts]
        return Row(slots, ruled=True, fill=fill)

    header, style = row(names, Style(size, BOLD), HEADER_FILL), Style(size)
    empty = Row([Slot(pages.width, [(NOTHING, Style(size, shade=GREY))])], ruled=True)
    rows = [row(record, style) for record in records] or [empty]
    _start(pages, table.title, [header, rows[0]])
    pages.add(header)
    pages.headers = [*([_paragraph(pages, f"{table.title} (continued)", LABEL)] if table.title else []), header]
    for each in rows:
        pages.add(each)
    pages.headers = ()


def _chart(pages: Pages, chart: Chart) -> None:
    title, style = f"{chart.title} ({chart.unit})" if chart.unit else chart.title, Style(9)
    if not chart.bars:
        _section(pages, title, [])
        return
    widest = max(style.width(line) for label in chart.bars for line in style.wrap(label, pages.width * 0.35))
    figures = max(style.width(_words(value)) for value in chart.bars.values()) + 10
    rows = [
        Row([Slot(widest, style.set(label, widest)), Slot(figures, [(_words(value), style)], flush_right=True)])
        for label, value in chart.bars.items()
    ]
    _start(pages, title, rows[:8])
    values = [float(value) for value in chart.bars.values()]
    low, high = min(0, *values), max(0, *values)
    scale = (pages.width - widest - figures - 8) / (high - low or 1)
    zero = MARGIN + widest + figures + 8 - low * scale
    for row, value in zip(rows, values, strict=True):
        pages.keep_together([row])
        pages.page.box(zero, pages.y - 14, value * scale, 11, 0.45)
        pages.page.box(zero, pages.y - row.height, 0.5, row.height, BLACK)
        pages.add(row)
