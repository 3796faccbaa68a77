"""Telegram's formatted messages, checklists and polls as plain text."""

from collections.abc import Iterator
from typing import Any

_INLINE = ("label", "title", "summary", "text", "expression", "alternative_text")
_NESTED = ("blocks", "items", "caption", "credit")
_FILE_FIELDS = {name: name for name in ("photo", "video", "audio", "document")}
_FILE_FIELDS |= {"voice_note": "voice", "animation": "video"}


def of_blocks(blocks: object) -> str:
    return "\n".join(line for line in _lines(blocks) if line.strip())


def _lines(block: Any) -> Iterator[str]:
    if isinstance(block, list):
        for each in block:
            yield from _lines(each)
    elif not isinstance(block, dict):
        yield _inline(block)
    else:
        own = " ".join(filter(None, (_inline(block.get(name)) for name in _INLINE)))
        if block.get("has_checkbox"):
            own = f"{own} [{'x' if block.get('is_checked') else ' '}]".strip()
        if isinstance(place := block.get("location"), dict):
            own = f"{own} {place.get('latitude')}, {place.get('longitude')}".strip()
        rows = [" | ".join(map(_inline, row)) for row in block.get("cells") or []]
        inner = [*rows, *(line for name in _NESTED for line in _lines(block.get(name) or []))]
        # A list's bullet belongs on the line of its item.
        if "label" in block and inner:
            own = f"{own} {inner.pop(0)}"
        yield from (own, *inner)


def _inline(text: Any) -> str:
    """Each is a string, a list of them, or a style around one."""
    if isinstance(text, list):
        return "".join(map(_inline, text))
    if not isinstance(text, dict):
        return "" if text is None else str(text)
    words, link = "".join(_inline(text.get(name)) for name in _INLINE), text.get("url")
    # Struck-out words say the opposite of plain ones.
    if text.get("type") == "strikethrough":
        return f"[struck out: {words}]"
    return f"{words} ({link})" if link and link != words else words


def files_in(block: Any) -> Iterator[tuple[str, Any]]:
    """Each as the field of an ordinary message would hold it."""
    if isinstance(block, list):
        for each in block:
            yield from files_in(each)
    elif isinstance(block, dict):
        for name, value in block.items():
            if name in _FILE_FIELDS:
                yield _FILE_FIELDS[name], value
            else:
                yield from files_in(value)


def of_checklist(checklist: dict[str, Any]) -> str:
    tasks = (f"[{'x' if task.get('completion_date') else ' '}] {task['text']}" for task in checklist["tasks"])
    return "\n".join([f"[checklist] {checklist['title']}", *tasks])


def of_poll(poll: dict[str, Any]) -> str:
    return "\n".join([f"[poll] {poll['question']}", *(f"- {option['text']}" for option in poll["options"])])
