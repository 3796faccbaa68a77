"""Writing an alert as CAP 1.2, and a list of alerts as an Atom feed."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bot.formats.cap.alert import Alert, Area, Info
from bot.formats.cap.markup import FORBIDDEN

CAP_TYPE = "application/cap+xml"
ATOM_TYPE = "application/atom+xml"


@dataclass(frozen=True)
class Entry:
    url: str
    title: str
    sent: datetime


def legible(text: str) -> str:
    """A space stands for each forbidden letter, so that no two words or numbers run together."""
    return FORBIDDEN.sub(" ", text)


def reference(sender: str, identifier: str, sent: datetime) -> str:
    return f"{sender},{identifier},{_time(sent)}"


def write_alert(alert: Alert) -> str:
    root = Element("alert", xmlns="urn:oasis:names:tc:emergency:cap:1.2")
    _add(root, identifier=alert.identifier, sender=alert.sender, sent=_time(alert.sent), status=alert.status)
    _add(root, msgType=alert.msg_type, scope="Public", note=alert.note, references=" ".join(alert.references))
    for info in alert.infos:
        _add_info(SubElement(root, "info"), info)
    return _document(root)


def write_feed(url: str, author: str, updated: datetime, entries: Iterable[Entry]) -> str:
    root = Element("feed", xmlns="http://www.w3.org/2005/Atom")
    _add(root, id=url, title=author, updated=updated.isoformat(timespec="seconds"))
    _add(SubElement(root, "author"), name=author)
    SubElement(root, "link", rel="self", type=ATOM_TYPE, href=url)
    for entry in entries:
        element = SubElement(root, "entry")
        _add(element, id=entry.url, title=entry.title, updated=entry.sent.isoformat(timespec="seconds"))
        SubElement(element, "link", rel="alternate", type=CAP_TYPE, href=entry.url)
    return _document(root)


def _add_info(parent: Element, info: Info) -> None:
    _add(parent, language=info.language, category=info.category, event=info.event, responseType=info.response)
    _add(parent, urgency=info.urgency, severity=info.severity, certainty=info.certainty)
    _add(parent, effective=_time(info.effective), expires=_time(info.expires), senderName=info.sender_name)
    _add(parent, headline=info.headline, description=info.description, instruction=info.instruction, web=info.web)
    for area in info.areas:
        _add_area(SubElement(parent, "area"), area)


def _add_area(parent: Element, area: Area) -> None:
    polygons = tuple(" ".join(f"{north:f},{east:f}" for north, east in polygon) for polygon in area.polygons)
    circles = tuple(f"{north:f},{east:f} {radius:f}" for (north, east), radius in area.circles)
    _add(parent, areaDesc=area.description, polygon=polygons, circle=circles)
    for name, value in area.geocodes:
        _add(SubElement(parent, "geocode"), valueName=name, value=value)


def _add(parent: Element, /, **children: str | tuple[str, ...]) -> None:
    """In the order given, which the standard fixes. An empty one is left out."""
    for tag, texts in children.items():
        for text in filter(None, [texts] if isinstance(texts, str) else texts):
            SubElement(parent, tag).text = legible(text)


def _time(moment: datetime | None) -> str:
    """CAP allows no fraction and no Z, and writes UTC as -00:00."""
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%S}-00:00" if moment else ""


def _document(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
