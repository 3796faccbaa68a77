"""Taking an answer back, and writing to whoever sent a report, or to the other side of a task or a notice."""

from typing import Annotated

from bot.centre.conversations import exchanges, questions, reporters, undoing
from bot.centre.core import sending
from bot.centre.core.message import Message, Refusal
from bot.centre.tasks import task_chase
from bot.commands.pipeline.action import Ask, Stakes
from bot.commands.pipeline.addressees import OnePerson
from bot.commands.pipeline.arguments import item_reader
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank
from store import Notice, OfferKind, Person, Received, Task

Conversation = Annotated[Received | Task | Notice, item_reader(Received, Task, Notice)]


@command("undo", usage="undo", rank=Rank.STAKEHOLDER, needs=Needs.NONE, yields=True)
def undo(turn: Turn) -> Message:
    """Take back your last answer, within ten minutes of giving it."""
    undone = undoing.undo(turn.centre, turn.person)
    real = [(item, reply) for item, reply in undone if not turn.centre.is_exercise(item.incident_id)] or undone
    # One reply cannot be both marked and unmarked.
    for _, reply in (each for each in undone if each not in real):
        sending.tell(turn.centre, [turn.person], reply)
    turn.work_in(turn.centre.resuming(real[0][0]))
    return real[0][1].then(*(reply for _, reply in real[1:]))


@command(
    "reply",
    usage="reply REF TEXT; to: WHO",
    example="reply R12 A crew is coming",
    rank=Rank.STAKEHOLDER,
    any_fields=True,
    timeless=True,
    yields=True,
)
def reply(turn: Turn, item: Conversation, text: str, *, to: OnePerson | None = None) -> Message:
    """Write to whoever sent a report, or to the other side of a task or a notice.
    On a notice of your own, it goes to whoever asked about it. Only the desk and controllers write to strangers."""
    return _write(turn, item, text, to, waits=False)


@command(
    "ask",
    usage="ask REF QUESTION; to: WHO",
    example="ask R12 Which village?",
    rank=Rank.STAKEHOLDER,
    any_fields=True,
    timeless=True,
    yields=True,
)
def ask(turn: Turn, item: Conversation, question: str, *, to: OnePerson | None = None) -> Message:
    """Like /reply, but their next message is the answer, and comes to you.
    If none comes, the question is repeated once, and then you are told."""
    return _write(turn, item, question, to, waits=True)


def _write(turn: Turn, item: Received | Task | Notice, text: str, to: Person | None, *, waits: bool) -> Message:
    centre, person = turn.centre, turn.person
    asked = [] if waits else questions.waiting_on(centre, turn.received, item.ref)
    if isinstance(item, Received):
        if asked:
            return reporters.hear(centre, asked, turn.received, text)
        if item.person_id == person.id and item.desk_at:
            return turn.as_report(text)
        return _to_reporter(turn, item, text, to, waits=waits)
    if exchanges.speaks_for_sender(centre, item, person):
        return exchanges.to_others(centre, item, person, text, _readers(turn, item, text, to), waits=waits)
    if asked:
        return exchanges.answer(centre, item, person, text, asked)
    return exchanges.to_senders(centre, item, person, text, waits=waits)


def _to_reporter(turn: Turn, report: Received, text: str, to: Person | None, *, waits: bool) -> Message:
    centre, person = turn.centre, turn.person
    reporters.require_may_write(centre, report, person)
    if to and to.id != report.person_id:
        raise Refusal("exchange/not_theirs", item=report, person=to)
    is_aimed = to or turn.understood or turn.quoted or turn.confirmed is not None or turn.guided
    if not is_aimed and (other := reporters.wrote_last(centre, report)):
        assert turn.action
        commands = [f"{turn.action.command.name} {each.ref} {text}" for each in (report, other)]
        raise Ask(Message("exchange/which_sender", reports=[report, other]), commands, OfferKind.CHOICE)
    preview = Message("exchange/preview", item=report, text=text)
    turn.propose(preview, Stakes.ROUTINE if report.person else Stakes.BINDING)
    return reporters.write(centre, report, person, text, waits=waits)


def _readers(turn: Turn, item: Task | Notice, text: str, to: Person | None) -> list[Person]:
    if to:
        exchanges.require_party(turn.centre, item, to)
        return [to]
    written = exchanges.awaiting_reply(turn.centre, item)
    askers = [person for person, _ in written]
    if isinstance(item, Task):
        return list({one.id: one for one in [*task_chase.holders(turn.centre, item), *askers]}.values())
    if len(askers) > 1:
        assert turn.action
        commands = [f'{turn.action.command.name} {item.ref} {text}; to: "{one.name}"' for one in askers]
        raise Ask(Message("exchange/which", questions=written), commands, OfferKind.CHOICE)
    return askers
