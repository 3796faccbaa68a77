"""Positions in people's words: coordinates, map links and the plan's places. What is doubtful is no position."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from urllib.parse import unquote

from bot.plan.distances import km_between
from bot.plan.names import name_key, plain_digits
from bot.plan.schema import Plan

LONGEST_READ = 2000
_POINTS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_FIGURE = r"[-+]?[0-9]{1,3}(?:\.[0-9]+)?"
_LINK = re.compile(r"(?:https?://|geo:)\S+", re.IGNORECASE)
# After "@", Google gives only the middle of the view.
_IN_A_LINK = [
    re.compile(pattern.replace("#", f"({_FIGURE})"), re.IGNORECASE)
    for pattern in (
        "!3d#!4d#",
        r"[?&](?:q|query|ll|coordinate|daddr|destination)=(?:loc:)?#,[+ ]?#",
        r"/maps/(?:place|search)/#,[+ ]?#",
        "mlat=#&mlon=#",
        "^geo:#,#",
    )
]
_EDGE, _END = r"(?<![\w.,$£€/-])", r"(?![\w%]|[.,][0-9])"
_DECIMALS = [
    re.compile(
        rf"{_EDGE}([-+]?[0-9]{{1,2}}\.[0-9]{{3,}})°?\s*[,; ]\s*([-+]?[0-9]{{1,3}}\.[0-9]{{3,}})°?{_END}(?! ?[NSEW]\b)"
    ),
    # With a comma for the point, three places would be thousands.
    re.compile(rf"{_EDGE}([-+]?[0-9]{{1,2}},[0-9]{{4,}})[,;]?\s+([-+]?[0-9]{{1,3}},[0-9]{{4,}}){_END}"),
]
_ROUGH = re.compile(rf"{_EDGE}([-+]?[0-9]{{1,2}}\.[0-9]+)\s*,\s*([-+]?[0-9]{{1,3}}\.[0-9]+)")
_SIXTIETHS = r"[0-9]{1,2}(?:[.,][0-9]+)?\s*"
_ANGLE = rf"([0-9]{{1,3}}[.,][0-9]{{2,}}\s*°?|[0-9]{{1,3}}\s*°\s*{_SIXTIETHS}'?\s*(?:{_SIXTIETHS}\")?)"
_HEMISPHERES = [
    re.compile(rf"{_EDGE}{_ANGLE}\s*([NS])[,; ]+{_ANGLE}\s*([EW])\b", re.IGNORECASE),
    re.compile(rf"\b([NS])\s*{_ANGLE}[,; ]+([EW])\s*{_ANGLE}", re.IGNORECASE),
]
_LIKE_COORDINATES = re.compile(r"[0-9][.,][0-9]{2,}[^a-z0-9]+[0-9]+[.,][0-9]{2,}|[0-9]\W*[NS]\b.{0,20}[0-9]\W*[EW]\b")
_ELSEWHERE = (
    r" (?:(?:north|south|east|west|km|miles?|out)\w* of|[nsew]{1,2} of|from|not|not in|not at|left|leaving|to|towards?"
    r"|past|beyond|outside|before|after|via) # | # (?:road|rd|street|st|lane|avenue|ave|highway|hwy|river|ferry) "
)
"""The place is named only to say where something else is. A road is often named for where it leads."""
_SIGNS = str.maketrans({"−": "-", "–": "-", "º": "°", "′": "'", "’": "'", "″": '"', "”": '"'})


@dataclass(frozen=True)
class Position:
    latitude: float
    longitude: float
    name: str = ""
    """Of the plan's place, if it was named."""
    is_too_far: bool = False
    """So far from every place that a sign or the order is probably wrong. It is echoed, but not put on the map."""


@dataclass(frozen=True)
class Bearing:
    km: float
    point: str
    place: str


def read(text: str, plan: Plan) -> Position | None:
    """The one position that the text gives. With several different ones, it gives none."""
    return _read(text[:LONGEST_READ], plan)


