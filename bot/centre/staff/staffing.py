"""Adding, changing and removing people, from chat or from a contact list."""

from collections.abc import Iterable

from sqlmodel import col

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import Leftovers, PersonRetired
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.escalation import recipients
from bot.channels import named
from bot.delivery import outbox
from bot.errors import UserError
from bot.plan.names import name_key
from bot.plan.roster import addresses
from bot.plan.roster.faults import BadRows
from bot.plan.roster.importing import Changes, Imported, import_rows, write
from store import Book, Person, Sent


def add(centre: Centre, by: Person, name: str, cells: dict[str, str]) -> Person:
    if people.named(centre, name, partly=False):
        raise Refusal("roster/already", name=name)
    return _write(centre, by, {**cells, "name": name}, "roster/added_entry")


def change(centre: Centre, by: Person, person: Person, cells: dict[str, str]) -> Person:
    name = cells.get("name", person.name)
    if people.without(people.named(centre, name, partly=False), person):
        raise Refusal("roster/already", name=name)
    before = person.addresses
    person.name_key = name_key(name)
    # In a file an empty cell keeps a link; here "none" is meant.
    addresses.unlink(
        centre.session, [(person.id, channel) for channel in before if cells.get(named(channel).column) == ""]
    )
    _write(centre, by, {**cells, "name": name}, "roster/changed_entry")
    _stop_sending(centre, before.items() - person.addresses.items())
    return person


def take_list(centre: Centre, changes: Changes, *, removing: bool) -> Imported:
    """Adds and updates. With `removing`, it also makes sure that `remove_missing` can follow."""
    had_controller = bool(people.rostered_controllers(centre))
    done = write(centre.session, changes)
    _keep_a_controller(centre, had_controller, {person["id"] for person in changes.missing if removing})
    _stop_sending(centre, changes.given_up)
    return done


def remove_missing(centre: Centre, ids: Iterable[int]) -> Leftovers:
    """Removes those whom a list left out."""
    leavers = centre.all(Person, people.ACTIVE, col(Person.id).in_(list(ids)))
    _keep_a_controller(centre, bool(people.rostered_controllers(centre)), {person.id for person in leavers})
    # Nobody on the roster did this. The stand-in is never stored, and only lends its name to the messages.
    by = Person(name=centre.words("roster/importer"), name_key="")
    leftovers = Leftovers()
    for person in leavers:
        logs.write(centre, person, centre.words("roster/left_out_entry", person=person), Book.ROSTER)
        _retire(centre, by, person, leftovers)
    return leftovers


def _keep_a_controller(centre: Centre, had_one: bool, leaving: set[int]) -> None:
    if had_one and all(person.id in leaving for person in people.rostered_controllers(centre)):
        raise UserError("That would leave no controller. List someone with a controller's role, and import again.")


def _stop_sending(centre: Centre, given_up: set[tuple[str, str]]) -> None:
    for channel, address in given_up:
        outbox.give_up_address(centre.session, centre.now, channel, address, "the address was changed")


def _write(centre: Centre, by: Person, cells: dict[str, str], entry: str) -> Person:
    try:
        import_rows(centre.session, centre.plan, {1: cells})
    except BadRows as bad:
        raise BadInput("input/bad_person", problems=[problem for _, problem in bad.problems]) from None
    _require_a_controller(centre)
    [person] = people.named(centre, cells["name"], partly=False)
    centre.session.refresh(person)
    logs.write(centre, by, centre.words(entry, person=person), Book.ROSTER)
    return person


def _require_a_controller(centre: Centre) -> None:
    if not people.rostered_controllers(centre):
        raise Refusal("roster/last_controller")


def remove(centre: Centre, by: Person, person: Person) -> Message:
    logs.write(centre, by, centre.words("roster/removed_entry", person=person), Book.ROSTER)
    _retire(centre, by, person, leftovers := Leftovers())
    _require_a_controller(centre)
    removed = Message(
        "roster/removed", person=person, tasks=leftovers.tasks, deputies=people.deputies_of(centre, person)
    )
    return removed.then(*leftovers.notes)


def _retire(centre: Centre, by: Person, person: Person, leftovers: Leftovers) -> None:
    centre = centre.real()
    centre.emit(PersonRetired(person, by, leftovers))
    recipients.revoke(centre, recipients.awaiting(centre, person))
    outbox.withdraw(centre.session, centre.now, col(Sent.person_id) == person.id)
    sending.tell(centre, [person], Message("roster/you_are_removed", by=by))
    # The addresses are freed for whoever gets the phone next; the roster's log keeps what they were.
    person.active = False
    addresses.unlink(centre.session, [(person.id, channel) for channel in person.addresses])
