"""One person's message, while it is being acted on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from bot.centre.core import people, references
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.core.need_to_know import Sight
from bot.centre.desk import reports
from bot.centre.notices import notices
from bot.centre.views import mapping
from bot.commands.pipeline.action import Action, Proposal, Stakes
from bot.plan.schema import Plan
from bot.understanding import places
from bot.understanding.language import Language, languages_of
from bot.understanding.parser import take_ref
from store import Incident, Person, Received, ReceivedKind, Sent


@dataclass
class Turn:
    centre: Centre
    """In the scope of the message."""
    received: Received
    person: Person
    said_at: datetime
    """When the command was typed, which is what "in 2h" counts from."""
    slashless: bool = False
    understood: bool = False
    """The command comes from its sender's own words, which have been read as a whole already."""
    candidates: Sequence[str] | None = None
    """What those words could be an answer to."""
    offering: bool = False
    """The command is only tried, so that it can be offered back."""
    after_offer: bool = False
    """It follows an offer, but is no plain word on it. A yes or no in it may still be meant for that."""
    quoted: Sent | None = None
    """The bot's message that this one replies or reacts to."""
    guided: bool = False
    """The command was put together by guided entry, or on a form."""
    confirmed: str | None = None
    """The basis of the preview that the sender has confirmed."""
    agreed: list[Person] = field(default_factory=list)
    """Who has agreed to the command since it was held."""
    settled: list[str] = field(default_factory=list)
    """The reasons of the holds that they have agreed to."""
    openly: bool = False
    """The reply is the business of the group chat that the message was said in."""
    action: Action | None = None
    authorise: Callable[[], None] = lambda: None
    """Raises the verdict on the action as it stands, unless that allows it."""

    @property
    def plan(self) -> Plan:
        return self.centre.plan

    @property
    def sight(self) -> Sight:
        return Sight.of(self.centre, self.person)

    @property
    def languages(self) -> list[Language]:
        return languages_of(self.plan).for_writer((self.received.person or self.person).language)

    @property
    def released(self) -> bool:
        return bool(self.agreed)

    def work_in(self, centre: Centre) -> Centre:
        """Takes on another scope. A message about something real is real too, even during an exercise."""
        if centre.has_several or (not centre.scope.exercise and centre.is_exercise(self.received.incident_id)):
            self.received.incident_id = centre.incident_id
        self.centre = centre
        return centre

    def opened(self, incident: Incident | None) -> Centre:
        """The command that opened an incident belongs in that incident's log."""
        self.centre = self.centre.within(incident)
        self.received.incident_id = self.centre.incident_id
        return self.centre

    def describe(self, preview: Message | None = None, stakes: Stakes = Stakes.ROUTINE, **details: Any) -> None:
        """Tells the pipeline about the action, for its verdict after the work. `details` are those of Proposal."""
        assert self.action
        self.action.proposal = Proposal(preview, stakes, **details)

    def offer_as(self, template: str, /, **facts: Any) -> None:
        """For a command that plain words can reach, so that their writer is not asked about its exact form."""
        assert self.action
        self.action.question = Message(template, **facts)

    def propose(self, preview: Message | None = None, stakes: Stakes = Stakes.ROUTINE, **details: Any) -> None:
        """Like `describe`, but asks for a verdict now too. It returns only if the action may go ahead."""
        self.describe(preview, stakes, **details)
        self.authorise()

    def confirm(self, preview: Message, basis: object = "") -> None:
        """Returns only if the sender has confirmed this preview, and its basis has not changed since."""
        self.propose(preview, Stakes.GRAVE, basis=basis)

    def confirm_if_forgeable(self, preview: Message, basis: object = "") -> None:
        self.propose(preview, Stakes.BINDING, basis=basis)

    def to_desk(self, words: str) -> Message:
        """Passes the message to the desk. Returns the line that tells the sender so."""
        if self.received.desk_at is None:
            reports.pass_to_desk(self.centre, self.received, words)
        heard = bool(people.without(people.desk(self.centre), self.person))
        return Message("report/also_passed", received=self.received, heard=heard)

    def as_report(self, words: str) -> Message:
        """The whole message is for the desk. Returns the reply."""
        self.received.kind, self.openly = ReceivedKind.REPORT, True
        if self.centre.scope.exercise and self._is_about_real_work(words):
            self.work_in(self.centre.real())
        reply = Message("report/received", about=self.received.ref, **self.to_desk(words).facts)
        position = places.read(words, self.plan) if self.received.latitude is None else None
        if position and self.received.joined_id:
            first = self.centre.session.get_one(Received, self.received.joined_id)
            position = mapping.of_reports(self.centre, [first]).get(first.ref)
        return reply.then(mapping.echo(self.plan, position)) if position else reply

    def _is_about_real_work(self, words: str) -> bool:
        ref = take_ref(words)[0] or (self.quoted.about if self.quoted else None)
        item = references.find(self.centre, ref) if ref else notices.roll_call_owed(self.centre, self.person)
        return item is not None and not self.centre.is_exercise(item.incident_id)
