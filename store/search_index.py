"""The index over received text. It is the database's own, so no table declares it."""

from typing import Any

from sqlalchemy import column, table
from sqlmodel import Session, col, select
from sqlmodel.sql.expression import SelectOfScalar

from store.messages import Received

SHORTEST = 3
_INDEX = table("search", column("rowid"), column("text"))


def is_part_of_it(name: str | None, *_: Any) -> bool:
    return (name or "").partition("_")[0] == _INDEX.name


def newest_that_may_hold(session: Session, words: list[str]) -> SelectOfScalar[Received]:
    """It only narrows the search: the caller still checks each word. PostgreSQL needs no help to use its index."""
    connection, long_enough = session.connection(), [word for word in words if len(word) >= SHORTEST]
    if connection.dialect.name != "sqlite" or not long_enough or not connection.dialect.has_table(connection, "search"):
        return select(Received).order_by(col(Received.id).desc())
    quoted = " ".join('"' + word.replace('"', '""') + '"' for word in long_enough)
    found = select(Received).join(_INDEX, _INDEX.c.rowid == Received.id).where(_INDEX.c.text.match(quoted))
    return found.order_by(_INDEX.c.rowid.desc())
