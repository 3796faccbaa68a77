"""A paper as JSON: its records if it has one table, or else all of it."""

import json
from datetime import datetime
from decimal import Decimal
from typing import Any

from bot.formats.printing.paper import Boxes, Cell, Chart, Lines, Paper, Part, Table
from bot.formats.printing.records import exact, tables, title_block


def write(paper: Paper) -> bytes:
    found = tables(paper)
    if len(found) == 1:
        content: Any = _records(found[0])
    else:
        content = {**title_block(paper), "parts": [_part(part) for part in paper.parts], "signatures": paper.signatures}
    return f"{_encoded(content)}\n".encode(errors="backslashreplace")


def _records(table: Table) -> list[dict[str, Cell]]:
    return [dict(zip(table.columns, row, strict=True)) for row in table.rows]


def _part(part: Part) -> dict[str, Any]:
    match part:
        case Table():
            return {"title": part.title, "rows": _records(part)}
        case Lines():
            return {"title": part.title, "lines": list(part.lines)}
        case Boxes():
            return {"title": part.title, "values": part.values}
        case Chart():
            return {"title": part.title, "unit": part.unit, "bars": part.bars}


def _encoded(value: Any, indent: str = "\n") -> str:
    """`json.dumps` can write a Decimal only as text or through a float, which would change a sum of money."""
    inner = f"{indent}  "
    match value:
        case Decimal() if value.is_finite():
            return exact(value)
        case Decimal() | datetime():
            return f'"{exact(value)}"'
        case dict() if value:
            pairs = (f"{inner}{_encoded(key)}: {_encoded(item, inner)}" for key, item in value.items())
            return f"{{{','.join(pairs)}{indent}}}"
        case list() if value:
            return f"[{','.join(inner + _encoded(item, inner) for item in value)}{indent}]"
    return json.dumps(value, ensure_ascii=False)
