"""Other people's XML, read safely and with no regard to prefixes, namespaces or capitals."""

import codecs
import html
import re
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from bot.errors import UserError

MOST_BYTES = 8_000_000
"""Alerts may carry recordings, and outlines of whole coasts."""
TOO_LARGE = f"it is larger than the limit of {MOST_BYTES // 1_000_000} MB"

# UTF-32 begins as UTF-16 does, so it comes first.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_OFTEN_UNTRUE = ("ascii", "iso8859-1")
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_DECLARATION = re.compile(r"\A[\s\ufeff]*<\?xml\s[^>]*>")
FORBIDDEN = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
"""XML cannot hold these, even escaped."""
_AMPERSAND = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&(?:#?\w{1,32};)?", re.DOTALL)


def parse(raw: bytes) -> Element:
    if len(raw) > MOST_BYTES:
        raise UserError(TOO_LARGE)
    source = FORBIDDEN.sub(" ", _DECLARATION.sub("", _decode(raw).lstrip("\ufeff")))
    if not source.strip():
        raise UserError("it is empty")
    try:
        with suppress(ParseError):
            return fromstring(source)
        return fromstring(_AMPERSAND.sub(_mend_ampersand, source))
    except ParseError as error:
        raise UserError(f"it is not well-formed XML ({error})") from None
    except DefusedXmlException:
        raise UserError("it declares XML entities, which are not safe to read") from None


def _decode(raw: bytes) -> str:
    for encoding in _WIDE:
        if raw.startswith(tuple(first.encode(encoding) for first in "\ufeff< \r\n")):
            return raw.decode(encoding, "replace")
    raw = raw.removeprefix(codecs.BOM_UTF8)
    # Text is almost never valid UTF-8 by chance, whereas declarations are often wrong.
    with suppress(UnicodeError):
        return raw.decode()
    if declared := _DECLARED.match(raw):
        with suppress(LookupError, UnicodeError):
            encoding = codecs.lookup(declared[1].decode()).name
            if encoding not in _OFTEN_UNTRUE and not encoding.startswith("utf"):
                return raw.decode(encoding, "replace")
    # One broken byte must not garble a text that is otherwise UTF-8.
    return raw.decode("cp1252" if raw.decode(errors="ignore").isascii() else "utf-8", "replace")


def _mend_ampersand(found: re.Match[str]) -> str:
    """A bare one, or one of HTML's names for a letter."""
    return found[0] if found[0].startswith("<") else html.escape(FORBIDDEN.sub(" ", html.unescape(found[0])))


def name(element: Element) -> str:
    return element.tag.rpartition("}")[2].lower()


def children(parent: Element, called: str) -> list[Element]:
    return [child for child in parent if name(child) == called.lower()]


def all_texts(parent: Element, called: str) -> list[str]:
    return ["".join(child.itertext()).strip() for child in children(parent, called)]


def texts(parent: Element, called: str) -> list[str]:
    """Those that are not empty."""
    return list(filter(None, all_texts(parent, called)))


def text(parent: Element, *called: str) -> str:
    """The first that is not empty, under any of these names."""
    return next((found for each in called for found in texts(parent, each)), "")
