"""Copying every record from one database to another, of either kind. Backups, restores and moves all use this."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy import Connection, Table
from sqlalchemy.types import NullType, TypeEngine
from sqlmodel.sql.sqltypes import UTCDateTime

from store.database import LATEST, Database, revision_of
from store.search_index import is_part_of_it

BATCH = 1000
_NOT_RECORDS = ("alembic_version", "centre_file")


class NotEmpty(Exception):
    """The target has records of its own."""


class Miscopied(Exception):
    """The named table did not arrive whole."""


def copy(source: Database, target: Database, *, replace: bool = False) -> dict[str, int]:
    """Copies one moment of the source, all or nothing, at the source's revision. Returns each table's rows."""
    with source.snapshot() as reading:
        target.migrate(revision_of(reading) or LATEST)
        with target.slow_transaction() as writing:
            originals, tables = {table.name: table for table in _tables(reading)}, _tables(writing)
            if replace:
                for table in reversed(tables):
                    writing.execute(table.delete())
            elif any(_count(writing, table) for table in tables):
                raise NotEmpty
            counts = {}
            for table in tables:
                if table.name not in originals:
                    raise Miscopied(table.name)
                _copy_rows(reading, originals[table.name], writing, table)
                counts[table.name] = _count(writing, table)
                if counts[table.name] != _count(reading, originals[table.name]):
                    raise Miscopied(table.name)
                _continue_numbering(writing, table)
            return counts


def has_records(database: Database) -> bool:
    with database.snapshot() as connection:
        return any(_count(connection, table) for table in _tables(connection))


def _tables(connection: Connection) -> list[Table]:
    """As they are and not as the code has them, for they may be older. Each comes after those that it points at."""
    found = sa.MetaData()
    found.reflect(connection, only=lambda name, _: name not in _NOT_RECORDS and not is_part_of_it(name))
    return found.sorted_tables


def _count(connection: Connection, table: Table) -> int:
    return connection.execute(sa.select(sa.func.count()).select_from(table)).scalar_one()


def _carrier(*kinds: TypeEngine[Any]) -> TypeEngine[Any]:
    """The type that takes a value unchanged between these two columns."""
    carriers: dict[type, TypeEngine[Any]] = {
        sa.Interval: sa.Interval(),  # First, since SQLite keeps a length of time as a date.
        sa.DateTime: UTCDateTime(),
        sa.Boolean: sa.Boolean(),
    }
    generic = {type(kind.as_generic()) for kind in kinds}
    return next((carrier for kind, carrier in carriers.items() if kind in generic), NullType())


def _copy_rows(reading: Connection, original: Table, writing: Connection, table: Table) -> None:
    columns = [sa.column(each.name, _carrier(each.type, original.c[each.name].type)) for each in table.c]
    plain = sa.table(table.name, *columns)
    # As text, JSON keeps its order, and its null stays apart from SQL's.
    values: Sequence[Any] = [
        sa.cast(each, sa.Text).label(each.name) if isinstance(table.c[each.name].type, sa.JSON) else each
        for each in plain.c
    ]
    keys = [plain.c[each.name] for each in table.primary_key]
    holds_files = any(isinstance(each.type, sa.LargeBinary) for each in table.c)
    query = sa.select(*values).order_by(*keys).execution_options(yield_per=1 if holds_files else BATCH)
    # A deputy may be listed before the person they stand in for, so such links are filled in last.
    inward = [key.parent.name for key in table.foreign_keys if key.column.table is table]
    with reading.execute(query) as rows:
        for batch in rows.mappings().partitions():
            writing.execute(plain.insert(), [{**row, **dict.fromkeys(inward)} for row in batch])
    for name in inward:
        [key], link = keys, plain.c[name]
        found = reading.execute(sa.select(key, link).where(link.is_not(None)))
        if links := [{"_row": row, "_to": to} for row, to in found]:
            writing.execute(
                plain.update().where(key == sa.bindparam("_row")).values({name: sa.bindparam("_to")}), links
            )


def _continue_numbering(writing: Connection, table: Table) -> None:
    """SQLite counts on from the highest key; PostgreSQL has to be told."""
    key = table.autoincrement_column
    if writing.dialect.name == "postgresql" and key is not None:
        quoted = writing.dialect.identifier_preparer.format_table(table)
        sequence, last = writing.execute(
            sa.select(sa.func.pg_get_serial_sequence(quoted, key.name), sa.func.max(key))
        ).one()
        if sequence:
            # Unlike setval, this is undone if the copy fails.
            writing.exec_driver_sql(f"ALTER SEQUENCE {sequence} RESTART WITH {(last or 0) + 1}")
