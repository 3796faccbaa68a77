"""Telling commands and answers from reports. When in doubt it is a report, because a person reads those."""

import re
import unicodedata
from dataclasses import dataclass, replace

from bot.plan.names import name_key
from bot.plan.schema.words import AnswerWords

YES, NO, UPDATE, DONE = "ack", "no", "update", "done"
ANSWER_WORDS = {
    **dict.fromkeys(["ack", "acknowledge", "acknowledged", "ok", "okay", "yes", "noted"], YES),
    **dict.fromkeys(["no", "decline", "declined"], NO),
    "update": UPDATE,
    "done": DONE,
}
_MAY_LEAD_A_SENTENCE = {"ack", "ok", "okay", "yes"}
JOINING = ("join", "start")
_ALONE = {"menu", "tasks", "more", "confirm"}

GAP = r"""[\s.,:;!*_"'“”‘’«»()\[\]–—-]"""
# "w 2" is short for "with two".
REF = r"(?P<letter>[RSNTCD]|W(?! )) ?[#-]?(?P<number>\d{1,9})(?![^\W_]|[.:,/-]\d)"
_REF = re.compile(f"{GAP}*{REF}", re.IGNORECASE)
# Inside a sentence it has no space, or "it's 20" would be S20.
ANY_REF = re.compile(rf"(?<![\w'’])(?=\w[#-]?\d){REF}", re.IGNORECASE)
# "okT5", from a keypad with a sticky space bar. "Not 1" is not "no T1".
_GLUED = re.compile(rf"{GAP}*(ack|ok|no|done)(?=\w[#-]?\d)(?={REF})", re.IGNORECASE)
_WORD = re.compile(rf"{GAP}*([^\W\d_]+|👍[\U0001f3fb-\U0001f3ff\ufe0f]*)(?![^\W\d_]|['’-][^\W\d_])")
_SLASH = re.compile(r"\s*/ ?([^\W\d_][\w-]*)(?:@\w+)?(?:[.,:!]+(?=\s|$))?(.*)", re.DOTALL)
CODE = re.compile(r"\d{4,8}")
INVITATION = re.compile(r"\b[XZ][2-9][A-Z2-9]{2}-[A-Z2-9]{4}\b", re.IGNORECASE)
_SET_OFF = re.compile(r"\s*[.,:;!–—-]")
_AFTER_NO_AS_AN_ANSWER = re.compile(r"\s+(sorry|i|we|can'?t|can’t|cannot|unable|not|thanks)\b", re.IGNORECASE)
_ON_BEHALF = re.compile(r"(?:[;|\n]\s*+(?:for|via)[ \t]*+:[^;|\n]*+)++\s*$", re.IGNORECASE)
_HEDGE = re.compile(
    rf"{GAP}*((not|nothing|none|but|except|if|unless|once|when|after|soon|later|tomorrow|tonight|almost|nearly|half"
    r"|partly|partially|only (if|when|once|after)|provided|providing|as long as|subject to)"
    r"\b|no\W*$|(in|by) [0-9]|[0-9]{1,2} ?%)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Intent:
    """A command or an answer, by its name and the text after it."""

    name: str
    rest: str = ""
    slashless: bool = False

    @property
    def is_answer(self) -> bool:
        return self.name in ANSWER_WORDS

    @property
    def typed(self) -> str:
        return f"{self.name} {self.rest}".strip()


def parse(text: str, *, replying: bool = False) -> Intent | None:
    """None means that the text is a report. `replying`: it quotes one of the bot's messages."""
    text = _visible(text)
    slash = _SLASH.fullmatch(text)
    if slash is None:
        return _parse_slashless(text, replying)
    name, rest = slash[1].lower(), slash[2].strip()
    if name != "eoc":
        return _parse_slashless(f"{name} {rest}", replying) if _REF.fullmatch(name) else Intent(name, rest)
    # Slack has the one command, so "/eoc No water here" must not pass for "/no water here".
    word = _WORD.match(rest)
    if _REF.match(rest) or (word and _plain(word[1]) in ANSWER_WORDS):
        return _parse_slashless(rest, replying)
    return parse(f"/{rest.lstrip('/') or 'menu'}") if not rest.lstrip("/ ").lower().startswith("eoc") else None


def in_english(text: str, own_words: AnswerWords) -> str:
    """The text, with the English for any of the centre's own answer words that it starts with."""
    meanings = {name_key(word): meaning for meaning, words in own_words for word in words}
    if not meanings:
        return text
    text = _visible(text)
    _, rest = take_refs(re.sub(r"^/ ?(eoc +)?", "", text, flags=re.IGNORECASE))
    found = re.match(rf"{GAP}*([^\s\d.,:;!?@)]+)", rest)
    if found is None or (meaning := meanings.get(name_key(found[1]))) is None:
        return text
    after = rest[found.end() :]
    # In another language it may start an ordinary sentence, as "si" does; so it leads one only if set off from it.
    english = "noted" if meaning == "yes" and not _SET_OFF.match(after) else meaning
    return text.removesuffix(rest) + rest[: found.start(1)] + english + after


def _visible(text: str) -> str:
    """Phones slip in direction marks and no-break spaces, which nobody typed."""
    return re.sub("[\u00a0\u202f]", " ", re.sub("^[\\s\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff]+", "", text))


def _plain(word: str) -> str:
    return "ok" if word.startswith("👍") else unicodedata.normalize("NFKC", word).lower()


def _parse_slashless(text: str, replying: bool) -> Intent | None:
    if invitation := re.fullmatch(rf"(?:join{GAP}+)?({INVITATION.pattern}){GAP}*", text, re.IGNORECASE):
        return Intent("join", invitation[1], slashless=True)
    if on_behalf := _ON_BEHALF.search(text[-300:]):
        intent = _parse_slashless(text.removesuffix(on_behalf[0]), replying)
        return replace(intent, rest=intent.rest + on_behalf[0]) if intent and intent.name in ANSWER_WORDS else None
    before, rest = take_refs(text)
    found = _WORD.match(rest)
    if found is None or _plain(found[1]) not in {*ANSWER_WORDS, *_ALONE}:
        found = _GLUED.match(rest)
    if found is None:
        return None
    word, rest = _plain(found[1]), rest[found.end() :]
    if word in _ALONE:
        code = tidy(rest)
        fits = not code or (word == "confirm" and CODE.fullmatch(code.rstrip(".!")))
        return Intent(word, code, slashless=True) if fits and not before else None
    after, note = ([], rest) if before and tidy(take_refs(rest)[1]) else take_refs(rest)
    refs, name = [*before, *after], ANSWER_WORDS[word]
    if not _answers(word, refs, note, replying) or (word == "no" and not _is_a_refusal(note, bool(after))):
        return None
    if name == YES and refs and tidy(note).lower().rstrip(".!") == DONE:
        name, note = DONE, ""
    return Intent(name, " ".join([*refs, tidy(note)]).strip(), slashless=True)


def _answers(word: str, refs: list[str], note: str, replying: bool) -> bool:
    name = ANSWER_WORDS[word]
    if note.lstrip().startswith("?") or (name == DONE and hedged(note)):
        return False
    if not tidy(note):
        return True
    if len(refs) > 1:
        return False
    if refs or word in _MAY_LEAD_A_SENTENCE:
        return True
    return replying


def _is_a_refusal(note: str, follows_reference: bool) -> bool:
    """ "T4 no, truck broken" and "no T4 truck broken" decline. "T4 no one here" and "No T4 update yet" report."""
    if follows_reference:
        return not re.match(r"\s+(updates?|news|progress)\b", note, re.IGNORECASE)
    return not tidy(note) or bool(_SET_OFF.match(note) or _AFTER_NO_AS_AN_ANSWER.match(note))


def hedged(note: str) -> bool:
    """Whether the words after "done" or "approve" take it back, or put a condition on it."""
    return "?" in note or bool(_HEDGE.match(note))


def take_ref(text: str) -> tuple[str | None, str]:
    found = _REF.match(text)
    return (f"{found['letter'].upper()}{int(found['number'])}", text[found.end() :]) if found else (None, text)


def take_refs(text: str) -> tuple[list[str], str]:
    """The references that a text starts with, and what follows them."""
    refs: list[str] = []
    while len(refs) < 20:
        ref, rest = take_ref(re.sub(r"^\s*(and|&|\+)\s+", "", text, flags=re.IGNORECASE) if refs else text)
        if ref is None:
            break
        refs.append(ref)
        text = rest
    return list(dict.fromkeys(refs)), text


def tidy(note: str) -> str:
    """A note without the punctuation that set it off; nothing, if punctuation is all it is."""
    if re.fullmatch(f"{GAP}*", note):
        return ""
    return re.sub(r"^(?:[\s.,:;!)\]”’»–—]|-(?![0-9]))+", "", note).strip()


def refs_in(text: str) -> list[str]:
    """Every reference in the text, wherever it stands."""
    return [f"{found['letter'].upper()}{int(found['number'])}" for found in ANY_REF.finditer(text)]


def is_exact(text: str) -> bool:
    """Whether it starts as a command does: with a slash, or with a word and its reference."""
    intent = parse(text[:4000])
    return intent is not None and (not intent.slashless or take_ref(intent.rest)[0] is not None)