@lru_cache(maxsize=8192)
def _read(text: str, plan: Plan) -> Position | None:
    if pairs := set(_coordinates(plain_digits(text).translate(_SIGNS))):
        if len(pairs) > 1:
            return None
        position = Position(*pairs.pop())
        nearest = bearing_of(position, plan)
        return replace(position, is_too_far=bool(nearest and nearest.km > plan.map.within_km))
    said = _words(text, plan)
    found = {key: name for key, name in _names(plan).items() if f" {key} " in said}
    whole = [key for key in found if not any(key != other and f" {key} " in f" {other} " for other in found)]
    names = {found[key] for key in whole}
    if len(names) != 1 or any(re.search(_ELSEWHERE.replace("#", re.escape(key)), said) for key in whole):
        return None
    place = plan.places[name := names.pop()]
    return Position(place.latitude, place.longitude, name)


def _words(text: str, plan: Plan) -> str:
    return f" {name_key(_LINK.sub('', text))} " if plan.places else ""


def is_meant_as_one(text: str, plan: Plan) -> bool:
    """Whether whoever wrote this as a place would expect to see it on the map."""
    said = _words(text, plan)
    return bool(_LINK.search(text) or _LIKE_COORDINATES.search(text)) or any(f" {key} " in said for key in _names(plan))


@lru_cache(maxsize=8)
def _names(plan: Plan) -> dict[str, str]:
    return {key: name for name, place in plan.places.items() for each in (name, *place.also) if (key := name_key(each))}


def _coordinates(text: str) -> Iterator[tuple[float, float]]:
    if not re.search("[0-9][.,°]", text):
        return
    pairs = []
    for link in _LINK.findall(text):
        found = next(filter(None, (pattern.search(unquote(link)) for pattern in _IN_A_LINK)), None)
        pairs += [(float(found[1]), float(found[2]))] if found else []
    text = _LINK.sub(" ", text).strip()
    exact = list(filter(None, [_ROUGH.fullmatch(text), *(each for one in _DECIMALS for each in one.finditer(text))]))
    # A rough pair is no position by itself, but it puts an exact one in doubt.
    for found in [*exact, *(_ROUGH.finditer(text) if exact else ())]:
        pairs.append((float(found[1].replace(",", ".")), float(found[2].replace(",", "."))))
    for found in (each for pattern in _HEMISPHERES for each in pattern.finditer(text)):
        pairs.append((_degrees(found[1], found[2]), _degrees(found[3], found[4])))
    # "geo:0,0" starts a search, and a phone with no fix says the same.
    yield from ((north, east) for north, east in pairs if abs(north) <= 90 and abs(east) <= 180 and (north or east))


def _degrees(*angle_and_side: str) -> float:
    side, angle = sorted(angle_and_side, key=len)
    whole, *parts = (float(part.replace(",", ".")) for part in re.findall(r"[0-9]+(?:[.,][0-9]+)?", angle))
    value = (
        math.inf if any(part >= 60 for part in parts) else whole + sum(part / 60**n for n, part in enumerate(parts, 1))
    )
    return round(-value if side.upper() in "SW" else value, 6)


def bearing_of(position: Position, plan: Plan) -> Bearing | None:
    """From the nearest of the plan's places."""

    def bearing(name: str) -> Bearing:
        start, end = math.radians(plan.places[name].latitude), math.radians(position.latitude)
        across = math.radians(position.longitude - plan.places[name].longitude)
        east = math.sin(across) * math.cos(end)
        north = math.cos(start) * math.sin(end) - math.sin(start) * math.cos(end) * math.cos(across)
        point = _POINTS[round(math.degrees(math.atan2(east, north)) / 45) % 8]
        here = (plan.places[name].latitude, plan.places[name].longitude)
        return Bearing(km_between(here, (position.latitude, position.longitude)), point, name)

    return min(map(bearing, plan.places), key=lambda each: each.km, default=None)
