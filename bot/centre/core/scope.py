"""Which incident something belongs to, and whether that is an exercise."""

from dataclasses import dataclass

from store import Incident


@dataclass(frozen=True)
class Scope:
    """Fixed when a record is made, and inherited by its timers and messages. Records store only the incident."""

    incident_id: int | None = None
    exercise: bool = False

    @classmethod
    def of(cls, incident: Incident | None) -> "Scope":
        return cls(incident.id, incident.exercise) if incident else OUTSIDE


OUTSIDE = Scope()
"""Real, and part of no incident."""
