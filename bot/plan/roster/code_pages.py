"""Text from before Unicode, which does not say how it is to be read."""

import re
from pathlib import Path

from bot.errors import UserError
from bot.formats.textfile import decode, evident_encoding

WESTERN = "cp1252"
LATIN = {
    "cp1250": "AL BA CZ HR HU ME PL RO SI SK",
    "cp1254": "AZ TR",
    "cp1257": "EE LT LV",
    "cp1258": "VN",
}
OTHER_SCRIPTS = {
    "cp874": "TH",
    "cp932": "JP",
    "cp936": "CN",
    "cp949": "KR",
    "cp950": "HK MO TW",
    "cp1251": "BG BY KG KZ MK MN RS RU TJ UA",
    "cp1253": "CY GR",
    "cp1255": "IL",
    "cp1256": "AE AF BH DZ EG IQ IR JO KW LB LY MA OM PK PS QA SA SD SY TN YE",
}
FIX = "Save the file again as CSV UTF-8, or name its encoding with --encoding."


def read_any(path: Path, raw: bytes, country: str | None, chosen: str | None) -> tuple[str, str | None]:
    """The text, and the code page if one had to be assumed."""
    if evident := evident_encoding(raw):
        return decode(path, raw, evident), None
    if chosen:
        try:
            return decode(path, raw, chosen, FIX), None
        except (LookupError, ValueError):
            raise UserError(f"'{chosen}' is not an encoding. Try utf-8, cp1252, cp1251 or mac-roman.") from None
    readable = raw.decode(errors="ignore")
    lost, kept = len(raw) - len(readable.encode()), len(readable) - len(readable.encode("ascii", "ignore"))
    # Other encodings seldom make UTF-8 by chance, so one that is mostly UTF-8 has been damaged.
    if lost <= kept:
        return decode(path, raw, "utf-8", FIX), None
    page = next((page for page, used in (LATIN | OTHER_SCRIPTS).items() if country in used.split()), WESTERN)
    return decode(path, raw, page, FIX), page


def looks_misread(name: str, page: str) -> bool:
    """Whether the name has what the wrong code page makes: stray symbols, capitals within words, mixed alphabets."""
    if name.isascii():
        return False
    shape = "".join(map(_shape, name))
    return bool(re.search(r"aU|[aA][lU]|[lU][aA]" if page in OTHER_SCRIPTS else r"\?|[al]U|[lU]{5}|^[lU ]{4,}$", shape))


def _shape(letter: str) -> str:
    """a and A for ASCII letters, l and U for others, ? for a symbol."""
    if not letter.isalpha():
        return " " if letter.isascii() or letter in "‘’“”–—´·°\u0300\u0301\u0303\u0309\u0323" else "?"
    return ("aA" if letter.isascii() else "lU")[letter.isupper()]


def likelier(raw: bytes, page: str) -> str:
    """Another encoding that is worth trying."""
    from charset_normalizer import from_bytes

    others = [other for other in (WESTERN, *LATIN, *OTHER_SCRIPTS, "mac_roman", "cp850") if other != page]
    best = from_bytes(raw[:100_000], cp_isolation=others).best()
    return best.encoding if best else others[0]
