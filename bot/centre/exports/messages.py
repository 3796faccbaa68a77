"""The message log, and the two ICS forms that are drawn from it."""

import heapq
import textwrap
from collections.abc import Iterator
from datetime import datetime

from sqlmodel import and_, col, or_

from bot.centre.conversations import exchanges
from bot.centre.core.logs import standing
from bot.centre.desk import threads
from bot.centre.exports.records import Records, Row, grouped, last_event
from bot.formats.printing.paper import Paper
from store import GONE, Event, Notice, Received, ReceivedKind, Sent, SentState, Task, TaskState

LOG = ("ref", "time", "channel", "direction", "from", "to", "address", "about", "sent", "state", "incident", "text")
TRAFFIC = ("incident", "operational period", "time", "from", "to", "number", "message")
GENERAL = ("number", "incident", "to", "from", "subject", "time", "message", "approved by", "reply", "replied by")
GENERAL_FORM = (
    ("incident", "time", "subject"),
    ("from", "to"),
    ("message",),
    ("approved by",),
    ("reply",),
    ("replied by",),
)

LONGEST_THREAD = 10_000
MOST_NAMED = 6
LONGEST_PRINTED = 240


def _in_order(records: Records) -> Iterator[Received | Sent]:
    return heapq.merge(records.of(Received), records.of(Sent), key=_time)


def _time(message: Received | Sent) -> datetime:
    return message.created_at


def _row(records: Records, message: Received | Sent) -> Row:
    centre = records.plan.centre
    row: Row = {"ref": message.ref, "time": message.created_at, "channel": message.channel, "text": message.text}
    row |= {"state": str(message.state), "incident": records.label(message.incident_id)}
    if isinstance(message, Sent):
        ends = {"direction": "out", "from": centre, "to": message.recipient, "address": message.address}
        return (
            row
            | ends
            | {"about": message.about, "sent": None if message.state == SentState.AT_GATEWAY else message.settled_at}
        )
    ends = {
        "direction": "in",
        "from": message.sender_name if message.person_id else "unverified",
        "to": f"#{message.chat_title}" if message.chat else centre,
        "address": message.sender,
    }
    return row | ends | {"about": None, "sent": message.sent_at}


def log(records: Records) -> Paper:
    rows = (_row(records, message) for message in _in_order(records))
    table = records.table(LOG, rows, omit=("direction", "address", "about", "sent"))
    return records.paper("Message log", [table], {"messages": len(table.rows)}, wide=True)


def _ends(records: Records, message: Received, sender: str | None, reader: str) -> Row:
    """Radio, phone and fax traffic is between the stations named, by way of whoever logged it."""
    relay, sender = message.relay or {}, sender or f"{message.sender} (unverified)"
    via = f" by {relay['via']}" if "via" in relay else ""
    return {
        "from": f"{relay['from']}{via}, logged by {sender}" if "from" in relay else sender,
        "to": f"{relay['to']}{via}" if "to" in relay else reader,
    }


def _copies(sent: list[Sent]) -> dict[int, list[Sent]]:
    """Each message once, by its first copy's number, however many people and channels it went to."""
    by_id, found = {each.id: each for each in sent}, dict[object, list[Sent]]()
    for copy in sent:
        first = by_id.get(copy.original_id or 0, copy)
        # A call-out is worded for each channel, and a call for each person. Other texts that differ are other messages.
        words = "" if first.call_id else first.text
        found.setdefault((first.created_at, first.template, first.about, words), []).append(copy)
    return {copies[0].id: copies for copies in found.values()}


def _to_all(copies: list[Sent]) -> Row:
    names = list(dict.fromkeys(copy.recipient for copy in copies))
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    # The number says where in the message log to find the rest.
    return {"to": ", ".join(names[:MOST_NAMED]) + more}


def _for_print(row: Row) -> Row:
    """The bot's lists and documents have forms of their own. What came in is never cut."""
    text = " ".join(str(row["message"]).split())
    is_long = str(row["number"]).startswith(Sent.letter) and len(text) > LONGEST_PRINTED
    return row | {"message": f"{text[:LONGEST_PRINTED]}..." if is_long else text}


