"""Publishing public notices as CAP. The capitalised words are the standard's own."""

import re
from datetime import timedelta
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from bot.plan.schema.values import Duration, Id, Language, Strict

Category = Literal[
    "Geo", "Met", "Safety", "Security", "Rescue", "Fire", "Health", "Env", "Transport", "Infra", "CBRNE", "Other"
]
Response = Literal["Shelter", "Evacuate", "Prepare", "Execute", "Avoid", "Monitor", "Assess", "AllClear", "None"]


def _sender(name: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9@._:/+-]+", name):
        return name
    raise ValueError("write a domain or an email address of the centre's own, like eoc.example.org")


class Publishing(Strict):
    sender: Annotated[str, AfterValidator(_sender)]
    area: str = Field(min_length=1)
    """Of a notice that names none."""
    lasts: Duration = timedelta(hours=24)


class AlertTerms(Strict):
    """How CAP describes one kind of notice."""

    event: str = ""
    category: Category = "Other"
    severity: Literal["Extreme", "Severe", "Moderate", "Minor", "Unknown"] = "Unknown"
    urgency: Literal["Immediate", "Expected", "Future", "Past", "Unknown"] = "Unknown"
    certainty: Literal["Observed", "Likely", "Possible", "Unlikely", "Unknown"] = "Unknown"
    response: Response | None = None
    series: Id | None = None
    """A notice replaces the earlier ones of its series, in the areas that it names."""

    @property
    def clears(self) -> bool:
        return self.response == "AllClear"

    @model_validator(mode="after")
    def _has_something_to_clear(self) -> Self:
        if self.clears and not self.series:
            raise ValueError("an all-clear needs the 'series' of the notices that it ends")
        return self


class FormTerms(AlertTerms):
    publish: bool = True
    area: str | None = None
    """The section whose lines name the areas."""
    languages: dict[str, Language] = {}
    """By section. Any other section goes with every language."""
    lasts: Duration | None = None
