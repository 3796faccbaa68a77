"""An alert or a feed, laid out for a terminal or a script."""

import re
from collections.abc import Iterator
from typing import Any

from bot.formats.cap.alert import Alert
from bot.formats.cap.feeds import Entry, is_index, read_feed
from bot.formats.cap.markup import all_texts, children, parse
from bot.formats.cap.reading import alert_from, only_alert, read_alert


def as_data(raw: bytes) -> dict[str, Any]:
    """The first info only. Its fields and the times are as written: None if left out, and "" if left empty."""
    root = parse(raw)
    if is_index(root):
        return {"entries": [_entry_data(entry) for entry in read_feed(raw)]}
    element = only_alert(root)
    alert, info = alert_from(element), None
    for first in children(element, "info")[:1]:
        fields = ("language", "event", "severity", "urgency", "headline", "expires")
        info = {field: next(iter(all_texts(first, field)), None) for field in fields}
    return {
        "identifier": alert.identifier,
        "sender": alert.sender,
        "sent": next(iter(all_texts(element, "sent")), None),
        "status": alert.status,
        "msgType": alert.msg_type,
        "references": alert.references,
        "info": info and {**info, "areaDesc": [area.description for area in alert.infos[0].areas]},
    }


def _entry_data(entry: Entry) -> dict[str, Any]:
    return {
        "title": entry.title,
        "link": entry.link or None,
        "alert": entry.embedded and as_data(entry.embedded),
        "summary": entry.summary and as_data(entry.summary),
    }


def as_text(raw: bytes) -> str:
    lines = _feed_lines(read_feed(raw)) if is_index(parse(raw)) else _alert_lines(read_alert(raw))
    # XML allows these, and a terminal would obey them.
    return re.sub("[\r\x7f-\x9f]", " ", "\n".join(lines))


def _feed_lines(entries: list[Entry]) -> Iterator[str]:
    yield f"Entries: {len(entries)}"
    for entry in entries:
        yield f"\n{entry.title or '(no title)'}"
        if entry.embedded:
            yield f"  Holds the alert {read_alert(entry.embedded).identifier}"
        else:
            yield f"  Links to {entry.link}" if entry.link else "  Has no link"
        if entry.summary:
            yield "  Has CAP fields of its own"


def _alert_lines(alert: Alert) -> Iterator[str]:
    yield from _labelled(
        identifier=alert.identifier,
        sender=alert.sender,
        sent=alert.sent or "not known",
        status=alert.status,
        type=alert.msg_type,
        references="\n".join(alert.references),
        note=alert.note,
    )
    for info in alert.infos:
        yield ""
        yield from _labelled(
            language=info.language,
            event=info.event,
            severity=info.severity,
            urgency=info.urgency,
            certainty=info.certainty,
            expires=info.expires or "not known",
            headline=info.headline,
            areas="\n".join(area.description for area in info.areas),
            description=info.description,
            instruction=info.instruction,
            web=info.web,
        )


def _labelled(**fields: object) -> Iterator[str]:
    for label, value in fields.items():
        if value:
            yield f"{label.capitalize():13}" + str(value).replace("\n", "\n" + " " * 13)
