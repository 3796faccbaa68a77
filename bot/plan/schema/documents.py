"""Forms: their sections, who approves them, and what approval sets going."""

from datetime import timedelta
from enum import StrEnum
from typing import Self

from pydantic import Field, model_validator

from bot.plan.names import did_you_mean
from bot.plan.schema.publishing import FormTerms
from bot.plan.schema.values import Duration, Id, Strict, TimeOfDay, Titled, Who

HANDOVER = "handover"


class Fill(StrEnum):
    """What the bot can write from its own records."""

    INCIDENT = "incident"
    FOCUS = "focus"
    OPEN_TASKS = "open-tasks"
    DONE_TASKS = "done-tasks"
    FLAGGED = "flagged"
    TOTALS = "totals"
    CHANGES = "changes"
    COSTS = "costs"
    ON_DUTY = "on-duty"
    LOG = "log"
    WARNINGS = "warnings"


class Section(Titled):
    required: bool = False
    fill: list[Fill] = []
    boards: list[str] = []
    template: str = ""
    hidden: bool = False
    """It only feeds other sections' templates."""
    tasks: bool = False


class ApprovalRule(Strict):
    by: Who = Field(min_length=1)
    count: int = Field(default=1, ge=1)
    note: str = ""


class Rhythm(Strict):
    due: list[TimeOfDay] = []
    every: Duration | None = None
    """Counted from when the centre opened."""
    ask: Who = []
    ask_before: Duration = timedelta(hours=2)
    ask_again_before: Duration = timedelta(hours=1)
    submit_before: Duration = timedelta(minutes=30)

    @model_validator(mode="after")
    def _has_one_kind_of_time(self) -> Self:
        if bool(self.due) == bool(self.every):
            raise ValueError("give either 'due', with times of day, or 'every', like 4h")
        # The usual leads are for a daily report, and would overlap the round before.
        shares = {"ask_before": 2, "ask_again_before": 4, "submit_before": 8}
        for key, share in shares.items() if self.every else ():
            if key not in self.model_fields_set:
                object.__setattr__(self, key, min(getattr(self, key), (self.every or timedelta()) / share))
        return self


class BoardUpdate(Strict):
    board: str
    key: str
    """The section whose lines name the rows."""
    set: dict[str, str] = Field(min_length=1)


class Form(Titled):
    sections: dict[Id, Section] = Field(min_length=1)
    submit: Who = []
    approval: list[ApprovalRule] = []
    """Any one rule, once met, approves the document."""
    reserved: bool = False
    """Controllers may approve only where a rule names them."""
    to: Who = []
    visible_to: Who | None = None
    """Who may read its drafts and documents, besides those who approve them or are sent them."""
    also_by: list[str] = []
    """Channels on which its readers get it as well, whichever they usually use."""
    rhythm: Rhythm | None = None
    chase: Duration = timedelta(minutes=15)
    no_approval: bool = False
    release: Who = []
    receipt: Who = []
    public: bool = False
    personal: bool = False
    after_incident: bool = False
    for_period: bool = False
    """Its heading names the operational period that it is for."""
    lasts: Duration | None = None
    renews: str | None = None
    ends: str | None = None
    checklist: str | None = None
    updates: BoardUpdate | None = None
    cap: FormTerms = FormTerms()

    @model_validator(mode="after")
    def _cap_fits(self) -> Self:
        if "cap" in self.model_fields_set and not self.public:
            raise ValueError("only a form with 'public: true' can have 'cap'")
        for name in filter(None, [self.cap.area, *self.cap.languages]):
            if name not in self.sections:
                hint = did_you_mean(name, self.sections)
                raise ValueError(f"'cap' names '{name}', which is no section of this form.{hint}".removesuffix("."))
        return self
