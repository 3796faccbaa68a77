"""The records of erasing and of reading, and the alarms that the bot has raised about itself."""

from datetime import datetime

from sqlmodel import Field, SQLModel

from store.columns import Row, json_list

ERASED = "[erased]"
"""Stands where words were."""


class Erasure(Row, table=True):
    at: datetime
    person_id: int | None = Field(default=None, foreign_key="person.id")
    """Nobody, if it was done at the command line or by the plan."""
    why: str
    refs: list[str] = json_list()
    """The messages, and any incident, that were erased."""
    entries: list[str] = json_list()
    """Every sealed entry that it changed, copies included."""
    scrubbed: bool = False
    """The old bytes have gone from the database's files too."""


class Access(Row, table=True):
    """An export, or a look at something personal."""

    at: datetime
    person_id: int | None = Field(default=None, foreign_key="person.id")
    """Nobody, if it was done at the command line."""
    what: str


class Alarm(SQLModel, table=True):
    """Something that is wrong with the bot's own machine, and that the controllers have been told of."""

    name: str = Field(primary_key=True)
    since: datetime
