"""Alembic's entry point. `Database.migrate` passes a connection; the `alembic` command uses EOC_DATABASE_URL."""

import os
from typing import Any, Literal

from alembic import context
from sqlalchemy import Connection, TypeDecorator
from sqlmodel import SQLModel

from store import Database
from store.database import LATEST
from store.search_index import is_part_of_it


def plain_types(kind: str, item: object, _context: object) -> str | Literal[False]:
    """A migration must mean the same for ever, so it names SQL types and none of SQLModel's."""
    if kind == "type" and isinstance(item, TypeDecorator) and type(item).__module__.startswith("sqlmodel"):
        return f"sa.{item.impl_instance!r}"
    return False


def number_in_order(_context: object, _revision: object, scripts: list[Any]) -> None:
    """`Database` takes the highest number for the latest."""
    scripts[0].rev_id = f"{int(LATEST) + 1:04}"


def migrate(connection: Connection) -> None:
    context.configure(
        connection,
        target_metadata=SQLModel.metadata,
        render_as_batch=True,
        render_item=plain_types,
        process_revision_directives=number_in_order,
        include_name=lambda *named: not is_part_of_it(*named),
    )
    context.run_migrations()


if given := context.config.attributes.get("connection"):
    migrate(given)
else:
    with Database(os.environ["EOC_DATABASE_URL"]).engine.begin() as opened:
        migrate(opened)
