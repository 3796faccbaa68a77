"""Where an erasure's target has left its words. Nothing is changed here, so a preview can ask too."""

from functools import cached_property
from typing import Any

from sqlalchemy import Row
from sqlmodel import col

from bot.centre.core.context import Centre
from bot.centre.privacy.copies import Copies
from bot.centre.privacy.targets import Target, threads
from bot.centre.views import mapping
from store import (
    Contribution,
    Document,
    Event,
    LogEntry,
    Received,
    ReceivedKind,
    Sent,
    Task,
)
from store.rewriting import WORDS, rows

_OWN_NOTES = ("answered_yes", "answered_no", "taken", "declined", "updated", "done", "asked", "noted")
_NO_ITEM = "*"
_NAMES_AN_ITEM = ("ref", "about", "origin")


class Traces:
    def __init__(self, centre: Centre, target: Target) -> None:
        self._centre, self.target = centre, target
        shown_with = threads(centre)
        # A task carries every message that had joined its report.
        refs = {ref for each in target.messages for ref in shown_with.get(each.ref, [each.ref])}
        from_reports = centre.all(Task, col(Task.origin).startswith(Received.letter))
        self._made = [task for task in from_reports if task.origin in refs]
        self.copies = _copies(centre, target, self._made, shown_with)

    @cached_property
    def tasks(self) -> list[Task]:
        """Those made from it, and those into which someone copied it."""
        numbers = {task.id for task in self._made}
        for row in rows(self._centre.session, Task):
            values = words_of(Task, row)
            if self.without(Task, row, values, self.likely_in(Task, row, values)) != values:
                numbers.add(row.id)
        return [self._centre.session.get_one(Task, number) for number in sorted(numbers)]

    @property
    def beyond_reach(self) -> list[Document]:
        """The issued documents that quote it. They are the centre's record of what it told others."""
        copies, issued = self.copies, self._centre.all(Document, col(Document.issued).is_not(None))
        return [each for each in issued if copies.without(each.issued, copies.carried_by(each.issued)) != each.issued]

    def likely_in(self, table: Any, row: Row[Any], values: dict[str, Any]) -> set[str]:
        """The target's words that belong to any item that the row names."""
        own = f"{table.letter}{row.id}" if table is Task else None
        named = (getattr(row, name, None) for name in _NAMES_AN_ITEM)
        return self.copies.carried_by(own, *named, *map(str, values.values()))

    def without(self, table: Any, row: Row[Any], values: dict[str, Any], known: set[str]) -> dict[str, Any]:
        # Another witness may have used the same words, and theirs stay.
        about = row.origin if table is Task else row.about if table is Sent else None
        is_of_another = about and about.startswith(Received.letter) and about not in self.copies.by_ref
        is_anothers = is_of_another or (table is Received and row.kind == ReceivedKind.REPORT)
        return dict(self.copies.without(values, known, quotations=not is_anothers))


def words_of(table: Any, row: Row[Any]) -> dict[str, Any]:
    return {name: value for name in WORDS[table] if (value := getattr(row, name))}


def _copies(centre: Centre, target: Target, made: list[Task], shown_with: dict[str, set[str]]) -> Copies:
    copies, carriers = Copies(words=target.words), dict[str, list[str]]()
    for task in made:
        origin = centre.get(Received, task.origin or "")
        for ref in shown_with.get(origin.ref, [origin.ref]):
            carriers.setdefault(ref, []).extend([origin.ref, task.ref])
        if origin in target.messages:
            copies.add_words([task.ref, origin.ref], task.place)
    for each in target.messages:
        refs = [each.ref, f"{Received.letter}{each.joined_id or each.id}", *carriers.get(each.ref, [])]
        place = f"{each.latitude:.5f}, {each.longitude:.5f}" if None not in (each.latitude, each.longitude) else None
        is_order = each.kind == ReceivedKind.COMMAND and each.desk_at is None
        said = [] if is_order else [each.text, each.words, each.raised_by, each.own_phone, place]
        who = [each.sender, each.sender_name] if each.person_id is None else [each.relay.get("from")]
        copies.add_words(refs, *said, *who, *(file.name for file in each.attachments))
    for event in centre.all(Event, Event.what == mapping.LOCATED):
        if event.ref in copies.by_ref:
            copies.add_words([event.ref], event.note)
    for address in target.addresses:
        copies.add_address(address)
    if person := target.person:
        copies.names |= {person.name, *(each.sender_name.partition(" for ")[0] for each in target.messages)} - {""}
        for event in centre.all(Event, Event.person_id == person.id, col(Event.what).in_(_OWN_NOTES)):
            copies.add_words([event.ref], event.note)
        for entry in (
            *centre.all(LogEntry, LogEntry.person_id == person.id),
            *centre.all(Contribution, Contribution.person_id == person.id),
        ):
            copies.add_words([_NO_ITEM], entry.text)  # type: ignore[attr-defined]
    return copies
