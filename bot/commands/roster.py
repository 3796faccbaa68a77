"""The roster from chat: looking, changing, inviting, and binding group chats."""

import re

from bot.centre.channels import chats
from bot.centre.core import people, permissions
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.staff import enrolment, staffing
from bot.commands.pipeline.addressees import GroupNames, OnePerson, read_person, read_who
from bot.commands.pipeline.arguments import split_fields
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.roster.reading import COLUMNS
from bot.plan.schema import Rank
from store import Person

LONGEST_NAME = 80


@command(
    "roster",
    usage="roster [WHO | add NAME | change NAME | remove NAME]; phone: NUMBER; role: POSITION",
    example="roster add Harbour Master; phone: +12025550150; role: field",
    rank=Rank.MANAGER,
    needs=Needs.NONE,
    any_fields=True,
    paged=True,
)
def roster(turn: Turn, text: str = "") -> Message:
    """See who is on the roster; as a controller, add, change or remove someone.
    The fields are the roster's columns. "none" empties one."""
    centre = turn.centre
    verb = re.match(r"(add|change|remove)\b\s*", text, re.IGNORECASE)
    if verb is None:
        listed = read_who(turn, text)[0].people(centre) if text else centre.all(Person, people.ACTIVE)
        return Message("roster/list", people=listed)
    permissions.require_rank(turn.plan, turn.person, Rank.CONTROLLER)
    name, fields = split_fields(text[verb.end() :], COLUMNS)
    cells = {column: "" if value.lower() == "none" else " ".join(value.split()) for column, value in fields.items()}
    if not name:
        raise BadInput("input/missing", what="person")
    if verb[1].lower() == "add":
        if len(name) > LONGEST_NAME or re.search(r"[;|:\n]", name):
            raise BadInput("input/bad_name", typed=name, columns=COLUMNS)
        person = staffing.add(centre, turn.person, " ".join(name.strip('"“”').split()), cells)
    else:
        person, left_over = read_person(turn, name)
        if left_over:
            raise BadInput("input/bad_name", typed=name, columns=COLUMNS)
        if verb[1].lower() == "remove":
            turn.confirm(Message("roster/remove_preview", person=person), person.id)
            return staffing.remove(centre, turn.person, person)
        if not cells:
            raise BadInput("input/missing", what="fields to change")
        staffing.change(centre, turn.person, person, cells)
    turn.confirm_if_forgeable(Message("roster/preview", text=text))
    return Message("roster/saved", person=person)


@command("invite", usage="invite NAME", example='invite "Field Officer"', rank=Rank.CONTROLLER, needs=Needs.NONE)
def invite(turn: Turn, person: OnePerson) -> Message:
    """Get a one-time code that links someone's Telegram or Slack account to their place on the roster."""
    turn.confirm_if_forgeable(Message("enrol/preview", person=person), person.id)
    return enrolment.invite(turn.centre, turn.person, person)


@command("bind", usage="bind GROUP", example="bind police", rank=Rank.MANAGER, needs=Needs.NONE)
def bind(turn: Turn, groups: GroupNames) -> Message:
    """Make this group chat get a group's notices and tasks."""
    received = turn.received
    if received.chat is None:
        raise Refusal("chat/not_a_group")
    turn.openly = True
    return Message("chat/bound", groups=chats.bind(turn.centre, turn.person, received, received.chat, groups))


@command("unbind", usage="unbind", rank=Rank.MANAGER, needs=Needs.NONE)
def unbind(turn: Turn) -> Message:
    """Stop this group chat getting notices and tasks."""
    if turn.received.chat is None:
        raise Refusal("chat/not_a_group")
    turn.openly = True
    return Message("chat/unbound", groups=chats.unbind(turn.centre, turn.person, turn.received))
