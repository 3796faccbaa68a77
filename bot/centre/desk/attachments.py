"""Photos, voice notes and files that come with a message: fetched, kept by the centre, and passed to the desk."""

from datetime import timedelta
from typing import Any

from sqlmodel import col, delete, select, update

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import Started, on
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.delivery import outbox
from bot.delivery.contract import Rejected, SendError
from bot.formats.printing.files import File
from store import Attachment, Content, Deadline, Person, Received, SentKind

MEGABYTES = 20
MOST_BYTES = MEGABYTES * 1_000_000
STRANGERS_FILES_A_DAY = 20
"""Over all strangers together, so that they cannot fill the centre's disk."""
SMALL_ORIGINAL = 100_000
"""In bytes. An e-mail with no large file in it does not count against that."""
TRIES = 8
SENT_FILES_STAY = timedelta(hours=1)
_ONLY_TO_SEND = (Attachment.ref == "", col(Attachment.problem).is_(None))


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
    if received.erased:
        return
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
    if not ref:
        _drop_sent_files.within(centre, "files", SENT_FILES_STAY)
    return attachment


@on(Started)
def _drop_older_files(centre: Centre, _started: Started) -> None:
    if centre.last(Attachment, *_ONLY_TO_SEND):
        _drop_sent_files.within(centre, "files", SENT_FILES_STAY)


@timer("files.drop", of_centre=True)
def _drop_sent_files(centre: Centre, _due: Deadline) -> None:
    unsent = outbox.queued(centre.session)
    wanted = {sent.attachment_id or sent.extras.get("printout_id") for sent in unsent} - {None}
    drop(centre, Attachment.ref == "", col(Attachment.id).not_in(wanted))
    if centre.last(Attachment, *_ONLY_TO_SEND):
        _drop_sent_files.after(centre, "files", SENT_FILES_STAY)


def drop(centre: Centre, *conditions: Any) -> None:
    """Deletes the content of these files, and their names."""
    these = select(Attachment.id).where(*conditions)
    centre.session.exec(delete(Content).where(col(Content.attachment_id).in_(these)))
    gone = {"name": "", "handle": None, "fetch_at": None, "problem": centre.words("attachment/dropped")}
    centre.session.exec(update(Attachment).where(*conditions).values(gone))


def send(centre: Centre, readers: list[Person], file: Attachment) -> None:
    sending.tell(
        centre, readers, Message("attachment/caption", SentKind.REPORT, about=file.ref, file=file).enclosing(file.id)
    )


def kept(centre: Centre, ref: str) -> list[Attachment]:
    return centre.all(
        Attachment, Attachment.ref == ref, col(Attachment.fetch_at).is_(None), col(Attachment.problem).is_(None)
    )
