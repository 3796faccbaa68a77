"""Stored records that name something which the plan no longer has."""

from collections.abc import Collection, Iterator
from typing import Any

from sqlalchemy import func, select
from sqlmodel import col

from bot.centre.boards import boards
from bot.centre.core.context import Centre
from store import BoardEntry, Chat, Contribution, Cost, Document, Incident, Reminder, Run, Task


def leftovers(centre: Centre) -> Iterator[str]:
    plan = centre.plan

    def gone(what: str, known: Collection[str], records: str, column: Any, *conditions: Any) -> Iterator[str]:
        counts = select(column, func.count()).where(*conditions).group_by(column).order_by(column)
        for name, count in centre.session.connection().execute(counts):
            if name and name not in known:
                yield f"The {what} '{name.rpartition(':')[2]}' is gone. {records}: {count}."

    yield from gone("mode", plan.modes, "Incidents", Incident.mode)
    yield from gone("form", plan.forms, "Documents", Document.form)
    yield from gone("checklist or timeline", {*plan.checklists, *plan.timelines}, "Times started", Run.name)
    yield from gone("board", plan.boards, "Entries", BoardEntry.board)
    yield from gone("cost category", plan.costs.categories, "Costs", Cost.category)
    yield from gone("group", {*plan.groups, *plan.positions}, "Bound chats", Chat.group)
    for key, form in plan.forms.items():
        its = (Contribution.document_id == Document.id, Document.form == key)
        yield from gone(f"{key} section", form.sections, "Lines", Contribution.section, *its)
    for key, board in plan.boards.items():
        fields = {*board.fields, boards.LINE}
        yield from gone(f"{key} field", fields, "Entries", BoardEntry.field, BoardEntry.board == key)
    everyone = {f"{kind}:{key}" for kind in ("group", "position") for key in (*plan.groups, *plan.positions)}
    for records, who, ended in [
        ("Open tasks", Task.assignee, Task.closed_at),
        ("Reminders", Reminder.audience, Reminder.ended_at),
    ]:
        live = (col(ended).is_(None), ~col(who).startswith("person:"))
        yield from gone("group or position", everyone, records, who, *live)
