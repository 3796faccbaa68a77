"""The training room: a few phones in view, a story to follow, and a clock to wind on."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import timedelta
from enum import StrEnum

from bot.centre.core import people
from bot.centre.staff import console_passes, wall_links
from bot.delivery.arrivals import Arrival
from bot.errors import UserError
from bot.formats.textfile import read_text
from bot.plan.loading import beside_plan, load_plan
from bot.rehearsal.stage import Stage, open_stage
from bot.rehearsal.training.demo_phones import Casting, own_phones
from bot.rehearsal.training.phones import Bubble, Network, Phone
from bot.rehearsal.training.story import Beat, read_story
from bot.rehearsal.training.walk import Walk
from store import Chat, Person

LONGEST_TEXT = 4000
LONGEST_JUMP = timedelta(days=1)
LINK_LIFE = timedelta(days=3650)
"""Links expire on the virtual clock, and nobody winds it on this far."""


class Remark(StrEnum):
    """What the page must say about the last thing done."""

    MISFIT = "misfit"
    NOTHING_DUE = "nothing-due"


class Room:
    def __init__(self, stage: Stage, beats: list[Beat]) -> None:
        self.stage = stage
        self.network = Network(stage)
        self.walk = Walk(self.network, beats)
        self.remark: Remark | None = None
        self.fresh_from = 0
        """The number of the first bubble that the last action brought."""
        self._seen: dict[tuple[str, str], int] = {}
        self._token = self._session = ""

        casting = Casting(
            stage.plan, stage.people(), [line.speech for beat in beats for line in beat.lines if line.speech]
        )
        self._group_phone: Phone | None
        self._group, self._group_phone = casting.agency() or ("", None)
        if phone := self._group_phone:
            with stage.database.transaction() as session:
                channel, address = phone.conversation
                session.add(Chat(channel=channel, address=address, title=address[1:], group=self._group))
        parts = [own_phones(casting.controller())[0], self._group_phone, casting.field_officer()]
        self._chosen = [phone for phone in parts if phone]
        self.in_view = list(self._chosen)
        self._follow(None)

    def phones(self) -> list[Phone]:
        """Every phone that can be picked up."""
        with self.stage.engine.reading() as centre:
            found = [phone for person in centre.all(Person, people.ACTIVE) for phone in own_phones(person)]
            if group := self._group_phone:
                members = [*people.members(centre, [self._group]), *people.controllers(centre)]
                theirs = [phone for person in members for phone in own_phones(person) if phone.channel == group.channel]
                found += [replace(phone, chat=group.chat) for phone in theirs]
        return list(dict.fromkeys([*found, *self.in_view]))

    def shown_on(self, phone: Phone) -> list[Bubble]:
        return self.network.conversations[phone.conversation]

    def unread(self, phone: Phone) -> int:
        unseen = [] if phone in self.in_view else self.shown_on(phone)[self._seen.get(phone.conversation, 0) :]
        return sum(bubble.by is None for bubble in unseen)

    def wall_token(self) -> str | None:
        """A trainee may end every link with /wall off; the room then makes itself another."""
        with self.stage.database.transaction() as session, self.stage.engine.reading() as looking:
            centre = replace(looking, session=session)
            if not wall_links.opened_by(centre, self._token):
                makers = people.controllers(centre)
                self._token = wall_links.make(centre, makers[0], LINK_LIFE).secrets["token"] if makers else ""
        return self._token or None

    def console_session(self) -> str:
        """The desk's. A trainee may sign out, or take them off the roster; the room then signs in again."""
        with self.stage.engine.writing() as centre:
            if not console_passes.holder(centre, self._session, is_session=True) and (desk := people.desk(centre)):
                self._session = console_passes.issue(centre, desk[0], LINK_LIFE, is_session=True)
        return self._session

    def from_console(self, arrivals: Sequence[Arrival]) -> None:
        self._begin()
        self.walk.improvised = True
        self.stage.engine.receive(arrivals)
        self.network.catch_up()

    def play(self, position: int) -> None:
        """Plays the beat that the page offered, unless a second click or another tab already has."""
        if position == self.walk.position:
            self._begin()
            speaker = self._next_speaker()
            self.remark = None if self.walk.play() else Remark.MISFIT
            self._follow(speaker)

    def say(self, key: str, text: str) -> None:
        if len(text) > LONGEST_TEXT:
            raise UserError(f"A message holds at most {LONGEST_TEXT:,} characters.")
        if text.strip():
            self._take_part(self._phone(key), text.strip())

    def press(self, key: str, number: int, command: str) -> None:
        phone = self._phone(key)
        for bubble in self.shown_on(phone):
            for button in bubble.buttons:
                if (bubble.number, button.command) == (number, command):
                    return self._take_part(phone, command, bubble, button.label)
        raise UserError("That button is no longer there.")

    def pick_up(self, place: int, key: str) -> None:
        if not 0 <= place < len(self.in_view):
            raise UserError("There is no such phone.")
        phone = self._phone(key)
        self._mark_seen()
        self.remark = None
        self._chosen[place] = self.in_view[place] = phone

    def wind_on(self, minutes: int) -> None:
        if not 0 < minutes <= LONGEST_JUMP / timedelta(minutes=1):
            raise UserError("The clock goes forward by a minute to a day at a time.")
        self._begin()
        self.walk.improvised = True
        self.stage.run_until(self.stage.clock() + timedelta(minutes=minutes))
        self.network.catch_up()

    def wind_to_deadline(self) -> None:
        """Goes on to the next deadline at which anyone is sent anything."""
        self._begin()
        end = self.stage.clock() + LONGEST_JUMP
        while len(self.network.bubbles) == self.fresh_from:
            due = self.stage.next_event()
            if due is None or due > end:
                self.remark = Remark.NOTHING_DUE
                return
            self.walk.improvised = True
            self.stage.run_until(max(due, self.stage.clock()))
            self.network.catch_up()

    def _phone(self, key: str) -> Phone:
        phone = next((phone for phone in self.phones() if phone.key == key), None)
        if phone is None:
            raise UserError("There is no such phone.")
        return phone

    def _take_part(self, phone: Phone, text: str, under: Bubble | None = None, label: str = "") -> None:
        self._begin()
        position = self.walk.position
        self.walk.take_part(phone, text, under=under, label=label)
        if self.walk.position != position:
            self._follow(phone)

    def _begin(self) -> None:
        self._mark_seen()
        self.remark, self.fresh_from = None, len(self.network.bubbles)

    def _mark_seen(self) -> None:
        self._seen |= {phone.conversation: len(self.shown_on(phone)) for phone in self.in_view}

    def _next_speaker(self) -> Phone | None:
        suggestion = self.walk.suggestion()
        speakers = [phone for phone, _ in suggestion.messages] if suggestion else []
        return min(speakers, key=lambda phone: phone not in self._chosen, default=None)

    def _follow(self, last_speaker: Phone | None) -> None:
        """Shows who has just spoken and who speaks next. The chosen phones come back as soon as there is room."""
        wanted = list(dict.fromkeys(filter(None, [last_speaker, self._next_speaker()])))
        view = list(self._chosen)
        for phone in wanted:
            free = [place for place, other in enumerate(view) if other not in wanted]
            if phone not in view and free:
                costs = [
                    (self.in_view[at] != phone, bool(view[at].chat), view[at].is_sms != phone.is_sms, at) for at in free
                ]
                view[min(costs)[-1]] = phone
        self.in_view = view


@contextmanager
def open_room(id_or_file: str, site: str) -> Iterator[Room]:
    """A plan with no rehearsal beside it has phones and a wall, but no story."""
    plan, script = load_plan(id_or_file), beside_plan(id_or_file, "rehearsal.txt")
    beats = read_story(read_text(script, megabytes=5).split("\n")) if script.exists() else []
    with open_stage(plan, beside_plan(id_or_file, "roster.csv"), site) as stage:
        if not stage.people():
            raise UserError(f"Nobody is on {beside_plan(id_or_file, 'roster.csv')}, so there are no phones to show.")
        yield Room(stage, beats)
