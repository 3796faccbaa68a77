"""A plan's YAML as plain data, with the line of each key and the slips that people make in typing it."""

import re
from collections.abc import Callable
from pathlib import Path

import yaml

from bot.errors import UserError
from bot.formats.textfile import read_text

KeyPath = tuple[str | int, ...]
Problem = tuple[KeyPath, str]

MAX_VALUES = 50_000
MAX_DEPTH = 20
MOST_MENDS = 10
QUOTE_IT = 'Put "double quotes" around the whole text.'

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_ODD_SPACES = "\u00a0\u2007\u202f\u3000"
_ODD_SPACE = "this has a no-break space, as pasted text often does. Type an ordinary space in its place."
_NO_SPACE = "put a space after the colon, like 'title: Police'."
_TAB = "tabs are not allowed. Indent with spaces."
_START = r"^( *(?:- )?[\w -]{1,80}:)"
_SLIPS: list[tuple[str, str | Callable[[re.Match[str]], str], str]] = [
    (r"^( +)\t+", r"\1", _TAB),
    (r"^\t+", lambda tabs: "  " * len(tabs[0]), _TAB),
    (_START + r"(?=[^\s/])", r"\1 ", _NO_SPACE),
    (_START + r" +(?![\s\"'\[{]).*:( .*)?$", r"\1 text", f"YAML reads this text's colon as a new key. {QUOTE_IT}"),
    (_START + r" +\{[\w -]*\}.+$", r"\1 text", f"YAML reads a leading brace as keys and values. {QUOTE_IT}"),
    (
        r"([{,] *\w+: )(?![\s\"'\[{])[^,{}]*(?:\{[\w-]*\}[^,{}]*)+",
        r"\1text",
        f"between braces, a text with a blank needs quotes. {QUOTE_IT}",
    ),
    (_START + r" +[*&@`%!].*$", r"\1 text", f"YAML gives this text's first character a meaning. {QUOTE_IT}"),
]
"""What a line that YAML refuses may look like, how to get past it, and what to say."""


