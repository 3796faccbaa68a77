"""Rank, previews, codes and release. They are decided here for every command, from whom it reaches."""

from bot.centre.core import people, permissions
from bot.centre.core.message import Message
from bot.channels import abilities
from bot.commands.pipeline.action import Action, Confirm, Deny, Hold, Stakes, Verdict
from bot.commands.pipeline.turn import Turn
from bot.plan.schema import PUBLIC, Rank
from bot.plan.wording import RECORD
from store import Person

MANY = 10
"""Where a sender can be forged, a command that reaches this many people needs a code."""


def authorise(turn: Turn, action: Action) -> Verdict | None:
    """None allows it. The verdict is on whom the action has reached so far."""
    if not action.command.allows(turn.plan, turn.person):
        return Deny(Message("denied/command", command=action.command))
    reached = _reached(turn)
    public = [person for person in reached if people.is_public(turn.plan, person)]
    if public and turn.centre.scope.exercise:
        return Deny(Message("denied/public_in_exercise", people=public))
    groups, readers = _needing_release(turn, reached)
    holds = _holds(turn, action, groups, readers)
    is_delicate = bool(groups or readers or public or PUBLIC in _named(turn))
    if not turn.agreed and _needs_preview(turn, action, is_delicate=is_delicate):
        basis = str(action.proposal.basis)
        if turn.confirmed != basis:
            return Confirm(action.proposal.preview or _described(turn, "confirm/reaches", action, reached), basis)
    # Each agreement has settled one hold, and any later one that the same person could settle.
    unsettled = holds[len(turn.agreed) :]
    return next((hold for hold in unsettled if not any(people.among(one, hold.deciders) for one in turn.agreed)), None)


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
    if rule is None or _releases(turn):
        return [], []
    groups = [group for group in _named(turn) if people.overlap(turn.centre, [group], rule.notices_to)]
    return groups, [person for person in reached if permissions.needs_release_to(turn.plan, person)]


def _releases(turn: Turn) -> bool:
    named = turn.plan.release is not None and people.belongs(turn.plan, turn.person, turn.plan.release.by)
    return named or people.rank_of(turn.plan, turn.person) == Rank.CONTROLLER


def _holds(turn: Turn, action: Action, groups: list[str], readers: list[Person]) -> list[Hold]:
    centre, proposal, rule = turn.centre, action.proposal, turn.plan.release
    holds = []
    if proposal.deciders and not people.among(turn.person, proposal.deciders):
        holds.append(Hold(proposal.summary, proposal.deciders))
    if rule and (groups or readers or (proposal.relayed and rule.relays and not _releases(turn))):
        described = _described(turn, "release/command", action, readers, groups)
        summary = proposal.summary or centre.translated(described.template, **described.facts)
        holds.append(Hold(summary, people.members(centre, rule.by) or people.controllers(centre)))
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
    first = next((centre.reach.messages[one.id] for one in readers if one.id in centre.reach.messages), None)
    words = first.render(centre.wording, RECORD) if first else ""
    named = _named(turn) if groups is None else groups
    return Message(template, name=action.command.name, text=action.text, groups=named, people=readers, words=words)
