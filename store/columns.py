"""Column shapes that several tables share."""

from enum import StrEnum
from functools import cache
from typing import TYPE_CHECKING, Any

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


class Brisk(SQLModel):
    """SQLModel sets each value of a new row twice over, which is most of the cost of a call-out. This sets it once."""

    if not TYPE_CHECKING:

        def __init__(self, **values: Any) -> None:
            plain, made = _defaults(type(self))
            if unknown := values.keys() - plain.keys():
                raise TypeError(f"{type(self).__name__} has no column {unknown.pop()}")
            vars(self).update(plain, **{name: make() for name, make in made.items()} | values)

        __setattr__ = object.__setattr__


@cache
def _defaults(kind: type[SQLModel]) -> tuple[dict[str, Any], dict[str, Any]]:
    fields = kind.model_fields
    plain = {name: None if field.is_required() else field.default for name, field in fields.items()}
    return plain, {name: field.default_factory for name, field in fields.items() if field.default_factory}


class Translated(SQLModel):
    """A record with words that the bot put together, and so can give in each reader's language."""

    translations: dict[str, str] = json_object()
    """By language. Empty if the words are the same in all."""


class Row(Brisk):
    """A table whose key the database assigns."""

    id: int = Field(default=None, primary_key=True)