class Source:
    """Every value stays text until the schema reads it, so YAML cannot turn NO into false or 18:00 into 1080."""

    def __init__(self, path: Path, *, may_be_empty: bool = False) -> None:
        self._path = path
        self._lines: dict[KeyPath, int] = {(): 1}
        self._values = 0
        self.slips: list[tuple[int, str]] = []
        """By line. Reading carries on past each, so that one run finds them all."""
        self.empty: set[KeyPath] = set()
        root = self._compose(read_text(path, megabytes=1).split("\n"))
        if root is None and not may_be_empty:
            raise UserError(
                f"{path}, line 1: the plan is empty. Start from a copy of one that `eocbot plan list` names."
            )
        self.data = self._plain(root, ()) if root else {}

    def locate(self, at: KeyPath, problem: str) -> tuple[int, str]:
        line = next(self._lines[at[:length]] for length in range(len(at), -1, -1) if at[:length] in self._lines)
        keys = ".".join(key[:80] for key in at if isinstance(key, str) and key != "[key]")
        return line, f"{keys or 'the plan'}: {problem}"

    def describe(self, located: list[tuple[int, str]]) -> list[str]:
        return [f"{self._path}, line {line}: {problem}" for line, problem in sorted(set(located))]

    def _compose(self, lines: list[str]) -> yaml.Node | None:
        for index, line in enumerate(lines):
            if re.match(rf" *(-|[\w-]+:)?[{_ODD_SPACES}]", line):
                lines[index] = re.sub(f"[{_ODD_SPACES}]", " ", line)
                self.slips.append((index + 1, _ODD_SPACE))
        for _ in range(MOST_MENDS):
            text = "\n".join(lines)
            try:
                self._measure(text)
                root: yaml.Node | None = yaml.compose(text, Loader=_LOADER)
                return root
            except yaml.MarkedYAMLError as error:
                if not self._mend(lines, error):
                    break
            except yaml.reader.ReaderError as error:
                number = text.count("\n", 0, text.find(chr(error.character))) + 1
                self.slips.append((number, "this has an invisible control character. Type the line again."))
                break
        raise UserError("\n".join(self.describe(self.slips)))

    def _measure(self, text: str) -> None:
        """Refuses too much before any of it is built."""
        depth = 0
        for count, event in enumerate(yaml.parse(text, Loader=_LOADER)):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            # A value is three events at most: its key, its start and its end.
            self._require_within_limits(count // 3, depth, event.start_mark.line + 1 if event.start_mark else 1)

    def _require_within_limits(self, values: int, depth: int, line: int) -> None:
        if values > MAX_VALUES:
            raise UserError(f"{self._path} holds more than {MAX_VALUES:,} values, counting each use of an alias.")
        if depth > MAX_DEPTH:
            raise UserError(f"{self._path}, line {line}: this nests more than {MAX_DEPTH} deep.")

    def _mend(self, lines: list[str], error: yaml.MarkedYAMLError) -> bool:
        noticed = min(error.problem_mark.line if error.problem_mark else 0, len(lines) - 1)
        began = min(error.context_mark.line, noticed) if error.context_mark else noticed
        if "depth" in str(error):
            # The parser's own limit, which its look-ahead can reach before ours.
            self._require_within_limits(0, MAX_DEPTH + 1, noticed + 1)
        # YAML often notices a slip only on the next line.
        for index in (noticed, began, max(noticed - 1, 0)):
            for pattern, mended, advice in _SLIPS:
                if re.search(pattern, lines[index][:2000]):
                    lines[index] = re.sub(pattern, mended, lines[index], count=1)
                    self.slips.append((index + 1, f"this is not valid YAML: {advice}"))
                    return True
        if any(_TAB in slip for _, slip in self.slips):
            # How wide a tab was meant to be is a guess, which may itself have caused this error.
            return False
        if re.search("flow|quoted", error.context or ""):
            self.slips.append((began + 1, f"a bracket or quote that opens here is not closed. {QUOTE_IT}"))
        else:
            advice = "Line it up with its neighbours, and put quotes around any text with punctuation."
            self.slips.append((noticed + 1, f"this is not valid YAML: {error.problem}. {advice}"))
        return False

    def _plain(self, node: yaml.Node, at: KeyPath) -> object:
        self._values += 1
        self._require_within_limits(self._values, len(at), node.start_mark.line + 1)
        if isinstance(node, yaml.SequenceNode):
            self._lines |= {(*at, index): item.start_mark.line + 1 for index, item in enumerate(node.value)}
            return [self._plain(item, (*at, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, at)
        if isinstance(node, yaml.ScalarNode) and not node.style and not node.value:
            self.empty.add(at)
        return self._text(node)

    def _text(self, node: yaml.Node) -> str:
        text: str = node.value
        if isinstance(node, yaml.ScalarNode) and not node.style and text.startswith(tuple(_ODD_SPACES)):
            self.slips.append((node.start_mark.line + 1, _ODD_SPACE))
            return text.lstrip()
        return text

    def _mapping(self, node: yaml.MappingNode, at: KeyPath) -> dict[str, object]:
        own: dict[str, object] = {}
        merged: dict[str, object] = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarNode):
                self.slips.append((line, f"YAML reads these brackets as a key. {QUOTE_IT}"))
                continue
            name = self._text(key)
            if name in own:
                self.slips.append((line, f"'{name}' is already on line {self._lines[*at, name]}. Keep one of the two."))
            elif name == "<<":
                self.slips.append((line, "a plan cannot merge with '<<'. Write the keys out here."))
                merged |= shared if isinstance(shared := self._plain(value, (*at, name)), dict) else {}
            elif (joined := re.fullmatch(r"([\w-]+):(.+)", name)) and value.value == "":
                self.slips.append((line, _NO_SPACE))
                self._lines[*at, joined[1]], own[joined[1]] = line, joined[2]
            else:
                self._lines[*at, name] = line
                own[name] = self._plain(value, (*at, name))
        return merged | own
