"""Opening the one current incident, changing its mode, and closing it."""

from sqlmodel import col

from bot.centre import calls, logs, notices, rhythm
from bot.centre.context import Centre
from bot.centre.notices import Audience
from store import Incident, Notice, NoticeKind, Person


def call_outs(centre: Centre, incident: Incident | None) -> list[Notice]:
    if incident is None:
        return []
    return centre.all(Notice, Notice.incident_id == incident.id, Notice.kind == NoticeKind.ACTIVATION)


def _already_called(centre: Centre) -> list[Person]:
    """Whoever was called out must hear of each change, whether or not the new mode needs them."""
    called = [call.person for notice in call_outs(centre, centre.incident) for call in calls.of(centre, notice.ref)]
    senders = [notice.sender for notice in call_outs(centre, centre.incident)]
    return [person for person in [*called, *senders] if person.active]


def activation_audience(centre: Centre, by: Person, mode: str) -> Audience:
    return notices.audience(centre, by, centre.plan.modes[mode].calls, also=_already_called(centre))


def stand_down_audience(centre: Centre, by: Person) -> Audience:
    called = [group for notice in call_outs(centre, centre.incident) for group in notice.groups]
    groups = list(dict.fromkeys([*called, *centre.plan.deactivation.tells]))
    return notices.audience(centre, by, groups, also=_already_called(centre), chase=False)


def call_out_text(centre: Centre, mode: str, name: str) -> str:
    return centre.words("incident/call_out", name=name, mode=centre.plan.modes[mode])


def stand_down_text(centre: Centre, incident: Incident, reason: str) -> str:
    return centre.words("incident/stand_down", incident=incident, reason=reason, cancels=_standing(centre))


def activate(centre: Centre, by: Person, mode: str, name: str) -> Notice:
    to = activation_audience(centre, by, mode)
    incident = centre.incident
    earlier = _standing(centre)
    if incident:
        incident.mode, incident.name = mode, name
    else:
        incident = centre.add(Incident(name=name, mode=mode, opened_at=centre.now))
        rhythm.schedule(centre)
    return _announce(centre, by, to, call_out_text(centre, mode, name), NoticeKind.ACTIVATION, earlier)


def deactivate(centre: Centre, by: Person, incident: Incident, reason: str) -> Notice:
    earlier = _standing(centre)
    text = stand_down_text(centre, incident, reason)
    notice = _announce(centre, by, stand_down_audience(centre, by), text, NoticeKind.STAND_DOWN, earlier)
    incident.closed_at, incident.reason = centre.now, reason
    rhythm.schedule(centre)
    return notice


def _standing(centre: Centre) -> list[Notice]:
    """The last word on the centre's state, which the next call-out or stand-down replaces."""
    return centre.all(
        Notice, col(Notice.kind).in_([NoticeKind.ACTIVATION, NoticeKind.STAND_DOWN]), col(Notice.closed_at).is_(None)
    )


def _announce(centre: Centre, by: Person, to: Audience, text: str, kind: NoticeKind, earlier: list[Notice]) -> Notice:
    notice = notices.send(centre, by, to, text, urgent=True, kind=kind)
    for replaced in earlier:
        notices.close(centre, replaced, notice)
    logs.write(centre, by, f"{notice.ref} {text}")
    return notice
