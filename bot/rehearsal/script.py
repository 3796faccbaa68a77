"""Rehearsal scripts, line by line. docs/rehearsal.md has the language."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path

from bot.channels import abilities, for_phones, registered, ways_to
from bot.delivery.arrivals import OfficialWarning
from bot.errors import UserError
from bot.formats.cap.reading import read_alert
from bot.formats.textfile import read_bytes
from bot.plan.durations import read_duration
from bot.plan.names import did_you_mean, name_key
from bot.rehearsal.stage import Delivery, Stage
from store import Person

LONGEST_WAIT = timedelta(days=366)
_SPEECH = re.compile(
    rf"(?P<who>[^:]+?)\s*(?:\((?P<where>#[^():]+|{'|'.join(registered())})\))?\s*:(?P<text>.*)", re.IGNORECASE
)
_EVENTS = "'! down sms', '! up sms', '! warning FILE' or '! restart'"
_FORMS = f"'NAME: text', '@ 2027-02-08 06:00', '+ 10m', {_EVENTS}"


def is_silent(line: str) -> bool:
    return not line.strip() or line.lstrip().startswith("#")


@dataclass(frozen=True)
class Speech:
    who: str
    where: str | None
    """A channel, or `#` and a group chat's name."""
    text: str

    @property
    def chat(self) -> str | None:
        return self.where if self.where and self.where.startswith("#") else None

    @property
    def channel(self) -> str | None:
        if self.chat:
            return next(name for name, channel in registered().items() if channel.abilities.group_chats)
        return self.where and self.where.lower()


def read_speech(line: str) -> Speech | None:
    found = None if line.startswith(("@", "!")) else _SPEECH.fullmatch(line)
    return Speech(found["who"], found["where"], found["text"].strip().replace("\\n", "\n")) if found else None


def read_moment(text: str, zone: tzinfo) -> datetime:
    try:
        moment = datetime.fromisoformat(text)
        moment = moment.replace(tzinfo=moment.tzinfo or zone).astimezone(UTC)
    except (ValueError, OverflowError):
        raise UserError(f"'{text}' is not a date and time like 2027-02-08 06:00.") from None
    if not 1971 <= moment.year <= 9000:
        raise UserError(f"'{text}' is too far from the present.")
    return moment


def heard_in_group(text: str) -> str:
    """A group chat passes on only commands and mentions."""
    return text.removeprefix("@eocbot").strip() if text.startswith(("/", "@eocbot")) else ""


class Player:
    def __init__(self, stage: Stage, folder: Path = Path()) -> None:
        self.stage = stage
        self.folder = folder
        """Where the files that the script names are."""
        self._clock_set = False

    def play(self, line: str) -> list[Delivery]:
        """Plays one line. Returns what was sent, once all due work is done. Raises UserError for a bad line."""
        line = line.strip()
        if line.startswith("@"):
            self._set_clock(line[1:].strip())
        elif line.startswith("!"):
            self._event(line[1:].strip())
        elif line.startswith("+") and ":" not in line:
            self._wait(line[1:])
        elif speech := read_speech(line):
            self._speak(speech)
        else:
            raise UserError(f"I cannot read this line. Write {_FORMS}.")
        return self.stage.collect()

    def _set_clock(self, text: str) -> None:
        stage = self.stage
        moment = read_moment(text, stage.plan.timezone)
        if not self._clock_set:
            self._clock_set, stage.clock.now = True, moment
        elif moment < stage.clock():
            raise UserError(f"the clock only goes forward, and it is already {stage.local_time:%Y-%m-%d %H:%M}.")
        self._pass(moment - stage.clock())

    def _wait(self, text: str) -> None:
        length = read_duration(text)
        if length is None:
            raise UserError(f"'{text.strip()}' is not a length of time like 30s, 10m, 2h or 1d.")
        self._pass(length)

    def _pass(self, length: timedelta) -> None:
        if length > LONGEST_WAIT:
            raise UserError(f"at most {LONGEST_WAIT.days} days can pass in one line.")
        self.stage.run_until(self.stage.clock() + length)

    def _event(self, text: str) -> None:
        match text.lower().split():
            case ["restart"]:
                self.stage.restart()
            case ["warning", _, *_]:
                self._warn(self.folder / text.split(maxsplit=1)[1])
            case ["down" | "up" as way, channel] if channel in registered():
                self.stage.set_channel(channel, working=way == "up")
            case _:
                raise UserError(f"'! {text}' is not an event. Write {_EVENTS}.")

    def _warn(self, path: Path) -> None:
        xml = read_bytes(path, megabytes=5)
        try:
            alert = read_alert(xml)
        except UserError as mistake:
            raise UserError(f"{path}: {mistake}") from None
        self.stage.engine.receive([OfficialWarning("the rehearsal", alert, xml)])

    def _speak(self, speech: Speech) -> None:
        channel, sender = self.address(speech)
        if abilities(channel).rings:
            self.stage.press_key(self._person(speech.who).name, speech.text)
        elif speech.chat is None:
            self.stage.say(channel, sender, speech.text)
        elif text := heard_in_group(speech.text):
            self.stage.say(channel, sender, text, chat=speech.chat, chat_title=speech.chat[1:])

    def address(self, speech: Speech) -> tuple[str, str]:
        """The channel that this is said on, and the speaker's address there."""
        who, channel = speech.who, speech.channel
        if re.fullmatch(r"\+?[0-9]+", who):
            return channel or for_phones(), who
        if "@" in who and channel:
            return channel, who.lower()
        person = self._person(who)
        channel, ways = channel or next(iter(person.addresses), for_phones()), ways_to(person.addresses)
        if channel not in ways:
            raise UserError(f"{person.name} is not on {channel}; they have: {', '.join(person.addresses)}.")
        return channel, ways[channel]

    def _person(self, who: str) -> Person:
        people = self.stage.people()
        person = next((person for person in people if person.name_key == name_key(who)), None)
        if person is None:
            raise UserError(f"nobody on the roster is called '{who}'.{did_you_mean(who, [p.name for p in people])}")
        return person
