"""Tasks and requests: their forms, and the tracker of actions."""

from datetime import datetime
from decimal import Decimal

from sqlmodel import col

from bot.centre.core.logs import standing
from bot.centre.exports.records import Layout, Records, Row, last_event, sealed_note
from bot.formats.printing.paper import Paper
from store import Event, Task, TaskState

ON_TIME, LATE, OVERDUE = "on time", "late", "overdue"

_ENDING = (("state", "closed", "timeliness"), ("outcome",), ("history",))
TASK_FORM = (
    ("text",),
    ("incident", "set", "set by", "place", "priority", "due"),
    ("assigned to", "owner", "acknowledged", "origin"),
    *_ENDING,
)
REQUEST_FORM = (
    ("text",),
    ("incident", "requested", "requester", "place", "priority", "due", "cost", "currency"),
    ("approval", "assigned to", "owner"),
    *_ENDING,
)
RESOURCE_FORM = (
    ("item and quantity",),
    ("incident", "time", "requester", "delivery place", "priority", "wanted by", "cost", "currency"),
    ("approval", "supplier"),
    ("notes",),
)
RESOURCE_REQUEST = {
    "number": "ref",
    "incident": "incident",
    "time": "requested",
    "item and quantity": "text",
    "wanted by": "due",
    "cost": "cost",
    "currency": "currency",
    "delivery place": "place",
    "requester": "requester",
    "priority": "priority",
    "approval": "approval",
    "supplier": "assigned to",
    "notes": "history",
}
ACTIONS = {
    "incident": "incident",
    "number": "action",
    "item": "text",
    "owner": "holder",
    "briefed": "acknowledged",
    "start": "assigned",
    "status": "status",
    "target": "due",
    "actual": "finished",
}
"""Each of a form's own columns, and the column of a task that it shows."""


def timeliness(task: Task, now: datetime) -> str | None:
    """Only work with a deadline can be on time, and work that was called off is neither that nor late."""
    if task.due_at is None:
        return None
    if task.closed_at is None:
        return OVERDUE if task.due_at <= now else None
    return (ON_TIME if task.closed_at <= task.due_at else LATE) if task.state == TaskState.DONE else None


def _acknowledged(task: Task, history: list[Event]) -> datetime | None:
    """Since it was last assigned. Someone who gave it to themselves knew of it at once."""
    if task.owner_id is None:
        return None
    since = (event.at for event in standing(history) if event.what == "taken" and event.at >= task.assigned_at)
    return next(since, task.assigned_at)


def _approval(records: Records, history: list[Event]) -> str | None:
    decision = last_event(history, "approved", "refused") or last_event(history, "passed_up")
    return records.event(decision) if decision else None


def _row(records: Records, task: Task, history: list[Event]) -> Row:
    kept = timeliness(task, records.centre.now)
    # A handover gives one person's task to the next.
    passed_on = any(event.what == "handed_over" and event.note == task.assignee_title for event in history)
    assignee = task.assignee_title if passed_on else sealed_note(history, "assigned")
    return {
        "ref": task.ref,
        "action": f"{task.ref} ({task.focus}.{task.action})" if task.focus else task.ref,
        "incident": records.label(task.incident_id),
        "text": task.text,
        "set": task.created_at,
        "requested": task.created_at,
        # A handover changes who watches a task, but not who set it.
        "set by": records.name(history[0].person_id if history else task.tasker_id),
        "requester": records.name_and_position(task.asker_id),
        "assigned": task.assigned_at if task.assignee else None,
        "assigned to": assignee,
        "place": task.place,
        "priority": "urgent" if task.urgent else "routine",
        "due": task.due_at,
        "origin": task.origin,
        "cost": None if task.cost is None else Decimal(task.cost).quantize(Decimal("0.01")),
        "currency": None if task.cost is None else records.plan.costs.currency,
        "approval": _approval(records, history),
        "acknowledged": _acknowledged(task, history),
        "owner": records.name(task.owner_id),
        "holder": records.name(task.owner_id) or assignee,
        "state": str(task.state),
        "status": f"{task.state}, {kept}" if kept else str(task.state),
        "closed": task.closed_at,
        "finished": task.closed_at if task.state == TaskState.DONE else None,
        "timeliness": kept,
        "outcome": sealed_note(history, task.state) if task.closed_at else "",
        "history": "\n".join(map(records.event, history)),
    }


def rows(records: Records, *conditions: object) -> list[Row]:
    histories = records.histories(Task)
    return [_row(records, task, histories[task.ref]) for task in records.of(Task, *conditions)]


def assigned(records: Records) -> list[Row]:
    """Every task, and every request that has been given to someone."""
    return rows(records, Task.assignee != "")


def _renamed(found: list[Row], columns: dict[str, str]) -> list[Row]:
    return [{own: row[source] for own, source in columns.items()} for row in found]


def tasking_forms(records: Records) -> Paper:
    found = rows(records, ~col(Task.is_request))
    forms = records.forms(found, "Task {ref}", TASK_FORM)
    return records.paper("Tasking forms", forms, {"tasks": len(found)}, data=records.table(_flat(TASK_FORM), found))


def request_forms(records: Records) -> Paper:
    found = rows(records, Task.is_request)
    forms, data = records.forms(found, "Request {ref}", REQUEST_FORM), records.table(_flat(REQUEST_FORM), found)
    return records.paper("Request forms", forms, {"requests": len(found)}, data=data)


def _flat(layout: Layout) -> list[str]:
    return ["ref", *(column for block in layout for column in block)]


def ics_213rr(records: Records) -> Paper:
    found = _renamed(rows(records, Task.is_request), RESOURCE_REQUEST)
    forms = records.forms(found, "ICS 213RR request {number}", RESOURCE_FORM)
    return records.paper("ICS 213RR Resource request", forms, data=records.table(list(RESOURCE_REQUEST), found))


def ics_233(records: Records) -> Paper:
    table = records.table(list(ACTIONS), _renamed(assigned(records), ACTIONS))
    return records.paper("ICS 233 Open action tracker", [table], wide=True)
