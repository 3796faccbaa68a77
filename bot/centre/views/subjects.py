"""What someone's words could be about: all that they have been asked, or have in hand."""

from datetime import timedelta

from sqlalchemy import bindparam
from sqlmodel import col, exists, or_, select

from bot.centre.core import references
from bot.centre.core.context import Centre
from bot.centre.escalation import recipients
from bot.centre.tasks import tasks
from bot.centre.views import pending_answers
from bot.understanding.context import Subject
from bot.understanding.replies import Asking
from store import Call, Notice, NoticeKind, Numbered, Person, Task

CHANGE_OF_MIND = timedelta(hours=2)
"""For this long, "can't come after all" is taken to be about the notice that its writer has answered."""
_CAN_CHANGE = (NoticeKind.ACTIVATION, NoticeKind.NOTICE)

_ANSWERED = (
    col(Call.open).is_(False),
    col(Call.person_id) == bindparam("person"),
    col(Call.answered_at) > bindparam("since"),
)
# Most reports come from someone who has nothing, and one query spares them five.
_HAS_ANY = select(
    exists().where(col(Call.open), col(Call.person_id) == bindparam("person")),
    exists().where(tasks.OPEN, col(Task.owner_id) == bindparam("person")),
    exists().where(*_ANSWERED),
    or_(*pending_answers.ANY_APPROVAL),
)
_ANSWERED_NOTICES = select(Call.ref).where(*_ANSWERED, Call.current, col(Call.ref).startswith(Notice.letter))


def of(centre: Centre, person: Person) -> list[Subject]:
    """The latest comes first."""
    values = {"person": person.id, "since": centre.now - CHANGE_OF_MIND}
    is_awaited, has_tasks, has_answered, may_approve = centre.session.exec(_HAS_ANY, params=values).one()
    found: dict[str, Subject] = {}

    def add(item: Numbered, asking: Asking) -> None:
        found.setdefault(item.ref, Subject(item.ref, asking, getattr(item, "text", "")))

    for item in pending_answers.approvals_of(centre, person) if may_approve else ():
        if not pending_answers.is_forgotten(centre, item):
            add(item, Asking.APPROVAL)
    for call in reversed(recipients.awaiting(centre, person)) if is_awaited else ():
        item = references.look_up(centre, call.ref)
        add(item, _asking(item))
    for task in reversed(centre.all(Task, tasks.OPEN, Task.owner_id == person.id)) if has_tasks else ():
        add(task, Asking.TAKEN)
    for ref in centre.session.exec(_ANSWERED_NOTICES, params=values).all() if has_answered else ():
        if (notice := centre.get(Notice, ref)).closed_at is None and notice.kind in _CAN_CHANGE:
            add(notice, Asking.ANSWERED)
    return list(found.values())


def _asking(item: Numbered) -> Asking:
    if isinstance(item, Notice):
        return Asking.ROLL_CALL if item.kind == NoticeKind.ROLL_CALL else Asking.NOTICE
    return Asking.TASK if isinstance(item, Task) else Asking.OTHER
