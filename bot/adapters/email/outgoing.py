"""A parcel as a mail: its subject, its place in a thread, and the marks that stop automatic replies."""

import re
import secrets
import textwrap
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate

from bot.delivery.contract import Parcel, Thread

OWN_ID = re.compile(r"<eocbot\.(?P<tag>[0-9-]{3,30})\.[0-9a-f]{24}@[^\s<>]{1,255}>")
"""Nobody can guess one, so a mail that quotes it comes from someone who has seen the bot's."""
LONGEST_SUBJECT = 90
MOST_REFERENCES = 10


def compose(parcel: Parcel, sender: Address) -> EmailMessage:
    mail, thread = EmailMessage(SMTP.clone(cte_type="7bit")), parcel.thread or Thread(None, parcel.text, ())
    mail["From"], mail["To"], mail["Date"] = sender, parcel.address, formatdate(localtime=True)
    mail["Subject"] = ("Re: " if thread.earlier else "") + _subject(thread)
    mail["Message-ID"] = f"<eocbot.{parcel.tag}.{secrets.token_hex(12)}@{sender.domain}>"
    if earlier := [*thread.earlier[:1], *thread.earlier[1:][-MOST_REFERENCES:], *filter(None, [parcel.extras.thread])]:
        mail["In-Reply-To"], mail["References"] = earlier[-1], " ".join(earlier)
    # "All" would stop bounces too.
    mail["Auto-Submitted"], mail["X-Auto-Response-Suppress"] = "auto-generated", "OOF, AutoReply"
    mail.set_content(parcel.text)
    if file := parcel.enclosure:
        kind = re.fullmatch(r"(application|image|audio|video|text)/([\w.+-]+)", file.media_type.partition(";")[0])
        main, sub = kind.groups() if kind else ("application", "octet-stream")
        mail.add_attachment(file.content, main, sub, filename=" ".join(file.name.split()) or "file")
    return mail


def _subject(thread: Thread) -> str:
    words = " ".join(re.sub(r"[\x00-\x1f]|=\?", " ", thread.opening[:1000]).split())
    start = words if len(words) <= LONGEST_SUBJECT else f"{textwrap.wrap(words, LONGEST_SUBJECT)[0]}..."
    return start if not thread.about or re.search(rf"\b{thread.about}\b", start) else f"{thread.about} {start}"
