"""The HTML that agencies put in a warning's text, as plain text. What only looks like a tag, as in "<5 m", stays."""

import html
import re
from xml.etree.ElementTree import Element

from bot.formats.cap.markup import FORBIDDEN, children, name

_BLOCKS = "br|p|div|ul|ol|li|h[1-6]|table|tr|hr|blockquote|pre|dl|dt|dd|section"
_OTHERS = "a|b|i|u|em|strong|span|font|sub|sup|small|big|center|img|td|th|thead|tbody|s|strike|del|html|body|head|o:p"
_TAG = re.compile(rf"<(/?)({_BLOCKS}|{_OTHERS})((?:\s+[\w:-]+\s*=[^<>]*)?)\s*/?>", re.IGNORECASE)
_UNSEEN = re.compile(r"<(script|style)\b[^<>]*>[^<]*</\1>|<!--[^<>]*-->", re.IGNORECASE)
_LINK = re.compile(r"""<a\s[^<>]{0,500}?href\s*=\s*["'](https?://[^"'<>]+)["'][^<>]*>([^<]*)""", re.IGNORECASE)
_MEANING = {"li": ("\n- ", "\n"), "sup": ("^", ""), "td": ("", " | "), "th": ("", " | ")}
_MEANING |= dict.fromkeys(("s", "strike", "del"), ("[struck out: ", "]"))
"""What stands for each tag's start and end, where its loss would change what the words say."""
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")
"""Only with its semicolon: a web address may hold "&copy=1"."""


def prose(parent: Element, called: str) -> str:
    """The first that is not empty."""
    return next(filter(None, (as_plain_text(_inside(child)) for child in children(parent, called))), "")


def _inside(element: Element) -> str:
    """Tags that were not escaped have become elements."""
    return "".join(_pieces(element)).strip()


def _pieces(element: Element) -> list[str]:
    pieces = []
    waiting: list[Element | str] = [element]
    while waiting:
        if isinstance(each := waiting.pop(), str):
            pieces.append(each)
            continue
        tag = f"<{name(each)}>" if _TAG.fullmatch(f"<{name(each)}>") else ""
        pieces += [tag, each.text or ""]
        waiting += [] if each is element else [each.tail or "", tag.replace("<", "</")]
        waiting += reversed(each)
    return pieces


def as_plain_text(text: str) -> str:
    # Twice, for a service that escapes what was escaped already.
    for _ in range(2):
        if _TAG.search(text):
            lines = _TAG.sub(_in_place_of, _LINK.sub(_with_address, _UNSEEN.sub("", text))).splitlines()
            text = "\n".join(" ".join(line.split()).removesuffix(" |") for line in lines if line.strip())
        text = _ENTITY.sub(lambda entity: FORBIDDEN.sub(" ", html.unescape(entity[0])).replace("\xa0", " "), text)
    return text.strip()


def _with_address(link: re.Match[str]) -> str:
    address, words = link[1], link[2].strip()
    return address if words in address else f"{words} ({address})"


def _in_place_of(tag: re.Match[str]) -> str:
    is_closing, kind = bool(tag[1]), tag[2].lower()
    if kind in _MEANING:
        return _MEANING[kind][is_closing]
    if kind == "img":
        described = re.search(r"""\balt\s*=\s*["']([^"']+)""", tag[3], re.IGNORECASE)
        return f"[picture: {described[1]}]" if described else ""
    return "\n" if re.fullmatch(_BLOCKS, kind) else ""
