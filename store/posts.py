"""Who holds a post in place of the roster's own word: by acting, or by the rota."""

from datetime import date, datetime

from sqlmodel import Field, Relationship, SQLModel

from store.columns import Row, via
from store.people import Person


class Acting(SQLModel, table=True):
    """Someone holds another's post now. The logs keep the history."""

    person_id: int = Field(foreign_key="person.id", primary_key=True)
    holder_id: int = Field(foreign_key="person.id", unique=True)
    """Whose post it is on the roster."""
    incident_id: int | None = Field(default=None, foreign_key="incident.id")
    exercise: bool = False
    since: datetime

    person: Person = via("Acting.person_id")
    holder: Person = via("Acting.holder_id")


class RotaEntry(Row, table=True):
    """One person on call for one position: on one day, or on that day of every week."""

    position: str = Field(index=True)
    person_id: int = Field(foreign_key="person.id")
    day: date | None = None
    weekday: int | None = None
    """Monday is 0."""
    notice_id: int | None = Field(default=None, foreign_key="notice.id")
    """For a swap, the notice that asks the other person."""
    agreed: bool = True

    person: Person = Relationship()


class OnCall(SQLModel, table=True):
    """Whom the rota names now."""

    position: str = Field(primary_key=True)
    person_id: int = Field(foreign_key="person.id")

    person: Person = Relationship()
