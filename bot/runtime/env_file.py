"""Reading `.env`, however an editor saved it. Values are taken as typed: `$` and `\\` mean nothing special."""

import re
from dataclasses import dataclass
from pathlib import Path

from bot.errors import UserError
from bot.formats.textfile import evident_encoding, read_bytes

ENV = Path(".env")
NOTEPADS = Path(".env.txt")
"""What Notepad calls it, unless told otherwise."""

_SETTING = re.compile(r"(?:export\s+)?(\w+)\s*=(.*)")
_QUOTED = re.compile(r"""(?:"(.*?)"|'(.*?)'|“(.*?)”|‘(.*?)’)(?:\s+#.*)?""")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060"))


@dataclass(frozen=True)
class Line:
    number: int
    name: str | None
    """In capitals. None if the line cannot be read."""
    value: str = ""


def env_path() -> Path | None:
    # A folder of this name is somebody's Python environment.
    return next((path for path in (ENV, NOTEPADS) if path.is_file()), None)


def read_env() -> list[Line]:
    """Every line but comments and blanks."""
    path = env_path()
    lines = [line.strip() for line in re.split(r"\r\n?|\n", _text(path).translate(_INVISIBLE))] if path else []
    return [_line(number, line) for number, line in enumerate(lines, 1) if line and not line.startswith("#")]


def _text(path: Path) -> str:
    raw = read_bytes(path, megabytes=1)
    text = raw.decode(evident_encoding(raw) or "utf-8", errors="replace")
    # A code page does no harm in a comment. In a password it cannot be guessed at.
    if "\0" in text or re.search(r"^[^#\n=]*=.*\ufffd", text.replace("\r", "\n"), re.MULTILINE):
        raise UserError(f"{path} is not UTF-8 text. Save it again as UTF-8.")
    return text


def _line(number: int, line: str) -> Line:
    if not (setting := _SETTING.fullmatch(line)):
        return Line(number, None)
    name, rest = setting[1].upper(), setting[2]
    if quoted := _QUOTED.fullmatch(rest.strip()):
        return Line(number, name, "".join(quoted.groups("")))
    if rest.strip().startswith(tuple("\"'“‘")):
        return Line(number, None)
    return Line(number, name, re.split(r"\s#", rest)[0].strip())
