"""Finding one's way: the menu, help, and the rest of a long reply."""

from datetime import timedelta

from sqlmodel import col, tuple_

from bot.centre.core import people
from bot.centre.core.message import Message, Refusal
from bot.commands import registry
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.names import nearest
from bot.plan.schema import Rank
from store import Sent

MORE_FOR = timedelta(hours=24)


@command("menu", usage="menu", rank=Rank.STAKEHOLDER, needs=Needs.NONE, paged=True, listed=False)
def menu(turn: Turn) -> Message:
    """See what you can do."""
    allowed = [found for found in registry.commands(turn.plan) if found.listed and found.allows(turn.plan, turn.person)]
    return Message("menu/menu", commands=allowed)


@command(
    "help",
    usage="help [COMMAND]",
    example="help task",
    rank=Rank.STAKEHOLDER,
    needs=Needs.NONE,
    timeless=True,
    paged=True,
)
def explain(turn: Turn, topic: str = "") -> Message:
    """See how a command is written."""
    if not topic:
        return menu(turn)
    if found := registry.find(turn.plan, topic.lstrip("/").removeprefix("eoc ").rstrip("?.")):
        return Message("menu/help", command=found, allowed=found.allows(turn.plan, turn.person))
    # "/help we are trapped" is a call for help, not a question about a command.
    if len(topic.split()) > 1:
        return turn.as_report(topic)
    guess = nearest(topic, [known.name for known in registry.commands(turn.plan)])
    reply = Message("input/unknown_command", typed=topic, guess=guess and registry.find(turn.plan, guess))
    return reply if guess else reply.then(turn.to_desk(topic))


@command(
    "join",
    usage="join [CODE]",
    aliases=("start",),
    rank=Rank.STAKEHOLDER,
    needs=Needs.NONE,
    timeless=True,
    listed=False,
)
def join(turn: Turn, _code: str = "") -> Message:
    """Link this account to your place on the roster, with the code from your invitation.
    Once it is linked, this says who the bot takes you for."""
    return Message("menu/welcome", person=turn.person, position=people.position_of(turn.plan, turn.person))


@command("more", usage="more", rank=Rank.STAKEHOLDER, needs=Needs.NONE, timeless=True, paged=True, listed=False)
def more(turn: Turn) -> Message:
    """Get the rest of a long reply by SMS."""
    centre = turn.centre
    theirs = tuple_(col(Sent.channel), col(Sent.address)).in_(list(turn.person.addresses.items()))
    cut = centre.last(Sent, theirs, col(Sent.rest).is_not(None))
    if cut is None or centre.now - cut.created_at > MORE_FOR:
        raise Refusal("menu/no_more")
    rest, cut.rest = cut.rest, None
    return Message("menu/page", text=rest, more=False)
