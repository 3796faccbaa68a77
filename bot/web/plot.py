"""Reported locations on a plain sheet, with north up and one scale both ways."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from store import Received

WIDTH, HEIGHT = 400, 220
LEFT, RIGHT, TOP, BOTTOM = 20, 300, 20, 180
"""Where marks may fall. The rest is for their labels, the north arrow and the scale."""
LABEL_WIDTH, LABEL_HEIGHT = 66, 18
LONGEST_BAR = 120
METRES_PER_DEGREE = 111_195
LEAST_METRES_PER_UNIT = 2
"""A phone's fix is no better than this would show."""


@dataclass(frozen=True)
class Mark:
    x: float
    y: float
    report: Received
    labelled: bool
    """False where its label would lie over another."""


@dataclass(frozen=True)
class Plot:
    marks: list[Mark]
    bar_metres: int
    bar_length: float
    width: int = WIDTH
    height: int = HEIGHT


def plot(reports: Sequence[Received]) -> Plot | None:
    """Where labels would collide, the report that comes first keeps its own."""
    if not reports:
        return None
    latitudes = [report.latitude or 0 for report in reports]
    longitudes = _unbroken([report.longitude or 0 for report in reports])
    narrowing = math.cos(math.radians((min(latitudes) + max(latitudes)) / 2))
    easts = _centred([longitude * METRES_PER_DEGREE * narrowing for longitude in longitudes])
    norths = _centred([latitude * METRES_PER_DEGREE for latitude in latitudes])
    scale = max(2 * max(easts) / (RIGHT - LEFT), 2 * max(norths) / (BOTTOM - TOP), LEAST_METRES_PER_UNIT)
    marks: list[Mark] = []
    for report, east, north in zip(reports, easts, norths, strict=True):
        x, y = (LEFT + RIGHT) / 2 + east / scale, (TOP + BOTTOM) / 2 - north / scale
        crowded = any(m.labelled and abs(m.x - x) < LABEL_WIDTH and abs(m.y - y) < LABEL_HEIGHT for m in marks)
        marks.append(Mark(round(x, 1), round(y, 1), report, labelled=not crowded))
    bar = max(n for power in range(8) for step in (1, 2, 5) if (n := step * 10**power) <= LONGEST_BAR * scale)
    return Plot(marks, bar, round(bar / scale, 1))


def _unbroken(longitudes: list[float]) -> list[float]:
    """Cuts the globe at the widest gap between them, so that 179 E and 179 W are neighbours."""
    ordered = sorted(longitudes)
    _, west = max(pairwise([ordered[-1] - 360, *ordered]), key=lambda pair: pair[1] - pair[0])
    return [(longitude - west) % 360 for longitude in longitudes]


def _centred(values: list[float]) -> list[float]:
    middle = (min(values) + max(values)) / 2
    return [value - middle for value in values]
