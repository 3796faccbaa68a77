"""What a bulletin says, which of the plan's rules it falls under, and which bulletins are current."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement
from sqlmodel import and_, col

from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.warnings import areas
from bot.formats.cap.alert import Alert, Info
from bot.formats.cap.reading import read_alert
from bot.plan.names import name_key
from bot.plan.schema import Plan
from bot.plan.schema.warnings import Severity, WarningRule
from store import Bulletin, Event, Original, Standing

UNREAL = {"test", "exercise", "draft", "system"}
_WORST_FIRST = list(Severity)


def severity_of(word: str) -> Severity:
    return Severity(word.lower()) if word.lower() in _WORST_FIRST else Severity.UNKNOWN


def mildness(severity: str) -> int:
    return _WORST_FIRST.index(severity_of(severity))


@dataclass(frozen=True)
class Reading:
    """An alert as this centre reads it, at one moment."""

    alert: Alert
    plan: Plan
    at: datetime

    def infos(self, language: str | None = None) -> list[Info]:
        """In the reader's language or else the centre's, without stubs; what matters most comes first."""
        found = self.alert.infos_in(language or self.plan.language, self.plan.language)
        return self._in_order(found) or self._in_order(self.alert.infos)

    @property
    def gravest(self) -> Info | None:
        """In whatever language: a translation may lack a part."""
        return next(iter(self._in_order([*self.infos(), *self.alert.infos])), None)

    @property
    def standing(self) -> Standing:
        kind = self.alert.msg_type.lower()
        if self.alert.status.lower() in UNREAL or kind in ("ack", "error"):
            return Standing.UNREAL
        if kind == "cancel" or (info := self.gravest) is None:
            return Standing.ENDING
        return self._standing_of(info)

    @property
    def rule(self) -> WarningRule:
        """The first that fits; failing that, one with every default."""
        info = self.gravest or Info()
        fitting = (
            rule
            for rule in self.plan.warnings.rules
            if (not rule.severity or severity_of(info.severity) in rule.severity)
            and (not rule.events or self.is_about(rule.events))
        )
        return next(fitting, WarningRule())

    def is_about(self, events: Iterable[str]) -> bool:
        said = [name_key(info.event or info.headline) for info in self.alert.infos]
        return any(name_key(event) in words for event in events for words in said)

    def _in_order(self, infos: Iterable[Info]) -> list[Info]:
        worded = [info for info in infos if info.event or info.headline or info.severity]
        return sorted(worded, key=lambda info: (list(Standing).index(self._standing_of(info)), mildness(info.severity)))

    def _standing_of(self, info: Info) -> Standing:
        # Some services call every event past, so that alone never ends a severe warning.
        past = info.urgency.lower() == "past" and not severity_of(info.severity).is_alarming
        if "allclear" in map(str.lower, info.response) or (past and self.alert.msg_type.lower() == "update"):
            return Standing.ENDING
        if info.expires and info.expires <= self.at:
            return Standing.EXPIRED
        return Standing.ELSEWHERE if areas.is_elsewhere(self.plan.warnings.area, info) else Standing.WARNING


def read(centre: Centre, bulletin: Bulletin) -> Reading:
    return Reading(read_alert(centre.session.get_one(Original, bulletin.id).xml), centre.plan, bulletin.created_at)


def in_full(centre: Centre, bulletin: Bulletin) -> dict[str, Any]:
    """The facts that a template needs to print the official text."""
    return {"item": bulletin, "reading": read(centre, bulletin), "replaces": replaced_by(centre, bulletin)}


def replaced_by(centre: Centre, bulletin: Bulletin) -> list[Bulletin]:
    noted = centre.all(Event, Event.ref == bulletin.ref, Event.what == "follows")
    return [centre.get(Bulletin, event.note) for event in noted]


def message(template: str, bulletin: Bulletin, **facts: Any) -> Message:
    return Message(template, about=bulletin.ref, **{"item": bulletin, **facts})


def worst_first(bulletins: Iterable[Bulletin]) -> list[Bulletin]:
    return sorted(bulletins, key=lambda each: (not each.urgent, mildness(each.severity), -each.id))


def is_current(centre: Centre) -> ColumnElement[bool]:
    """Matches the warnings that have neither run out nor been replaced."""
    return and_(
        Bulletin.standing == Standing.WARNING, col(Bulletin.replaced_by).is_(None), Bulletin.current_until > centre.now
    )


def current(centre: Centre) -> list[Bulletin]:
    return worst_first(centre.all(Bulletin, is_current(centre)))
