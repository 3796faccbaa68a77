"""The centre's records as rows and columns."""

import heapq
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime

from sqlmodel import Session, col, select

from bot.plan.roster_file import COLUMNS
from bot.plan.schema import Plan
from store import Incident, Person, Received, Sent


@dataclass(frozen=True)
class Table:
    columns: tuple[str, ...]
    rows: Iterable[tuple[str | None, ...]]


def messages(session: Session, plan: Plan) -> Table:
    """Everything received and sent, in the order it happened."""
    incidents = {incident.id: incident.name for incident in session.exec(select(Incident))}

    def local(moment: datetime | None) -> str | None:
        return moment.astimezone(plan.timezone).isoformat(timespec="seconds") if moment else None

    def row(message: Received | Sent) -> tuple[str | None, ...]:
        if isinstance(message, Received):
            to = f"#{message.chat_title}" if message.chat else plan.centre
            own = (
                "in",
                message.sender_name if message.person_id else "unverified",
                to,
                message.sender,
                None,
                local(message.sent_at),
            )
        else:
            own = ("out", plan.centre, message.recipient, message.address, message.about, local(message.settled_at))  # type: ignore[assignment]
        incident = incidents.get(message.incident_id or 0)
        return message.ref, local(message.created_at), message.channel, *own, message.state, incident, message.text

    received, sent = (session.exec(select(kind).order_by(col(kind.id))) for kind in (Received, Sent))
    columns = (
        "ref",
        "time",
        "channel",
        "direction",
        "from",
        "to",
        "address",
        "about",
        "sent",
        "state",
        "incident",
        "text",
    )
    return Table(columns, map(row, heapq.merge(received, sent, key=lambda message: message.created_at)))  # type: ignore[arg-type]


def roster(session: Session, _plan: Plan) -> Table:
    """In the columns that `roster import` reads."""

    def row(person: Person) -> tuple[str | None, ...]:
        principal = person.deputy_for.name if person.deputy_for and person.deputy_for.active else None
        placed = (person.position, person.agency, ", ".join(person.groups))
        return person.name, person.phone, *placed, person.telegram, person.slack, person.language, principal

    return Table(COLUMNS, map(row, session.exec(select(Person).where(col(Person.active)).order_by(col(Person.id)))))


TABLES: dict[str, Callable[[Session, Plan], Table]] = {"messages": messages, "roster": roster}
