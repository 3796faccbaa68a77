"""An alert, in the terms of CAP 1.2. Whatever its sender left out is empty."""

from dataclasses import dataclass
from datetime import datetime

Point = tuple[float, float]
"""Latitude and longitude."""


@dataclass(frozen=True)
class Area:
    description: str = ""
    polygons: tuple[tuple[Point, ...], ...] = ()
    circles: tuple[tuple[Point, float], ...] = ()
    """Each centre, and its radius in kilometres."""
    geocodes: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Info:
    language: str = ""
    category: tuple[str, ...] = ()
    event: str = ""
    response: tuple[str, ...] = ()
    severity: str = ""
    urgency: str = ""
    certainty: str = ""
    sender_name: str = ""
    headline: str = ""
    description: str = ""
    instruction: str = ""
    web: str = ""
    effective: datetime | None = None
    expires: datetime | None = None
    areas: tuple[Area, ...] = ()


@dataclass(frozen=True)
class Alert:
    identifier: str
    sender: str
    sent: datetime | None
    status: str
    msg_type: str
    note: str = ""
    references: tuple[str, ...] = ()
    """Each is `sender,identifier,sent`."""
    infos: tuple[Info, ...] = ()

    def infos_in(self, *languages: str) -> tuple[Info, ...]:
        """Those in the first of these languages that it has, else in English, else in the first one's."""

        def base(code: str) -> str:
            return (code or "en").lower().replace("_", "-").partition("-")[0]

        wanted = [*map(base, languages), "en", *(base(info.language) for info in self.infos[:1])]
        alike = (tuple(info for info in self.infos if base(info.language) == code) for code in wanted)
        return next(filter(None, alike), ())
