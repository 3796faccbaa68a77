"""Photos, voice notes and files that come with a message: fetched, kept by the centre, and passed to the desk."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.delivery.contract import Rejected, SendError
from bot.formats.printing.files import File
from store import Attachment, Content, Person, Received, SentKind

MEGABYTES = 20
MOST_BYTES = MEGABYTES * 1_000_000
STRANGERS_FILES_A_DAY = 20
"""Over all strangers together, so that they cannot fill the centre's disk."""
SMALL_ORIGINAL = 100_000
"""In bytes. An e-mail with no large file in it does not count against that."""
TRIES = 8


def admit(centre: Centre, received: Received) -> list[Attachment]:
    """Decides which of a message's files to fetch. Returns those that its sender chose to send."""
    files = received.attachments
    for file in files:
        if file.handle is None:
            file.problem = centre.words("attachment/no_content")
        elif file.size > MOST_BYTES:
            file.problem = centre.words("attachment/too_large", megabytes=MEGABYTES)
        elif (
            received.person is None
            and not (file.is_original and file.size <= SMALL_ORIGINAL)
            and not centre.allowance("strangers:files", STRANGERS_FILES_A_DAY, timedelta(days=1))
        ):
            file.problem = centre.words("attachment/too_many")
        else:
            file.fetch_at = centre.now
    return [file for file in files if not file.is_original]


def fetched(centre: Centre, attachment_id: int, outcome: bytes | SendError) -> None:
    file = centre.session.get_one(Attachment, attachment_id)
    received = centre.get(Received, file.ref)
    readers = people.without(
        [*people.desk(centre), *(people.controllers(centre) if received.urgent and received.person else [])],
        received.person,
    )
    told_of_loss = [*readers, *filter(None, [received.person])]
    if file.is_original or received.automatic:
        readers, told_of_loss = [] if file.is_original else readers, []
    file.attempts += 1
    if isinstance(outcome, bytes):
        file.size, file.fetch_at = len(outcome), None
        centre.add(Content(attachment_id=file.id, data=outcome))
        send(centre, readers, file)
    elif isinstance(outcome, Rejected) or file.attempts >= TRIES:
        file.problem, file.fetch_at = str(outcome), None
        lost = Message("attachment/lost", SentKind.FAULT, about=received.ref, file=file, received=received)
        sending.tell(centre, told_of_loss, lost)
    else:
        file.fetch_at = centre.now + timedelta(seconds=3**file.attempts)


def keep(centre: Centre, ref: str, kind: str, file: File) -> Attachment:
    """Stores a file that the centre made. With no `ref` it belongs to no item, and is there only to be sent."""
    attachment = centre.add(
        Attachment(ref=ref, kind=kind, name=file.name, media_type=file.media_type, size=len(file.content))
    )
    centre.add(Content(attachment_id=attachment.id, data=file.content))
    return attachment


def send(centre: Centre, readers: list[Person], file: Attachment) -> None:
    sending.tell(
        centre, readers, Message("attachment/caption", SentKind.REPORT, about=file.ref, file=file).enclosing(file.id)
    )


def kept(centre: Centre, ref: str) -> list[Attachment]:
    return centre.all(
        Attachment, Attachment.ref == ref, col(Attachment.fetch_at).is_(None), col(Attachment.problem).is_(None)
    )
