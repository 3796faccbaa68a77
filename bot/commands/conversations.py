"""Taking an answer back, and writing to the other side of a task or a notice."""

from typing import Annotated

from bot.centre.conversations import exchanges, undoing
from bot.centre.core import sending
from bot.centre.core.message import Message
from bot.centre.tasks import task_chase
from bot.commands.pipeline.action import Ask
from bot.commands.pipeline.addressees import OnePerson
from bot.commands.pipeline.arguments import item_reader
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.schema import Rank
from store import Notice, OfferKind, Person, Task

TaskOrNotice = Annotated[Task | Notice, item_reader(Task, Notice)]


@command("undo", usage="undo", rank=Rank.STAKEHOLDER, yields=True)
def undo(turn: Turn) -> Message:
    """Take back your last answer, within ten minutes of giving it."""
    undone = undoing.undo(turn.centre, turn.person)
    real = [(item, reply) for item, reply in undone if not turn.centre.is_drill(item.incident_id)] or undone
    # One reply cannot be both marked and unmarked.
    for _, reply in (each for each in undone if each not in real):
        sending.tell(turn.centre, [turn.person], reply)
    turn.work_in(turn.centre.resuming(real[0][0]))
    return real[0][1].then(*(reply for _, reply in real[1:]))


@command("reply", usage="reply REF TEXT; to: WHO", example="reply T5 the north end", rank=Rank.STAKEHOLDER, yields=True)
def reply(turn: Turn, item: TaskOrNotice, text: str, *, to: OnePerson | None = None) -> Message:
    """Write to the other side of a task or a notice.
    Your words go to whoever sent it. If you sent it, they go to whoever has the task, or asked about the notice."""
    if not exchanges.speaks_for_sender(turn.centre, item, turn.person):
        return exchanges.ask(turn.centre, item, turn.person, text)
    return exchanges.reply(turn.centre, item, turn.person, text, _readers(turn, item, text, to))


def _readers(turn: Turn, item: Task | Notice, text: str, to: Person | None) -> list[Person]:
    if to:
        exchanges.require_party(turn.centre, item, to)
        return [to]
    questions = exchanges.awaiting_reply(turn.centre, item)
    askers = [person for person, _ in questions]
    if isinstance(item, Task):
        return list({one.id: one for one in [*task_chase.holders(turn.centre, item), *askers]}.values())
    if len(askers) > 1:
        commands = [f'reply {item.ref} {text}; to: "{one.name}"' for one in askers]
        raise Ask(Message("exchange/which", questions=questions), commands, OfferKind.CHOICE)
    return askers
