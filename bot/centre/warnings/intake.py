"""Keeping each alert that arrives, and deciding who must hear of it."""

from datetime import timedelta
from functools import partial

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.faults import survives
from bot.centre.core.message import Message
from bot.centre.escalation import recipients
from bot.centre.warnings import bulletins, chase, second_feeds, succession, telling
from bot.centre.warnings.bulletins import Reading
from bot.delivery.arrivals import OfficialWarning
from bot.delivery.contract import Priority
from bot.formats.cap.alert import Alert, Info
from store import Bulletin, Original, Person, Standing
from store.seals import digest

WITHOUT_EXPIRY = timedelta(hours=24)


def take_in(centre: Centre, arrival: OfficialWarning) -> None:
    centre = centre.real()
    if not survives(centre, f"A warning from {arrival.feed}", partial(_take_in, centre, arrival)):
        unkept = Message("warning/unkept", feed=arrival.feed, alert=arrival.alert)
        survives(
            centre, "Telling of it", partial(sending.tell, centre, telling.on_watch(centre), unkept, Priority.URGENT)
        )


def _take_in(centre: Centre, arrival: OfficialWarning) -> None:
    said = _digest(arrival.alert)
    if centre.last(Bulletin, Bulletin.digest == said):
        return
    bulletin = _keep(centre, arrival, said)
    reading = Reading(arrival.alert, centre.plan, centre.now)
    if not survives(centre, bulletin.ref, partial(_judge, centre, bulletin, reading)):
        telling.apologise(centre, [bulletin])


def _digest(alert: Alert) -> str:
    """Two feeds lay out one alert differently, so its bytes will not do. Stored digests depend on this."""
    parts: list[object] = [alert.sender, alert.identifier, alert.sent, alert.status, alert.msg_type, *alert.references]
    for info in alert.infos:
        parts += [info.event, info.severity, info.urgency, info.headline, info.description, info.instruction]
        parts += [info.expires, *info.response]
        parts += [(area.description.split(), area.polygons, area.circles, area.geocodes) for area in info.areas]
    return digest([str(part).split() for part in parts])


def _keep(centre: Centre, arrival: OfficialWarning, said: str) -> Bulletin:
    alert = arrival.alert
    bulletin = centre.new(
        Bulletin,
        feed=arrival.feed,
        digest=said,
        sender=alert.sender,
        identifier=alert.identifier,
        sent_at=alert.sent or centre.now,
        status=alert.status,
        msg_type=alert.msg_type,
        refers_to="\n".join(alert.references) if alert.msg_type.lower() in ("update", "cancel") else "",
        text=next((info.headline or info.event for info in alert.infos), alert.note),
        current_until=centre.now + WITHOUT_EXPIRY,
    )
    centre.add(Original(bulletin_id=bulletin.id, xml=arrival.xml))
    return bulletin


def _judge(centre: Centre, bulletin: Bulletin, reading: Reading) -> None:
    _describe(bulletin, reading)
    earlier = succession.earlier(centre, bulletin)
    later = succession.later(centre, bulletin)
    if later and later not in earlier:
        bulletin.replaced_by = later.ref
    had_it = [call.person for each in earlier for call in recipients.of(centre, each.ref)]
    for each in earlier:
        _replace(centre, each, bulletin)
    if bulletin.replaced_by:
        if later and had_it:
            # This was the missing link between what they were told and its latest news.
            for each in earlier:
                logs.record(centre, later.ref, "follows", note=each.ref)
            later.urgent = later.urgent or any(each.urgent for each in earlier)
            telling.queue(centre, later, had_it)
        return
    rule, is_warning = reading.rule, bulletin.standing == Standing.WARNING
    alarms = is_warning and (
        bulletins.severity_of(bulletin.severity).is_alarming if rule.urgent is None else rule.urgent
    )
    if (
        alarms
        and not any(each.urgent for each in earlier)
        and (first := second_feeds.alarmed_already(centre, bulletin))
    ):
        logs.record(centre, bulletin.ref, "same_hazard", note=first.ref)
        telling.queue(centre, bulletin, people.desk(centre))
        return
    bulletin.owner = next((each.owner for each in earlier if each.owner and _covers(each, bulletin)), None)
    bulletin.chased = alarms and bulletin.owner is None
    bulletin.urgent = alarms or any(each.urgent for each in earlier)
    readers: list[Person] = []
    if is_warning:
        readers = people.members(centre, rule.tells) or (telling.on_watch(centre) if alarms else people.desk(centre))
    elif not had_it and _worth_a_word(bulletin):
        readers = people.desk(centre)
    telling.queue(centre, bulletin, [*readers, *had_it])


def _describe(bulletin: Bulletin, reading: Reading) -> None:
    gravest = reading.gravest or Info()
    info = next(iter(reading.infos()), gravest)
    bulletin.standing, bulletin.severity = reading.standing, bulletins.severity_of(gravest.severity)
    bulletin.event, bulletin.text = info.event, info.headline or info.event or _aside(reading.alert)
    bulletin.area = "; ".join(dict.fromkeys(area.description for area in info.areas if area.description))
    ends = [each.expires for each in reading.alert.infos]
    if ends and all(ends):
        bulletin.expires_at = bulletin.current_until = max(filter(None, ends))


def _aside(alert: Alert) -> str:
    return alert.note or next((info.description for info in alert.infos), "")


def _replace(centre: Centre, old: Bulletin, new: Bulletin) -> None:
    logs.record(centre, new.ref, "follows", note=old.ref)
    logs.record(centre, old.ref, "replaced", note=new.ref)
    old.replaced_by, old.untold = new.ref, False
    chase.stop(centre, old)


def _covers(answered: Bulletin, update: Bulletin) -> bool:
    """An answer holds for an update, unless that is worse, or is of something or somewhere else."""
    no_worse = bulletins.mildness(update.severity) >= bulletins.mildness(answered.severity)
    return (
        no_worse and update.event == answered.event and set(update.area.split("; ")) <= set(answered.area.split("; "))
    )


def _worth_a_word(bulletin: Bulletin) -> bool:
    """Of what is no warning. Tests are left out: some services send one every few minutes."""
    says_something = bool(bulletin.event) or bulletin.msg_type.lower() == "alert"
    return says_something and (bulletin.standing == Standing.ENDING or bulletin.status.lower() == "exercise")
