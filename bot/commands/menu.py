"""Finding one's way: the menu, help, and the rest of a long reply."""

from bot.centre import people
from bot.centre.message import Message, Refusal
from bot.commands import registry, replies, running
from bot.commands.registry import command
from bot.commands.turn import Turn
from bot.plan.names import nearest
from bot.plan.schema import Rank


@command("menu", usage="menu", rank=Rank.STAKEHOLDER, paged=True, listed=False)
def menu(turn: Turn) -> Message:
    """See what you can do."""
    allowed = [found for found in registry.commands(turn.plan) if found.listed and found.allows(turn.plan, turn.person)]
    return Message("menu/menu", commands=allowed)


@command("help", usage="help [COMMAND]", example="help task", rank=Rank.STAKEHOLDER, paged=True)
def explain(turn: Turn, topic: str = "") -> Message:
    """See how a command is written."""
    if not topic:
        return menu(turn)
    if found := registry.find(turn.plan, topic.lstrip("/").removeprefix("eoc ").rstrip("?.")):
        return Message("menu/help", command=found, allowed=found.allows(turn.plan, turn.person))
    # "/help we are trapped" is a call for help, not a question about a command.
    if len(topic.split()) > 1:
        return running.report(turn, topic)
    guess = nearest(topic, [known.name for known in registry.commands(turn.plan)])
    reply = Message("input/unknown_command", typed=topic, guess=guess and registry.find(turn.plan, guess))
    return reply if guess else reply.then(turn.to_desk(topic))


@command("start", usage="start", rank=Rank.STAKEHOLDER, listed=False)
def start(turn: Turn) -> Message:
    """See who the bot takes you for."""
    return Message("menu/welcome", person=turn.person, position=people.position_of(turn.plan, turn.person))


@command("more", usage="more", rank=Rank.STAKEHOLDER, paged=True, listed=False)
def more(turn: Turn) -> Message:
    """Get the rest of a long reply by SMS."""
    if page := replies.next_page(turn):
        return page
    raise Refusal("menu/no_more")
