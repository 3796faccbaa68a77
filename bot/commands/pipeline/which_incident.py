"""Giving each command its incident: the one that it names, that of its reference, its sender's, or else asking."""

import re

from bot.centre.core.message import Message, Refusal
from bot.centre.incidents import choosing
from bot.commands.pipeline import arguments
from bot.commands.pipeline.action import Action, Ask
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Command, Needs
from bot.plan.names import name_key
from bot.plan.schema import Plan
from store import Incident, Numbered, OfferKind

FIELD = "incident"
_WRITTEN = re.compile(rf"(?:^|[;|\n])[ \t]*{FIELD}[ \t]*:([^;|\n]*)", re.IGNORECASE)
_ADDED = re.compile(rf"; {FIELD}: (I[0-9]+)$")


def take_field(turn: Turn, action: Action) -> str:
    """Notes the incident that the command names, and returns the rest of its text."""
    command, text, centre = action.command, action.text, turn.centre
    for written in reversed(list(_WRITTEN.finditer(text))) if not _has_own_field(command) else ():
        words = written[1].strip()
        if _plan_has_field(turn.plan, command) and not re.fullmatch(r"I[0-9]+", words, re.IGNORECASE):
            continue
        found = choosing.called(centre.open_incidents, words)
        closed = [] if found else choosing.called(centre.all(Incident), words)
        if closed and not (command.after_incident or command.timeless):
            raise Refusal("incident/is_closed", incident=closed[-1])
        found = found or (closed if command.after_incident else [])
        if len(found) == 1:
            action.incident = found[0]
            return (text[: written.start()] + text[written.end() :]).strip()
        # With one incident, or in a report, these may be someone's own words.
        if centre.has_several and not (command.timeless and command.needs == Needs.NONE):
            raise Refusal("incident/unknown", typed=words, incidents=centre.open_incidents)
    return text


def _has_own_field(command: Command) -> bool:
    return any(each.is_field and each.label == FIELD for each in arguments.parameters(command.handler))


def _plan_has_field(plan: Plan, command: Command) -> bool:
    """Then only a reference names an incident, and any other words are that field's."""
    if form := plan.forms.get(command.name):
        return FIELD in form.sections
    if command.name == "board":
        return any(FIELD in board.fields for board in plan.boards.values())
    return "MODE" in command.usage and any(FIELD in mode.fields for mode in plan.modes.values())


def settle(turn: Turn, action: Action, item: Numbered | None) -> None:
    centre, command = turn.centre, action.command
    if item is not None and (item.incident_id or not action.incident):
        turn.work_in(centre.resuming(item))
    elif action.incident and not (command.real and action.incident.exercise):
        turn.work_in(centre.within(action.incident))
    elif not centre.has_several or command.is_answer:
        return
    elif command.needs == Needs.NONE:
        # A report stays with its sender's incident, or else waits at the desk without one.
        turn.work_in(centre if command.timeless else centre.within(None))
    elif command.needs == Needs.ANY and (centre.incident is None or _mentions_another(turn, action)):
        raise question(turn, action)


def _mentions_another(turn: Turn, action: Action) -> bool:
    words = f" {name_key(action.text)} "
    return any(f" {name_key(each.name)} " in words for each in turn.centre.other_incidents)


def require_named(turn: Turn) -> None:
    """For what must never happen to the wrong incident."""
    assert turn.action
    if turn.centre.has_several and turn.action.incident is None:
        raise question(turn, turn.action)


def question(turn: Turn, action: Action) -> Ask:
    incidents = turn.centre.open_incidents
    words = turn.received.text if turn.offering and turn.slashless else None
    asking = Message("incident/which", incidents=incidents, command=action.command, text=action.text, words=words)
    turn.work_in(turn.centre.within(None))
    commands = [f"{action.typed}; {FIELD}: {each.ref}" for each in incidents]
    return Ask(asking, commands, OfferKind.CHOICE, keeps=bool(action.text))


def offered(turn: Turn, commands: list[str]) -> list[Incident]:
    """If these commands are a choice of incident, the incident of each."""
    refs = [found[1] for command in commands if (found := _ADDED.search(command))]
    return [turn.centre.session.get_one(Incident, int(ref[1:])) for ref in refs] if len(refs) == len(commands) else []
