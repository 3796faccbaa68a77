"""Who is in command of the incident."""

from bot.centre.core import logs, people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.plan.schema import STAFF
from store import Incident, Person


def transfer(centre: Centre, incident: Incident, to: Person) -> None:
    former, incident.commander = incident.commander, to
    news = Message("duty/command_passed", incident=incident, former=former)
    logs.write(centre, to, centre.words(news.template, **news.facts))
    sending.tell(centre, people.without([*people.members(centre, [STAFF]), *people.controllers(centre)], to), news)
    sending.tell_chats(centre, [STAFF], news)