def ics_309(records: Records) -> Paper:
    def row(message: Received | Sent) -> Row:
        row, period = _row(records, message), records.period_at(message.incident_id, message.created_at)
        row |= {"operational period": records.period_title(period), "number": message.ref, "message": message.text}
        if isinstance(message, Received):
            row |= _ends(records, message, records.name(message.person_id), str(row["to"]))
            row["message"] = message.words if message.relay else message.text
        return row

    # The form is a record of traffic, so what never left is not on it.
    copies = _copies([sent for sent in records.of(Sent) if sent.state in GONE])
    traffic: Iterator[Received | Sent] = heapq.merge(
        records.of(Received), (each[0] for each in copies.values()), key=_time
    )
    rows = [row(each) | (_to_all(copies[each.id]) if isinstance(each, Sent) else {}) for each in traffic]
    parts = [
        records.table(TRAFFIC, these, f"Operational period {period}" if period else "", omit=["operational period"])
        for period, these in grouped(map(_for_print, rows), lambda row: row["operational period"]).items()
    ]
    return records.paper(
        "ICS 309 Communications log",
        parts,
        {"station": records.plan.centre, "operator": _desk(records)},
        signatures={"prepared by": "eocbot, from the message log"},
        wide=True,
        data=records.table(TRAFFIC, rows),
    )


def _desk(records: Records) -> str:
    return ", ".join(map(records.plan.title_of, records.plan.desk))


def _report(records: Records, report: Received, history: list[Event], actions: list[Event]) -> Row:
    routed = [event.note for event in history if event.what in ("routed_action", "routed_info")]
    replies = [
        (f"{done.ref} done: {done.note}".rstrip(": "), records.name_and_position(done.person_id)) for done in actions
    ]
    replies += [
        (event.note or "Noted", records.name_and_position(event.person_id))
        for event in history
        if event.what in ("noted", "filed", threads.WROTE_BACK)
    ]
    replies += [(f"Joined to {Received.letter}{report.joined_id}", None)] if report.joined_id else []
    has_thread = (
        records.sight.messages and not report.joined_id and any(event.what in threads.IN_THREAD for event in history)
    )
    since = (
        records.centre.words("desk/thread", thread=threads.of(records.centre, report, LONGEST_THREAD))
        if has_thread
        else ""
    )
    released = last_event(history, "let_go")
    return {
        **_ends(records, report, records.name_and_position(report.person_id), "; ".join([_desk(records), *routed])),
        "time": report.sent_at,
        "message": f"{report.words or report.text}\n{since}".strip(),
        "approved by": records.name_and_position(released.person_id if released else None),
        "reply": "\n".join(words for words, _ in replies),
        "replied by": "; ".join(dict.fromkeys(str(by) for _, by in replies if by)),
    }


def _notice(records: Records, notice: Notice, history: list[Event]) -> Row:
    answers = {event.person_id: event for event in standing(history) if event.what.startswith("answered_")}.values()
    said = (f"{records.name(e.person_id)}: {e.what.removeprefix('answered_')}, {e.note}".rstrip(", ") for e in answers)
    return {
        "to": ", ".join(map(records.plan.title_of, notice.groups)),
        "from": records.name_and_position(notice.sender_id),
        "time": notice.created_at,
        "message": notice.text,
        "approved by": None,
        "reply": "\n".join([*said, *(records.event(event) for event in history if event.what in exchanges.SAID)]),
        "replied by": "; ".join(str(records.name(event.person_id)) for event in answers),
    }


def ics_213(records: Records) -> Paper:
    """One form for each report and each notice. A report's reply is what was done about it."""
    histories = records.histories(Received) | records.histories(Notice)
    from_reports = (
        records.sight.where(Task),
        col(Task.origin).in_(records.refs(Received)),
        Task.state == TaskState.DONE,
    )
    actions = grouped(records.centre.all(Task, *from_reports), lambda task: task.origin)
    closings = {event.ref: event for event in records.centre.all(Event, Event.what == "done")}

    def row(item: Received | Notice) -> Row:
        history = histories[item.ref]
        if isinstance(item, Notice):
            row = _notice(records, item, history)
        else:
            row = _report(records, item, history, [closings[task.ref] for task in actions[item.ref]])
        subject = textwrap.shorten(str(row["message"])[:200], 60, placeholder="...")
        return row | {"number": item.ref, "incident": records.label(item.incident_id), "subject": subject}

    passed_on = col(Received.desk_at).is_not(None)
    said = or_(Received.kind == ReceivedKind.REPORT, and_(passed_on, Received.kind != ReceivedKind.ANSWER))
    items: list[Received | Notice] = [*records.of(Received, said), *records.of(Notice)]
    rows = [row(item) for item in sorted(items, key=lambda item: item.created_at)]
    forms = records.forms(rows, "ICS 213 message {number}", GENERAL_FORM)
    return records.paper("ICS 213 General message", forms, data=records.table(GENERAL, rows))
