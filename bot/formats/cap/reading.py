"""CAP 1.1 and 1.2, as services really write them. A part that makes no sense is left out, and the rest is kept."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from email.utils import parsedate_to_datetime
from math import isfinite
from typing import TypeVar
from xml.etree.ElementTree import Element

from bot.errors import UserError
from bot.formats.cap.alert import Alert, Area, Info, Point
from bot.formats.cap.markup import children, name, parse, text, texts
from bot.formats.cap.plain_text import prose

Shape = TypeVar("Shape")

_YEARS = range(1971, 9000)
"""Outside these, a date is some program's way to say that there is none."""


def read_alert(raw: bytes) -> Alert:
    """Raises UserError, with the cause as a clause: "it is empty"."""
    return alert_from(only_alert(parse(raw)))


def alerts_in(root: Element) -> list[Element]:
    """The element itself, or those that it is an envelope for."""
    return [
        each for each in root.iter() if name(each) == "alert" and (text(each, "identifier") or children(each, "info"))
    ]


def only_alert(root: Element) -> Element:
    match alerts_in(root):
        case [alert]:
            return alert
        case [] if name(root) == "alert":
            raise UserError("its <alert> has neither an identifier nor any <info>")
        case []:
            raise UserError(f"it is not a CAP alert: it begins with <{name(root)[:40]}>")
        case several:
            raise UserError(f"it holds {len(several)} alerts, not one")


def alert_from(alert: Element) -> Alert:
    return Alert(
        identifier=text(alert, "identifier"),
        sender=text(alert, "sender"),
        sent=read_time(text(alert, "sent")),
        status=text(alert, "status").capitalize(),
        msg_type=text(alert, "msgType").capitalize(),
        note=prose(alert, "note"),
        references=tuple(_joined_at_commas(" ".join(texts(alert, "references")))),
        infos=tuple(map(_info, children(alert, "info"))),
    )


def read_time(written: str) -> datetime | None:
    """None unless it names one moment: a guess at the zone could make a live warning look expired."""
    for read in (_iso_time, parsedate_to_datetime):
        with suppress(ValueError, OverflowError):
            moment = read(re.sub(r" -0000$", " +0000", written))
            if moment.tzinfo and moment.year in _YEARS:
                return moment
    return None


def _iso_time(written: str) -> datetime:
    written, is_midnight = re.subn(r"T24:00", "T00:00", re.sub(r" ?(UTC|GMT)$", "Z", written.upper()))
    return datetime.fromisoformat(written) + timedelta(days=is_midnight)


def _info(info: Element) -> Info:
    return Info(
        language=text(info, "language"),
        category=tuple(texts(info, "category")),
        event=prose(info, "event"),
        response=tuple(texts(info, "responseType")),
        severity=text(info, "severity").capitalize(),
        urgency=text(info, "urgency").capitalize(),
        certainty=text(info, "certainty").capitalize(),
        sender_name=prose(info, "senderName"),
        headline=prose(info, "headline"),
        description=prose(info, "description"),
        instruction=prose(info, "instruction"),
        web=text(info, "web"),
        effective=read_time(text(info, "effective")),
        expires=read_time(text(info, "expires")),
        areas=tuple(map(_area, children(info, "area"))),
    )


def _area(area: Element) -> Area:
    codes = ((text(code, "valueName"), text(code, "value")) for code in children(area, "geocode"))
    return Area(
        description=prose(area, "areaDesc"),
        polygons=tuple(_sound(_polygon, texts(area, "polygon"))),
        circles=tuple(_sound(_circle, texts(area, "circle"))),
        geocodes=tuple(code for code in codes if code[1]),
    )


def _sound(read: Callable[[str], Shape], written: list[str]) -> Iterator[Shape]:
    for each in written:
        with suppress(ValueError):
            yield read(each)


def _joined_at_commas(written: str) -> list[str]:
    """The words, taking `a, b` as one."""
    return ",".join(part.strip() for part in written.split(",")).split()


def _point(written: str) -> Point:
    latitude, longitude = map(float, written.split(",")[:2])
    # Across the date line, some services count on past 180.
    if not (abs(latitude) <= 90 and abs(longitude) <= 360):
        raise ValueError(written)
    return latitude, longitude if abs(longitude) <= 180 else (longitude + 180) % 360 - 180


def _polygon(written: str) -> tuple[Point, ...]:
    points = tuple(map(_point, _joined_at_commas(written)))
    if len(set(points)) < 3:
        raise ValueError(written)
    return points if points[0] == points[-1] else (*points, points[0])


def _circle(written: str) -> tuple[Point, float]:
    centre, radius = _joined_at_commas(written)
    if not isfinite(kilometres := float(radius)) or kilometres < 0:
        raise ValueError(written)
    return _point(centre), kilometres
