"""What a feed lists. It may be an Atom or RSS index, with or without the alerts inside, or only alerts."""

from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from hashlib import sha256
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, SubElement, tostring

from bot.formats.cap.markup import children, name, parse, text
from bot.formats.cap.reading import alerts_in, only_alert

_CAP = "urn:oasis:names:tc:emergency:cap:"
_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_INDEXES = ("feed", "rss", "rdf")
_PARTS = {
    "alert": "identifier sender sent status msgType scope note references",
    "info": "language category event responseType urgency severity certainty effective expires"
    " senderName headline description instruction web",
    "area": "areaDesc polygon circle geocode",
}


@dataclass(frozen=True)
class Entry:
    key: str
    """Changes whenever anything in the entry does."""
    title: str = ""
    is_dated: bool = False
    """Without a date, what is behind the link can change while the entry stays the same."""
    link: str = ""
    embedded: bytes | None = None
    """The whole alert, if the feed holds it."""
    summary: bytes | None = None
    """An alert made of the entry's own cap: fields, for when its link is of no use."""


def is_index(root: Element) -> bool:
    return name(root) in _INDEXES or _is_a_bare_list(root)


def _is_a_bare_list(root: Element) -> bool:
    """In quiet weather, one is empty."""
    return name(root) not in _INDEXES and (name(root) == "alerts" or len(alerts_in(root)) > 1)


def read_feed(raw: bytes, url: str = "") -> list[Entry]:
    """Raises UserError only if the whole is unreadable. An entry that makes no sense is listed, with nothing in it."""
    root = parse(raw)
    if not is_index(root):
        alert = only_alert(root)
        return [Entry(sha256(raw).hexdigest(), text(alert, "identifier"), embedded=raw)]
    if _is_a_bare_list(root):
        alerts = {_xml(alert): text(alert, "identifier") for alert in alerts_in(root)}
        return [Entry(sha256(xml).hexdigest(), title, embedded=xml) for xml, title in alerts.items()]
    entries: list[Entry] = []
    url = _join(url, root.get(_BASE, ""))
    for parent in (root, *children(root, "channel")):
        for item in children(parent, "entry") + children(parent, "item"):
            try:
                entries += _entries(item, _join(url, item.get(_BASE, "")))
            except RecursionError:
                entries.append(Entry(f"too deep {len(entries)}", text(item, "title")))
    return entries


def _entries(item: Element, base: str) -> list[Entry]:
    title = " ".join(text(item, "title", "id", "guid").split())
    if embedded := [_xml(alert) for alert in alerts_in(item)]:
        return [Entry(sha256(xml).hexdigest(), title, embedded=xml) for xml in embedded]
    is_dated = bool(text(item, "updated", "pubDate", "date", "sent"))
    return [Entry(sha256(_xml(item)).hexdigest(), title, is_dated, _cap_link(item, base), summary=_summary(item))]


def _xml(element: Element) -> bytes:
    alone = copy(element)
    alone.tail = None
    return tostring(alone, encoding="unicode").encode()


def _join(base: str, link: str) -> str:
    with suppress(ValueError):
        return urljoin(base, link)
    return link


def _cap_link(item: Element, base: str) -> str:
    def address(link: Element) -> str:
        return (link.get("href") or link.get("url") or link.get("src") or link.text or "").strip()

    def promise(link: Element) -> tuple[bool, ...]:
        kind, path = link.get("type", "").lower(), address(link).lower().partition("?")[0]
        return (
            "cap" in kind or "common-alerting" in kind,
            kind in ("text/xml", "application/xml") or path.endswith((".xml", ".cap")),
            not kind,
            name(link) == "link" and link.get("rel", "alternate") == "alternate",
        )

    links = [link for link in children(item, "link") + children(item, "enclosure") if address(link)]
    links += [each for each in children(item, "content") if each.get("src")]
    if links:
        best = max(links, key=promise)
        return _join(_join(base, best.get(_BASE, "")), address(best))
    identity = text(item, "id", "guid")
    return identity if identity.startswith(("http://", "https://")) else ""


def _summary(item: Element) -> bytes | None:
    fields = Element("fields")
    fields.extend(child for child in item if child.tag.lower().startswith("{" + _CAP))
    if not any((field.text or "").strip() for field in fields):
        return None
    otherwise = {
        "identifier": text(item, "id", "guid", "link", "title") or sha256(_xml(item)).hexdigest(),
        "sent": text(item, "updated", "pubDate", "published", "date"),
        # An index that does not say is taken at face value: a real warning must not pass for a test.
        "status": "Actual",
        "msgType": "Alert",
        "headline": text(item, "title"),
        "description": text(item, "summary", "description"),
    }
    parent = envelope = Element("envelope")
    for part, names in _PARTS.items():
        parent = SubElement(parent, f"{{{_CAP}1.2}}{part}")
        for each in names.split():
            if text(fields, each):
                parent.extend(children(fields, each))
            elif otherwise.get(each):
                SubElement(parent, f"{{{_CAP}1.2}}{each}").text = otherwise[each]
    return _xml(envelope[0])
