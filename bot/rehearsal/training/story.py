"""A plan's rehearsal script, cut into beats of one click each."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from bot.rehearsal.script import Speech, is_silent, read_speech
from bot.understanding.parser import parse


@dataclass(eq=False)
class Line:
    """Two lines with the same words are still two lines."""

    text: str
    speech: Speech | None
    """None for a line that moves the clock, or is an event."""


@dataclass
class Beat:
    """What one click plays."""

    narration: str
    lines: list[Line] = field(default_factory=list)

    def takes(self, line: Line) -> bool:
        """One person's messages go together, and so do several people's of one kind. Time passes before either."""
        last = self.lines[-1].speech if self.lines else None
        if last is None or line.speech is None:
            return last is None
        return line.speech.who == last.who or _kind(line.speech) == _kind(last)


def _kind(speech: Speech) -> str | None:
    """All plain words are of one kind."""
    order = parse(speech.text)
    return order.name if order and not order.slashless else None


def read_story(script: Iterable[str]) -> list[Beat]:
    """A comment narrates every line down to the next comment."""
    beats: list[Beat] = []
    comments: list[str] = []
    for text in filter(None, map(str.strip, script)):
        if is_silent(text):
            comments.append(text.lstrip("# "))
            continue
        line = Line(text, read_speech(text))
        if comments or not beats:
            beats.append(Beat(" ".join(comments)))
        elif not beats[-1].takes(line):
            beats.append(Beat(beats[-1].narration))
        beats[-1].lines.append(line)
        comments = []
    return _with_pauses_joined(beats)


def _with_pauses_joined(beats: list[Beat]) -> list[Beat]:
    """Time that passes at the end of a passage needs no click of its own."""
    joined = beats[:1]
    for beat in beats[1:]:
        if beat.narration == joined[-1].narration and not any(line.speech for line in beat.lines):
            joined[-1].lines += beat.lines
        else:
            joined.append(beat)
    return joined
