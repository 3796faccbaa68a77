"""A table of places as KML, for Google Earth and the like."""

import html
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bot.formats.cap.markup import FORBIDDEN
from bot.formats.printing.paper import Paper
from bot.formats.printing.records import points


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = FORBIDDEN.sub("\ufffd", text)


def write(paper: Paper) -> bytes:
    document = SubElement(root := Element("kml", xmlns="http://www.opengis.net/kml/2.2"), "Document")
    _add(document, "name", f"{paper.mark} {paper.title}".strip())
    for east, north, cells in points(paper):
        mark = SubElement(document, "Placemark")
        # Viewers show these as HTML.
        _add(mark, "name", html.escape(f"{paper.mark} {cells.get('ref', '')}".strip(), quote=False))
        _add(mark, "description", html.escape(cells.get("text", ""), quote=False))
        data = SubElement(mark, "ExtendedData")
        for name, cell in cells.items():
            if name not in ("ref", "text"):
                _add(SubElement(data, "Data", name=name), "value", html.escape(cell, quote=False))
        _add(SubElement(mark, "Point"), "coordinates", f"{east},{north}")
    indent(root)
    return bytes(tostring(root, encoding="utf-8", xml_declaration=True))
