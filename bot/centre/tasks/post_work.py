"""The tasks that go with a post when someone acts in it, and when they give it back."""

from bot.centre.core import logs, people, posts
from bot.centre.core.context import Centre
from bot.centre.core.events import PostPassed, on
from bot.centre.core.message import Message
from bot.centre.escalation import recipients
from bot.centre.tasks import requests, task_chase, tasks
from store import Task


@on(PostPassed)
def _move_tasks(centre: Centre, passed: PostPassed) -> None:
    def is_in_play(task: Task) -> bool:
        return passed.brings(centre, task.incident_id)

    theirs = [
        task for task in tasks.held_by(centre, passed.giver) if is_in_play(task) and _is_posts(centre, task, passed)
    ]
    taken = [task for task in theirs if task.owner_id == passed.giver.id]
    for task in theirs:
        _move(centre.resuming(task), task, passed)
    # A reserve can have set tasks only in the post.
    for task in filter(is_in_play, tasks.set_by(centre, passed.giver)) if not posts.own(passed.giver) else ():
        task.tasker = passed.taker
    if taken := [*taken, *filter(is_in_play, requests.awaiting_approval_by(centre, passed.taker))]:
        passed.notes.append(Message("post/tasks", tasks=taken))


def _is_posts(centre: Centre, task: Task, passed: PostPassed) -> bool:
    who = task_chase.assignee(task)
    is_givers_own = passed.giver is not passed.holder and who.is_for(centre.plan, passed.giver)
    return who.is_for(centre.plan, passed.holder) and not (is_givers_own and posts.own(passed.giver))


def _move(centre: Centre, task: Task, passed: PostPassed) -> None:
    logs.record(centre, task.ref, "handed_over", passed.giver, passed.taker.name)
    calls = recipients.of(centre, task.ref)
    recipients.revoke(centre, [call for call in calls if call.person_id == passed.giver.id])
    if task.owner_id == passed.giver.id:
        tasks.take_up(centre, task, passed.taker, "")
    elif not people.among(passed.taker, (call.person for call in calls)):
        call, asking = (
            recipients.enter(centre, task.ref, passed.taker),
            task_chase.say(centre, task, "task/call", lead=""),
        )
        recipients.ask(centre, [call], asking, task_chase.priority(task), everywhere=task.urgent)
        task_chase.ACKNOWLEDGEMENT.resume(centre, task)
