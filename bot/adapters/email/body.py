"""What the writer of a mail typed, without the earlier mail that their program quoted."""

import re
from email.message import Message

import quotequail
from inscriptis import get_text
from inscriptis.css_profiles import CSS_PROFILES
from inscriptis.model.config import ParserConfig
from lxml import etree, html

LONGEST_TEXT = 100_000
LONGEST_HTML = 1_000_000
_PLAINLY = ParserConfig(css=CSS_PROFILES["strict"])
_SPACES = str.maketrans({"\xa0": " ", "\u202f": " ", "\ufeff": None, "\r": None})
_ROUTE = re.compile(r"^(\W*(?:from|to)\W*):(?![^\n]*@)", re.IGNORECASE | re.MULTILINE)
_INTRODUCTION = re.compile(r"^(?=[^\n]*(?:@|[0-9]{4}|[0-9]/[0-9]))[^\n]{10,300}:\n+(?=>)", re.MULTILINE)
"""The line before a quotation, in whatever language: it has a date or an address, and ends in a colon."""
_HEARSAY = re.compile(r"^([^\n0-9@]*\bwrote):$(?!\n+>)", re.MULTILINE)
_FIGURE = re.compile(r"((?:\A|^[^>\n].*\n|^\n))>(?= ?[0-9=].*(?:\n(?!>)|\Z))", re.MULTILINE)
_COLON, _MORE_THAN = "\uf8ff", "\uf8fe"
_UNHIDDEN = str.maketrans({_COLON: ":", _MORE_THAN: ">"})


def decoded(part: Message) -> str:
    raw = part.get_payload(decode=True)
    for charset in (part.get_content_charset() or "utf-8", "utf-8"):
        try:
            return raw.decode(charset) if isinstance(raw, bytes) else ""
        except (LookupError, ValueError):
            continue
    return raw.decode("cp1252", errors="replace") if isinstance(raw, bytes) else ""


def text_of(part: Message) -> str:
    text = decoded(part)
    if part.get_content_subtype() == "html":
        text = _from_html(text[:LONGEST_HTML])
    elif str(part.get_param("format", "")).lower() == "flowed":
        text = _unflowed(text[:LONGEST_TEXT].replace("\r", ""), str(part.get_param("delsp", "")).lower() == "yes")
    return "\n".join(line.rstrip() for line in text[:LONGEST_TEXT].translate(_SPACES).split("\n")).strip()


def _from_html(page: str) -> str:
    try:
        tree = html.document_fromstring(page.encode(errors="replace"), html.HTMLParser(encoding="utf-8"))
    except etree.LxmlError:
        return ""
    for link in tree.xpath("//a[starts-with(@href, 'http')][not(.//img)]"):
        if link.text_content().strip() not in link.get("href"):
            link.tail = f" {link.get('href')}{link.tail or ''}"
    for quote in tree.xpath("//blockquote[not(ancestor::blockquote)]"):
        lines, tail = _plain(html.tostring(quote, encoding="unicode", with_tail=False)).split("\n"), quote.tail
        quote.clear()
        quote.tag, quote.tail = "pre", tail
        quote.text = "\n".join(f"> {re.sub(r'[^ -~]', _if_printable, line)}" for line in lines)
    return _plain(html.tostring(tree, encoding="unicode"))


def _if_printable(sign: re.Match[str]) -> str:
    return sign[0] if sign[0].isprintable() else " "


def _plain(page: str) -> str:
    return re.sub(r"\n{3,}", "\n\n", "\n".join(line.strip() for line in get_text(page, _PLAINLY).split("\n"))).strip()


def _unflowed(text: str, drops_space: bool) -> str:
    """RFC 3676: a line that ends in a space goes on in the next, if that is quoted just as deeply."""
    lines: list[tuple[str, str]] = []
    for line in text.split("\n"):
        marks = line[: len(line) - len(line.lstrip(">"))]
        words = line[len(marks) :].removeprefix(" ")
        if lines and lines[-1][0] == marks and lines[-1][1].endswith(" ") and lines[-1][1] != "-- ":
            words = lines.pop()[1][: -1 if drops_space else None] + words
        lines.append((marks, words))
    return "\n".join(f"{marks} {words}" if marks else words for marks, words in lines)


def split_quotation(text: str) -> tuple[str, str]:
    """Their words above, below and between the quotation; and the latest mail that it quotes."""
    # "From: the wharf", "the officer wrote:" and "> 2 m" are someone's words, though they look like a program's.
    hidden = _ROUTE.sub(lambda line: line[0] if _starts_a_header(text, line.start()) else line[1] + _COLON, text)
    hidden = _FIGURE.sub(rf"\1{_MORE_THAN}", _HEARSAY.sub(rf"\1{_COLON}", hidden))
    found = quotequail.unwrap(hidden) or {"text_top": hidden}
    if found.get("type") == "quote" and "text_top" in found:
        found["text_top"] = _INTRODUCTION.sub("", found["text_top"] + "\n>").removesuffix(">")
    own = "\n\n".join(found[key] for key in ("text_top", "text_bottom") if key in found)
    quoted = found.get("text", "")
    latest = (quotequail.unwrap(quoted) or {"text_top": quoted}).get("text_top", "")
    return _without_marked_lines(own).translate(_UNHIDDEN), latest.translate(_UNHIDDEN)


def _starts_a_header(text: str, start: int) -> bool:
    near = text[max(start - 300, 0) : start + 600]
    return bool(re.search(r"^\W*subject\W*:", near, re.IGNORECASE | re.MULTILINE))


def _without_marked_lines(text: str) -> str:
    lines = (line for line in _INTRODUCTION.sub("", text).split("\n") if not line.startswith(">"))
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip()
