"""Exports asked for in chat: noted at once, printed apart, and sent in a direct chat."""

from datetime import timedelta

from sqlmodel import col, select

from bot.centre.core import logs, need_to_know, permissions, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message, Refusal
from bot.centre.core.scope import Scope
from bot.centre.desk import attachments
from bot.centre.exports.catalogue import KINDS, Covers
from bot.centre.exports.orders import Order, read_order
from bot.channels import abilities
from bot.delivery.contract import Priority
from bot.formats.printing.files import File
from store import Book, Incident, Person, Printout, Received, SentKind

PER_HOUR = 30
"""For one person."""


def _chat_channels(centre: Centre, person: Person, received: Received) -> list[str]:
    return [channel for channel in sending.channels_from(centre, person, received.channel) if abilities(channel).files]


def ask(centre: Centre, person: Person, received: Received, order: Order) -> Message:
    permissions.require_rank(centre.plan, person, order.kind.rank)
    if order.kind.document and not need_to_know.may_see(centre, person, order.kind.document):
        raise Refusal("denied/see", ref=order.name)
    channels = _chat_channels(centre, person, received)
    if not channels:
        raise Refusal("export/no_chat", order=order)
    if not centre.allowance(f"export:{person.id}", PER_HOUR, timedelta(hours=1)):
        raise Refusal("export/too_many", order=order, most=PER_HOUR)
    incident_id = order.incident.id if order.incident else None
    centre.add(Printout(received_id=received.id, kind=order.name, format=order.format, incident_id=incident_id))
    return Message("export/printing", order=order, channel=channels[0])


def claim(centre: Centre, number: int | None = None) -> Printout | None:
    """This one, or else the next, until the transaction ends. One that another bot is printing is passed over.

    Writers claim too, and leave such a one to that bot: waiting for it would hold up every other writer.
    """
    free = select(Printout).with_for_update(skip_locked=True).order_by(col(Printout.received_id)).limit(1)
    return centre.session.exec(free if number is None else free.where(Printout.received_id == number)).first()


def order_of(centre: Centre, printout: Printout) -> Order:
    incident = centre.session.get_one(Incident, printout.incident_id) if printout.incident_id else None
    kind = KINDS.get(printout.kind)
    everything = incident is None and kind is not None and kind.covers == Covers.EVERYTHING
    return read_order(centre.within(incident), printout.kind, printout.format, chosen=not everything)


def hand_over(centre: Centre, printout: Printout, file: File) -> None:
    """The asker may have been demoted, unlinked or removed while it was being printed."""
    order, received = order_of(centre, printout), printout.received
    person = centre.session.get_one(Person, received.person_id)
    channels = _chat_channels(centre, person, received)
    if not permissions.has_rank(centre.plan, person, order.kind.rank):
        _tell(centre, printout, Message("export/no_longer", order=order))
    elif not channels:
        _tell(centre, printout, Message("export/no_chat", order=order))
    elif len(file.content) > attachments.MOST_BYTES:
        _tell(centre, printout, Message("export/too_large", order=order, megabytes=attachments.MEGABYTES))
    else:
        sending.Mailing(centre, _enclosed(centre, order, file)).to_person(person, channels)
        logs.write(centre, person, centre.words("export/entry", order=order, received=received), Book.ROSTER)
        need_to_know.note_access(centre, person, centre.words("privacy/exported", order=order))


def _enclosed(centre: Centre, order: Order, file: File) -> Message:
    # It belongs to no item, or /show would send the file to anyone who may see that item.
    kept = attachments.keep(centre, "", "export", file)
    caption = Message("export/caption", SentKind.EXPORT, order=order).enclosing(kept.id)
    caption.scope = Scope(exercise=order.incident.exercise) if order.incident else None
    return caption


def apologise(centre: Centre, printout: Printout) -> None:
    _tell(centre, printout, Message("export/failed", printout=printout))


def _tell(centre: Centre, printout: Printout, message: Message) -> None:
    person = centre.session.get_one(Person, printout.received.person_id)
    channels = sending.channels_from(centre, person, printout.received.channel)
    sending.Mailing(centre, message, Priority.REPLY).to_person(person, channels)
