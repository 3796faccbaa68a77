"""Whether a warning is for somewhere else. When in doubt, it is not."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, hypot, radians

from bot.formats.cap.alert import Area, Info, Point
from bot.plan.distances import EARTH_RADIUS_KM, km_between
from bot.plan.names import name_key
from bot.plan.schema.warnings import OwnArea

KM_PER_DEGREE = radians(EARTH_RADIUS_KM)


def is_elsewhere(own: OwnArea | None, info: Info) -> bool:
    """Only if each of its areas can be compared with the centre's in some way, and no way finds a match."""
    verdicts = [list(_comparisons(own, area)) for area in info.areas] if own else []
    return bool(verdicts) and all(found and not any(found) for found in verdicts)


def _comparisons(own: OwnArea, area: Area) -> Iterator[bool]:
    # A circle with no radius is an epicentre, and the words beside it may name only that.
    circles = [(middle, radius) for middle, radius in area.circles if radius > 0]
    if own.names and (described := name_key(area.description)):
        named = any(name_key(name) in described for name in own.names)
        if named or len(circles) == len(area.circles):
            yield named
    codes = {name_key(scheme): set(map(name_key, values)) for scheme, values in own.geocodes.items()}
    for scheme, code in area.geocodes:
        if code and name_key(scheme) in codes:
            yield name_key(code) in codes[name_key(scheme)]
    if near := own.near:
        here = (near.latitude, near.longitude)
        yield from (km_between(here, middle) <= radius + near.km for middle, radius in circles)
        yield from (_touches(polygon, here, near.km) for polygon in area.polygons if len(set(polygon)) > 2)


def _touches(polygon: Sequence[Point], here: Point, km: float) -> bool:
    readings = [polygon]
    longitudes = [longitude for _, longitude in polygon]
    if max(longitudes) - min(longitudes) > 180:
        # It may be very wide, or may cross the date line.
        readings.append([(latitude, longitude % 360) for latitude, longitude in polygon])
    across = KM_PER_DEGREE * cos(radians(here[0]))
    return any(
        _near_origin(
            [((east - here[1] + turn) * across, (north - here[0]) * KM_PER_DEGREE) for north, east in ring], km
        )
        for ring in readings
        for turn in (-360, 0, 360)
    )


def _near_origin(corners: list[tuple[float, float]], km: float) -> bool:
    inside = False
    for (x, y), (next_x, next_y) in pairwise([*corners, corners[0]]):
        run, rise = next_x - x, next_y - y
        along = min(1, max(0, -(x * run + y * rise) / (run**2 + rise**2 or 1)))
        if hypot(x + along * run, y + along * rise) <= km:
            return True
        if (y > 0) != (next_y > 0) and x - y * run / rise > 0:
            inside = not inside
    return inside
