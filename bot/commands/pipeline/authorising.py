"""Rank, previews, codes and release. They are decided here for every command, from whom it reaches."""

from functools import partial

from bot.centre.core import people, permissions, posts
from bot.centre.core.message import Message
from bot.channels import abilities
from bot.commands.pipeline.action import Action, Ask, Confirm, Deny, Hold, Stakes, Verdict
from bot.commands.pipeline.turn import Turn
from bot.plan.schema import PUBLIC
from bot.plan.wording import RECORD
from store import Person

MANY = 10
"""Where a sender can be forged, a command that reaches this many people needs a code."""


def authorise(turn: Turn, action: Action) -> Verdict | None:
    """None allows it. The verdict is on whom the action has reached so far."""
    if not action.command.allows(turn.plan, turn.person):
        principal = turn.person.deputy_for
        would_help = principal and principal.active and action.command.allows(turn.plan, principal)
        return Deny(Message("denied/command", command=action.command, principal=principal if would_help else None))
    appointed, command = posts.appointment(turn.person), action.command
    is_harmless = command.is_harmless or command.passes_posts
    if appointed and appointed.exercise and not (turn.centre.is_exercise(turn.received.incident_id) or is_harmless):
        return Deny(Message("post/only_in_exercise", taken=appointed))
    reached = _reached(turn)
    public = people.those_who(turn.centre, reached, partial(people.is_public, turn.plan))
    if played_with := [person for person in public if person.id in turn.centre.reach.in_exercise]:
        return Deny(Message("denied/public_in_exercise", people=played_with))
    groups, readers = _needing_release(turn, reached)
    is_delicate = bool(groups or readers or public or PUBLIC in _named(turn))
    if not turn.released and _needs_preview(turn, action, is_delicate=is_delicate):
        basis = str(action.proposal.basis)
        if turn.confirmed != basis:
            return Confirm(action.proposal.preview or _described(turn, "confirm/reaches", action, reached), basis)
    hold = next((hold for hold in _holds(turn, action, groups, readers) if hold.reason not in turn.settled), None)
    return offer_of(action) if hold and turn.offering else hold


def offer_of(action: Action) -> Ask:
    preview = action.proposal.preview or action.question
    preview = preview or Message("offer/command", command=action.command, text=action.text)
    return Ask(preview.then(Message("offer/how")), [action.typed])


def _named(turn: Turn) -> list[str]:
    reach = turn.centre.reach
    return [group for group in reach.groups if group not in reach.approved]


def _reached(turn: Turn) -> list[Person]:
    reach = turn.centre.reach
    others = people.without(reach.people.values(), turn.person)
    return [one for one in others if not (reach.approved and people.belongs(turn.plan, one, reach.approved))]


def _needing_release(turn: Turn, reached: list[Person]) -> tuple[list[str], list[Person]]:
    """The groups and the people that the plan's `release` keeps from this sender."""
    rule = turn.plan.release
    if rule is None or permissions.releases(turn.plan, turn.person):
        return [], []
    groups = [group for group in _named(turn) if people.overlap(turn.centre, [group], rule.notices_to)]
    return groups, people.those_who(turn.centre, reached, partial(permissions.needs_release_to, turn.plan))


def _holds(turn: Turn, action: Action, groups: list[str], readers: list[Person]) -> list[Hold]:
    centre, proposal, rule = turn.centre, action.proposal, turn.plan.release
    holds = []
    if proposal.deciders and not people.among(turn.person, proposal.deciders):
        holds.append(Hold("deciders", proposal.summary, proposal.deciders))
    if rule and (
        groups or readers or (proposal.relayed and rule.relays and not permissions.releases(turn.plan, turn.person))
    ):
        described = _described(turn, "release/command", action, readers, groups)
        summary = proposal.summary or centre.translated(described.template, **described.facts)
        holds.append(
            Hold(f"release {proposal.version}", summary, people.members(centre, rule.by) or people.controllers(centre))
        )
    return holds


def _needs_preview(turn: Turn, action: Action, *, is_delicate: bool) -> bool:
    proposal = action.proposal
    if proposal.stakes == Stakes.GRAVE or (is_delicate and not proposal.already_read):
        return True
    # A code confirms one preview, whichever channel it comes back by.
    needs_code = abilities(turn.received.channel).forgeable or turn.confirmed is not None
    reaches_many = len(turn.centre.reach.people) >= MANY and not action.command.is_answer
    return needs_code and (proposal.stakes == Stakes.BINDING or reaches_many)


def _described(
    turn: Turn, template: str, action: Action, readers: list[Person], groups: list[str] | None = None
) -> Message:
    """For a command that has not described itself: what was typed, whom it reaches, and what they would read."""
    centre = turn.centre
    messages = dict.fromkeys(message for one in readers for message in centre.reach.messages.get(one.id, ()))
    words = "\n".join(dict.fromkeys(message.render(centre.wording, RECORD) for message in messages))
    named = _named(turn) if groups is None else groups
    return Message(template, name=action.command.name, text=action.text, groups=named, people=readers, words=words)
