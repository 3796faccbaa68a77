"""Languages by their English names, as contact lists have them."""

import re

from bot.errors import UserError
from bot.plan.names import did_you_mean, name_key
from bot.plan.schema.values import LANGUAGE_CODE

_LISTED = """
Afrikaans af, Albanian sq, Amharic am, Arabic ar, Armenian hy, Bengali bn, Bislama bi, Bulgarian bg, Burmese my,
Cantonese yue, Catalan ca, Chamorro ch, Chinese zh, Cree cr, Croatian hr, Czech cs, Danish da, Dutch nl, English en,
Estonian et, Farsi fa, Fijian fj, Filipino fil, Finnish fi, French fr, German de, Gilbertese gil, Greek el, Gujarati gu,
Haitian Creole ht, Hausa ha, Hawaiian haw, Hebrew he, Hindi hi, Hungarian hu, Icelandic is, Indonesian id, Inuktitut iu,
Irish ga, Italian it, Japanese ja, Khmer km, Kiswahili sw, Korean ko, Lao lo, Latvian lv, Lithuanian lt, Malagasy mg,
Malay ms, Mandarin zh, Maori mi, Marshallese mh, Navajo nv, Nepali ne, Niuean niu, Norwegian no, Ojibwe oj, Pashto ps,
Persian fa, Polish pl, Portuguese pt, Punjabi pa, Romanian ro, Russian ru, Samoan sm, Scottish Gaelic gd, Serbian sr,
Sinhala si, Slovak sk, Slovenian sl, Somali so, Spanish es, Swahili sw, Swedish sv, Tagalog tl, Tahitian ty, Tamil ta,
Thai th, Tok Pisin tpi, Tongan to, Turkish tr, Tuvaluan tvl, Ukrainian uk, Urdu ur, Vietnamese vi, Welsh cy, Xhosa xh,
Yoruba yo, Zulu zu
"""
CODES: dict[str, str] = dict(entry.strip().rsplit(" ", 1) for entry in _LISTED.split(","))


def read_language(words: str) -> str:
    """The code for `fr-CA`, `French` or `French (Canada)`."""
    name = name_key(words.partition("(")[0]).title()
    code = CODES.get(name) or words.lower().replace("_", "-")
    if not re.fullmatch(LANGUAGE_CODE, code):
        hint = did_you_mean(words, CODES, listing=False) or " Write its code, like en, to or fr-CA."
        raise UserError(f"'{words}' is not a known language.{hint}")
    return code
