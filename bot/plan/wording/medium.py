from dataclasses import dataclass

from bot import channels


@dataclass(frozen=True)
class Medium:
    """Where a text will be read, which decides how much is said and how commands are spelled."""

    channel: str
    group: bool = False
    language: str | None = None
    """The reader's; without it, the centre's."""
    incidents: tuple[tuple[int, str], ...] = ()
    """The id and name of each open incident, other than the message's own, that its lines must name."""

    @property
    def abilities(self) -> channels.Abilities:
        return channels.abilities(self.channel)


RECORD = Medium("record")
"""For text that is stored: it carries full dates, since it will be read on another day."""
