"""Filling pages from the top down, a row at a time.

reportlab's own tables measure all the remaining rows again for each page, which a long log cannot afford.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from reportlab.pdfgen.canvas import Canvas

from bot.formats.printing.lettering import Style

MARGIN, TOP, BOTTOM = 42, 62, 56
PADDING = 4
RULE = 0.6
"""The shade of a ruled line."""
KEPT_WHOLE = 0.3
"""A row taller than this share of a page is split where it stands, instead of leaving a gap."""

Line = tuple[str, Style]


@dataclass(frozen=True)
class Slot:
    """One cell of a row, with its text already broken into lines."""

    width: float
    lines: Sequence[Line] = ()
    flush_right: bool = False


@dataclass(frozen=True)
class Row:
    slots: Sequence[Slot]
    ruled: bool = False
    fill: float | None = None
    gap: float = PADDING - 1.5
    """Above and below its text."""

    @property
    def height(self) -> float:
        return max(sum(style.leading for _, style in slot.lines) for slot in self.slots) + 2 * self.gap

    def cut(self, room: float) -> tuple["Row", "Row"]:
        """As much as fits, and the rest."""
        tops, rests = [], []
        for slot in self.slots:
            count, left = 0, room - 2 * self.gap
            while count < len(slot.lines) and (left := left - slot.lines[count][1].leading) >= 0:
                count += 1
            tops.append(Slot(slot.width, slot.lines[:count], slot.flush_right))
            rests.append(Slot(slot.width, slot.lines[count:], slot.flush_right))
        return Row(tops, self.ruled, self.fill, self.gap), Row(rests, self.ruled, self.fill, self.gap)


@dataclass
class Page:
    """Places are in points from the bottom left."""

    boxes: list[tuple[float, float, float, float, float | None, bool]] = field(default_factory=list)
    texts: list[tuple[float, float, str, Style]] = field(default_factory=list)

    def box(self, x: float, y: float, width: float, height: float, fill: float | None, *, ruled: bool = False) -> None:
        self.boxes.append((x, y, width, height, fill, ruled))

    def text(self, x: float, y: float, line: str, style: Style, anchor: float = 0) -> None:
        """`anchor` is the share of the line that lies left of `x`."""
        self.texts.append((x - anchor * style.width(line) if anchor else x, y, line, style))

    def paint(self, canvas: Canvas) -> None:
        canvas.setLineWidth(0.5)
        canvas.setStrokeGray(RULE)
        for x, y, width, height, fill, ruled in self.boxes:
            if fill is not None:
                canvas.setFillGray(fill)
            canvas.rect(x, y, width, height, stroke=ruled, fill=fill is not None)
        pen, held = canvas.beginText(), None
        for x, y, line, style in self.texts:
            if style != held:
                pen.setFont(style.font, style.size)
                pen.setFillGray(style.shade)
                held = style
            pen.setTextOrigin(x, y)
            pen.textLine(line)
        canvas.drawText(pen)
        canvas.showPage()


class Pages:
    def __init__(self, size: tuple[float, float]) -> None:
        self.width = size[0] - 2 * MARGIN
        self.top = self.y = size[1] - TOP
        self.all = [Page()]
        self.headers: Sequence[Row] = ()
        """What starts each further page."""

    @property
    def page(self) -> Page:
        return self.all[-1]

    def turn(self) -> None:
        if self.y < self.top:
            self.all.append(Page())
            self.y = self.top
            for header in self.headers:
                self._place(header)

    def skip(self, height: float) -> None:
        if self.y < self.top:
            self.y -= height

    def keep_together(self, rows: Sequence[Row]) -> None:
        """Turns the page unless these rows can all start on it."""
        most = (self.top - BOTTOM) * KEPT_WHOLE
        if sum(min(row.height, most) for row in rows) > self.y - BOTTOM:
            self.turn()

    def add(self, row: Row) -> None:
        self.keep_together([row])
        while row.height > self.y - BOTTOM:
            top, row = row.cut(self.y - BOTTOM)
            self._place(top)
            if not any(slot.lines for slot in row.slots):
                return
            if not any(slot.lines for slot in top.slots):
                # The headers alone fill a page.
                self.headers = ()
            self.turn()
        self._place(row)

    def _place(self, row: Row) -> None:
        x, height, inset = float(MARGIN), row.height, PADDING if row.ruled else 0
        for slot in row.slots:
            if row.ruled:
                self.page.box(x, self.y - height, slot.width, height, row.fill, ruled=True)
            y = self.y - row.gap
            for line, style in slot.lines:
                if line:
                    right = slot.flush_right or style.from_right
                    self.page.text(
                        x + slot.width - inset if right else x + inset, y - style.size, line, style, anchor=right
                    )
                y -= style.leading
            x += slot.width
        self.y -= height
