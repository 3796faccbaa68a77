"""Walking through a story while a trainee does things of their own.

A script's T2 means the second task that the script makes, whatever number that task gets here.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta

from bot.centre.conversations import offers
from bot.centre.core import people
from bot.centre.core.references import KINDS
from bot.centre.views import pending_answers
from bot.plan.durations import read_duration
from bot.plan.names import name_key
from bot.plan.schema.sentences import Situation
from bot.rehearsal.script import Player, Speech, read_moment
from bot.rehearsal.training.phones import Bubble, Effect, Network, Phone
from bot.rehearsal.training.story import Beat, Line
from bot.understanding.explaining import Reader
from bot.understanding.parser import ANSWER_WORDS, NO, YES, Intent, parse, take_refs
from store import Document, Received

_REF = re.compile(rf"\b([{''.join(KINDS)}])([1-9][0-9]*)\b", re.IGNORECASE)


@dataclass(frozen=True)
class Suggestion:
    """What the next click will do."""

    narration: str
    until: datetime | None
    events: list[str]
    messages: list[tuple[Phone, str]]


class Walk:
    def __init__(self, network: Network, beats: list[Beat]) -> None:
        self.beats = beats
        self._network = network
        self._stage = network.stage
        self._player = Player(network.stage)
        self._left = [line for beat in beats for line in beat.lines]
        self._items: defaultdict[str, list[str | None]] = defaultdict(list)
        """For each letter, the real references of the script's items, in the script's order."""
        self._forestalled: dict[Line, Effect] = {}
        """Lines still to come that the trainee has already carried out."""
        self.improvised = False
        if self._left and self._left[0].text.startswith("@"):
            network.catch_up(self._player.play(self._left.pop(0).text))

    @property
    def position(self) -> int:
        """How many beats have been played."""
        upcoming = (number for number, beat in enumerate(self.beats) if self._left and self._left[0] in beat.lines)
        return next(upcoming, len(self.beats))

    def _beat(self) -> list[Line]:
        return [line for line in self._left if line in self.beats[self.position].lines] if self._left else []

    def phone_of(self, speech: Speech) -> Phone:
        return Phone(speech.who, *self._player.address(speech), speech.chat)

    def suggestion(self) -> Suggestion | None:
        if not (lines := self._beat()):
            return None
        now = until = self._stage.clock()
        for line in lines:
            until = self._time_after(line, until)
        speeches = [line.speech for line in lines if line.speech and line not in self._forestalled]
        messages = [(phone := self.phone_of(speech), _spelt(phone, self._meaning(speech.text))) for speech in speeches]
        events = [line.text[1:].strip().lower() for line in lines if line.text.startswith("!")]
        return Suggestion(self.beats[self.position].narration, until if until > now else None, events, messages)

    def play(self) -> bool:
        """Plays the next beat. Returns whether every line of it still fitted."""
        fitted = [self._play_line() for _ in self._beat()]
        self._pass_forestalled()
        return all(fitted)

    def take_part(self, phone: Phone, text: str, *, under: Bubble | None = None, label: str = "") -> None:
        """Sends the trainee's message. If the story was going to say the same, it now need not."""
        gist, upcoming = self._gist(text), next((line for line in self._left if line.speech), None)
        theirs = self._gists_of(phone)
        # Out of turn, only a reference shows that it is the story's business: any preview can be confirmed.
        line = upcoming if upcoming in theirs and theirs[upcoming] == gist and not _REF.search(text) else None
        while line and self._left[0] is not line:
            self._play_line()
        effect = self._network.send(phone, text, under=under, label=label)
        self.improvised |= line is None or effect.refused or not effect.made
        if gist == (YES, "") and effect.about:
            gist = (YES, name_key(effect.about))
        if line is None and _REF.search(gist[1]):
            line = next((other for other, its in theirs.items() if its == gist), None)
        if line and effect.made and not effect.refused:
            self._forestalled[line] = effect
        self._pass_forestalled()

    def _gists_of(self, phone: Phone) -> dict[Line, tuple[str, str]]:
        """What this person has still to say, as far as its meaning can be told yet."""
        gists, beat = {}, self._beat()
        for line in self._left:
            speech = line.speech
            if speech is None or line in self._forestalled or not self._is_known(speech.text):
                continue
            if self.phone_of(speech).sender == phone.sender:
                text = self._meaning(speech.text)
                gists[line] = self._gist((line in beat and self._pointed(phone, text)) or text)
        return gists

    def _pass_forestalled(self) -> None:
        while self._left and self._left[0] in self._forestalled:
            self._play_line()

    def _play_line(self) -> bool:
        line = self._left.pop(0)
        if line.speech is None:
            self._let_pass(line)
            return True
        effect = self._forestalled.pop(line, None)
        if effect is None:
            phone, known = self.phone_of(line.speech), self._is_known(line.speech.text)
            meant = self._meaning(line.speech.text)
            text = self._pointed(phone, meant) if self.improvised else meant
            if text is None or not known:
                self._items[Received.letter].append(None)
                return known
            effect = self._network.send(phone, _spelt(phone, text))
        # A draft is shared: the trainee or the clock may have started the one that this line adds to.
        shared = [effect.about] if effect.about and effect.about[0] == Document.letter else []
        self._claim([*shared, *effect.made] if self.improvised else effect.made)
        return not effect.refused

    def _let_pass(self, line: Line) -> None:
        now = self._stage.clock()
        overtaken = line.text.startswith("@") and self._time_after(line, now) == now
        effect = self._network.catch_up([] if overtaken else self._player.play(line.text))
        # What the clock makes may follow from the trainee's doings, and then the script has not counted it.
        if not self.improvised:
            self._claim(effect.made)

    def _time_after(self, line: Line, now: datetime) -> datetime:
        if line.text.startswith("@"):
            return max(now, read_moment(line.text[1:].strip(), self._stage.plan.timezone))
        waits = line.speech is None and line.text.startswith("+")
        return now + ((waits and read_duration(line.text[1:])) or timedelta())

    def _claim(self, refs: list[str]) -> None:
        for ref in refs:
            if ref not in self._items[ref[0]]:
                self._items[ref[0]].append(ref)

    def _is_known(self, text: str) -> bool:
        """Whether the story has made every item that this quotes. If not, it could hit one of the trainee's."""
        quoted = [self._items[letter.upper()][int(number) - 1 :] for letter, number in _REF.findall(text)]
        return not self.improvised or all(items and items[0] for items in quoted)

    def _meaning(self, text: str) -> str:
        """The text with real references. An item that is yet to be made will take the next number."""

        def real(found: re.Match[str]) -> str:
            letter, index = found[1].upper(), int(found[2]) - 1
            items = self._items[letter]
            ref = items[index] if index < len(items) else self._network.next_ref(letter, skipping=index - len(items))
            return found[1] + ref[1:] if ref else found[0]

        return _REF.sub(real, text)

    def _pointed(self, phone: Phone, text: str) -> str | None:
        """A bare "ok" with the story's item named, lest it meet the trainee's. None if that has been answered."""
        order = self._intent(text)
        if not (order and order.name in (YES, NO)) or take_refs(order.rest)[0]:
            return text
        with self._stage.engine.reading() as centre:
            person = people.at_address(centre, phone.channel, phone.sender)
            if person and offers.pending(centre, person) and not order.rest:
                return text
            waiting = [item.ref for item in pending_answers.answers_of(centre, person)] if person else []
        ours = [ref for ref in waiting if ref in self._items[ref[0]]]
        if not ours:
            return None
        return f"{text.split()[0]} {ours[0]} {order.rest}".strip() if parse(text) else f"{ours[0]} {text}"

    def _intent(self, text: str) -> Intent | None:
        """A yes or a no in someone's own words counts as its exact form would."""
        found = Reader(self._stage.plan, lambda _command: False).explain(text, Situation.CALL_OUT)
        word = {"yes": YES, "no": NO}.get(found.taken_for)
        return parse(text) or (Intent(word, text) if word else None)

    def _gist(self, text: str) -> tuple[str, str]:
        """What two messages share if they do the same thing, such as a typed answer and its button."""
        order = self._intent(text)
        if order is None:
            return "", name_key(text)
        name, refs = ANSWER_WORDS.get(order.name, order.name), take_refs(order.rest)[0]
        settles = name in ANSWER_WORDS or name == "approve"
        return name, name_key(" ".join(refs) if settles else order.rest)


def _spelt(phone: Phone, text: str) -> str:
    return re.sub(r"^/(?!eoc\b)", phone.prefix, text)
