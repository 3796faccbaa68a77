"""Focus points, and the actions numbered under them."""

from sqlmodel import col

from bot.centre.boards import boards
from bot.centre.core import logs
from bot.centre.core.context import Centre
from bot.centre.core.message import BadInput
from store import Focus, Person, Task


def points(centre: Centre) -> list[Focus]:
    return centre.all(Focus, Focus.incident_id == centre.incident_id)


def current(centre: Centre) -> list[Focus]:
    return [point for point in points(centre) if point.closed_at is None]


def add(centre: Centre, by: Person, text: str) -> Focus:
    incident = boards.require_incident(centre)
    point = centre.add(
        Focus(incident_id=incident.id, number=len(points(centre)) + 1, text=text, person_id=by.id, at=centre.now)
    )
    logs.write(centre, by, centre.words("focus/line", point=point))
    return point


def find(centre: Centre, number: int) -> Focus:
    open_points = current(centre)
    point = next((point for point in open_points if point.number == number), None)
    if point is None:
        raise BadInput("input/no_such_focus", number=number, points=open_points)
    return point


def close(centre: Centre, by: Person, point: Focus) -> None:
    point.closed_at = centre.now
    logs.write(centre, by, centre.words("focus/line", point=point))


def next_action(centre: Centre, point: Focus) -> int:
    return len(centre.all(Task, Task.incident_id == point.incident_id, Task.focus == point.number)) + 1


def actions(centre: Centre) -> list[Task]:
    """This incident's tasks, those under a focus point first."""
    tasks = centre.all(Task, Task.incident_id == centre.incident_id, col(Task.assignee) != "")
    return sorted(tasks, key=lambda task: (task.focus is None, task.focus or 0, task.id))
