"""Commands that only look: at one item, at the situation, at my work, through the records."""

from dataclasses import replace
from typing import Any

from bot.centre.channels import chats
from bot.centre.checklists import checklists, step_prompts
from bot.centre.core import logs, need_to_know, permissions
from bot.centre.core.message import Message, Refusal
from bot.centre.desk import attachments, suggestions, threads
from bot.centre.documents import drafts, pdfs
from bot.centre.notices import cascade, notices
from bot.centre.tasks import tasks
from bot.centre.views import pending_answers, search, situation
from bot.centre.warnings import bulletins
from bot.channels import abilities
from bot.commands.pipeline.arguments import AnyItem
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank
from store import Bulletin, Document, DocumentState, Notice, Numbered, Received, Step, Task, TaskState

MOST_HITS = 15


@command("show", usage="show REF", example="show N3", rank=Rank.STAKEHOLDER, timeless=True, paged=True)
def show(turn: Turn, item: AnyItem) -> Message:
    """See one item and its history.
    For a notice: who has answered, and who has not."""
    centre = turn.centre
    if not need_to_know.may_see(centre, turn.person, item):
        raise Refusal("denied/see", ref=item.ref)
    need_to_know.note_opening(centre, turn.person, item)
    staff = permissions.is_staff(turn.plan, turn.person) and (turn.sight.messages or not isinstance(item, Received))
    history = logs.history(centre, item.ref) if staff or isinstance(item, Task) else []
    facts = _details(turn, item, staff=staff)
    return Message(f"show/{type(item).__name__.lower()}", about=item.ref, history=history, **{"item": item, **facts})


def _details(turn: Turn, item: Numbered, *, staff: bool) -> dict[str, Any]:
    centre = turn.centre
    match item:
        case Notice():
            return {"roll": cascade.roll(centre, item) if staff else None, "progress": notices.progress(centre, item)}
        case Received():
            beside = suggestions.beside(centre, [item], threads.LONGEST)[item.id]
            # A report's other senders are no business of someone who may see only their own.
            seen = [
                each
                for each in beside.thread.entries
                if staff or (each.message and each.message.person_id == turn.person.id)
            ]
            for message in (item, *(each.message for each in seen if each.message)):
                for file in attachments.kept(centre, message.ref):
                    attachments.send(centre, [turn.person], file)
            thread = replace(beside.thread, entries=seen)
            return {"thread": thread, "beside": beside if staff else None, "in_thread": threads.IN_THREAD}
        case Document():
            if item.state == DocumentState.APPROVED and abilities(channel := turn.received.channel).files:
                pdfs.send(centre, item, pdfs.pdf_of(centre, item), [turn.person], channel=channel)
            return {"sections": drafts.sections_of(centre, item), "incident": centre.of(item).incident}
        case Bulletin():
            return bulletins.in_full(centre, item)
        case Step():
            return step_prompts.details(centre, item)
    return {}


@command("now", usage="now", rank=Rank.STAKEHOLDER, paged=True)
def now(turn: Turn) -> Message:
    """See the situation at a glance."""
    if not permissions.sees_situation(turn.plan, turn.person):
        return Message("show/now_briefly", incident=turn.centre.incident)
    return Message("show/now", situation=situation.read(turn.centre))


@command("tasks", usage="tasks", rank=Rank.STAKEHOLDER, needs=Needs.NONE, paged=True)
def my_work(turn: Turn) -> Message:
    """See your open work.
    In a group's own chat, it shows that group's tasks."""
    centre, person = turn.centre, turn.person
    if bound := chats.bound_here(centre, turn.received):
        turn.openly = True
        return Message("show/group_tasks", tasks=tasks.for_groups(centre, [chat.group for chat in bound]))
    held = tasks.held_by(centre, person)
    waiting = [item for item in pending_answers.answers_of(centre, person) if item not in held]
    steps = [step for step in checklists.held_by(centre, person) if step not in waiting]
    given = [task for task in tasks.set_by(centre, person) if task not in held]
    return Message("show/tasks", held=held, waiting=waiting, given=given, steps=len(steps))


@command(
    "answers",
    usage="answers [REF]",
    rank=Rank.OFFICER,
    needs=Needs.NONE,
    timeless=True,
    paged=True,
    listed=False,
    yields=True,
)
def answers(turn: Turn, item: AnyItem | None = None) -> Message:
    """See who has answered the latest notice, and which tasks nobody has taken."""
    if item:
        return show(turn, item)
    notice = notices.latest_chased(turn.centre, turn.person)
    untaken = [task for task in tasks.all_open(turn.centre) if task.state == TaskState.SENT]
    roll = cascade.roll(turn.centre, notice) if notice else None
    return Message("show/answers", notice=notice, roll=roll, untaken=untaken)


@command("overdue", usage="overdue", rank=Rank.OFFICER, needs=Needs.NONE, paged=True, listed=False, yields=True)
def overdue(turn: Turn) -> Message:
    """See the tasks that are past their deadline."""
    late = [task for task in tasks.all_open(turn.centre) if task.due_at and task.due_at <= turn.centre.now]
    return Message("show/overdue", late=late)


@command(
    "find",
    usage="find WORDS",
    example="find school water",
    rank=Rank.OFFICER,
    needs=Needs.NONE,
    any_fields=True,
    timeless=True,
    paged=True,
)
def find(turn: Turn, words: str) -> Message:
    """Search reports, tasks, notices, warnings, boards, documents and logs."""
    hits = search.find(turn.sight, words.split()[:10], MOST_HITS + 1)
    if personal := [hit.ref for hit in hits[:MOST_HITS] if hit.is_personal]:
        need_to_know.note_access(turn.centre, turn.person, turn.centre.words("privacy/found", refs=personal))
    drills = {hit.incident_id for hit in hits if turn.centre.is_exercise(hit.incident_id)}
    return Message("show/found", drills=drills, hits=hits[:MOST_HITS], cut=len(hits) > MOST_HITS)
