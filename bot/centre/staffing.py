"""Adding, changing and removing people from chat."""

from sqlmodel import col

from bot.centre import calls, check_ins, confirmations, duty, logs, people, post, tasks
from bot.centre.context import Centre
from bot.centre.message import Message, Refusal
from bot.delivery import outbox
from bot.plan.names import name_key
from bot.plan.roster import ADDRESSES, BadRows, import_rows
from store import Book, Invitation, Person, Sent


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
    for column in ADDRESSES:
        if cells.get(column) == "":
            setattr(person, column, None)
    _write(centre, by, {**cells, "name": name}, "roster/changed_entry")
    for channel, address in before.items() - person.addresses.items():
        for sent in outbox.queued(centre.session, col(Sent.channel) == channel, col(Sent.address) == address):
            outbox.fail(centre.session, centre.now, sent, "the address was changed")
    return person


def _write(centre: Centre, by: Person, cells: dict[str, str], entry: str) -> Person:
    try:
        import_rows(centre.session, centre.plan, {1: cells})
    except BadRows as bad:
        raise Refusal("input/bad_person", problems=[problem for _, problem in bad.problems]) from None
    _require_a_controller(centre)
    [person] = people.named(centre, cells["name"], partly=False)
    centre.session.refresh(person)
    logs.write(centre, by, centre.words(entry, person=person), Book.ROSTER)
    return person


def _require_a_controller(centre: Centre) -> None:
    if not people.controllers(centre):
        raise Refusal("roster/last_controller")


def remove(centre: Centre, by: Person, person: Person) -> Message:
    logs.write(centre, by, centre.words("roster/removed_entry", person=person), Book.ROSTER)
    dropped = tasks.release(centre, person, by)
    calls.revoke(centre, calls.awaiting(centre, person))
    outbox.withdraw(centre.session, centre.now, col(Sent.person_id) == person.id)
    confirmations.drop(centre, person)
    duty.sign_out(centre, person)
    check_ins.end(centre, by, person)
    for invitation in centre.all(
        Invitation, (Invitation.person_id == person.id) | (Invitation.inviter_id == person.id)
    ):
        centre.session.delete(invitation)
    deputies = people.deputies_of(centre, person)
    post.tell(centre, [person], Message("roster/you_are_removed", by=by))
    # The addresses are freed for whoever gets the phone next; the roster's log keeps what they were.
    person.active, person.phone, person.telegram, person.slack = False, None, None, None
    _require_a_controller(centre)
    return Message("roster/removed", person=person, tasks=dropped, deputies=deputies)
