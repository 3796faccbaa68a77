"""Column shapes that several tables share."""

from enum import StrEnum
from typing import Any

from sqlalchemy import JSON, Enum
from sqlmodel import Field, Relationship, SQLModel

# SQLite can only alter a constraint that has a name.
SQLModel.metadata.naming_convention = {
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "fk": "fk_%(table_name)s_%(column_0_name)s",
    "pk": "pk_%(table_name)s",
}


def choice(among: type[StrEnum], default: StrEnum | None = None) -> Any:
    """An enum kept as its plain word, so that a new member needs no migration."""
    words: Any = Enum(among, native_enum=False, length=24, values_callable=lambda enum: [m.value for m in enum])
    return Field(default=default, sa_type=words)


def json_list() -> Any:
    return Field(default_factory=list, sa_type=JSON)


def json_object() -> Any:
    return Field(default_factory=dict, sa_type=JSON)


def via(column: str) -> Any:
    """The row that `column` points at, for a table with several keys to one other table."""
    return Relationship(sa_relationship_kwargs={"foreign_keys": column})


class Row(SQLModel):
    """A table whose key the database assigns."""

    id: int = Field(default=None, primary_key=True)
