"""What a mail is: a bounce, a machine's message, or someone's words with their files."""

import email
import hashlib
import logging
import re
from collections.abc import Iterator
from email.errors import MessageError
from email.header import decode_header, make_header
from email.message import Message
from email.utils import collapse_rfc2231_value, getaddresses
from typing import Any

from flufl.bounce import all_failures

from bot.adapters.email import ADDRESS, EMAIL, body
from bot.adapters.email.mailbox import Stored
from bot.adapters.email.outgoing import OWN_ID
from bot.delivery.arrivals import ANONYMOUS, Inbound, Receipt, Upload

log = logging.getLogger(__name__)

WHOLE = "whole"
LARGEST_LOGO = 30_000
MOST_FILES = 20
_TAGS = r"\s*(?:\[[^\]]{1,40}\]\s*)*"
_REPLY = re.compile(rf"{_TAGS}(re|aw|sv|vs|antw|odp|res|r[ée]p|回复|答复)\s*(\[[0-9]+\])?\s*[:：]", re.IGNORECASE)
_PREFIXES = re.compile(rf"^(?:{_REPLY.pattern})*{_TAGS}", re.IGNORECASE)
_FORWARD = re.compile(rf"{_TAGS}(fwd?|wg|tr|rv|enc|转发)\s*[:：]", re.IGNORECASE)
_AWAY = re.compile(rf"{_TAGS}(automatic reply|auto(matic)?[ -]?(reply|response)|out of (the )?office)\b", re.IGNORECASE)
_MESSAGE_ID = re.compile(r"<[!-;=?-~]{3,250}>")
_LOGO = re.compile(r"image[0-9]{3}\.|outlook-|.*(logo|icon|signature|banner|\.gif$)", re.IGNORECASE)
_NO_FILES = re.compile(r"(x-)?(pkcs7|pgp)-signature|(x-)?vcard|ms-tnef")


def read(stored: Stored, *, strict: bool) -> Inbound | Receipt | None:
    """None for what needs nobody: the bot's own mail, or word that one is delayed."""
    try:
        return _read(stored, email.message_from_bytes(stored.raw), strict)
    except Exception:
        # It must neither be lost nor hold up the mail behind it.
        log.exception("A mail could not be read, so it is kept as it came")
        key = hashlib.sha256(stored.raw).hexdigest()
        return Inbound(EMAIL, key, ANONYMOUS, "", stored.arrived_at, uploads=(_original(stored),), automatic=True)


def _read(stored: Stored, mail: Message, strict: bool) -> Inbound | Receipt | None:
    own_id = next(iter(_MESSAGE_ID.findall(str(mail.get("Message-ID", "")))), None)
    if own_id and OWN_ID.fullmatch(own_id):
        return None
    name, sender = _sender(mail)
    if _is_report(mail, sender) and (returned := _returned_id(mail)):
        problem = _failure(mail)
        if problem or mail.get_content_type() == "multipart/report":
            return Receipt(returned["tag"], problem, platform_id=returned[0]) if problem else None
    subject, words = _header(mail, "Subject"), _words(mail)
    earlier = _MESSAGE_ID.findall(f"{mail.get('References', '')} {mail.get('In-Reply-To', '')}")
    replies_to = next((each for each in reversed(earlier) if OWN_ID.fullmatch(each)), None)
    is_forward = bool(_FORWARD.match(subject))
    is_reply = not is_forward and bool(replies_to or _REPLY.match(subject))
    text = "\n\n".join(map(body.text_of, words)).strip()
    # An answer to a colleague's mail, with the centre in copy, would mean nothing without what it quotes.
    is_to_us = is_reply and bool(replies_to or re.search(r"\b[A-Z][0-9]+\b", subject) or text.startswith("/"))
    text, quotation = body.split_quotation(text) if is_to_us else (text, "")
    text = "\n\n".join(filter(None, [text, *_attached_mails(mail)]))
    subject = _PREFIXES.sub("", subject) if is_to_us else subject
    identity = f"{own_id} {sender} {mail.get('Date')} {subject}".encode(errors="replace") if own_id else stored.raw
    details: dict[str, Any] = {"sender_name": name, "platform_id": own_id, "subject": subject, "is_reply": is_to_us}
    details |= {"automatic": _is_automatic(mail, subject), "unproved": _is_unproved(mail, sender, strict)}
    return Inbound(
        EMAIL,
        hashlib.sha256(identity).hexdigest(),
        sender,
        text,
        stored.arrived_at,
        quotation=quotation,
        replies_to=None if is_forward else replies_to,
        uploads=(*_uploads(stored, mail), _original(stored)),
        **details,
    )


def _original(stored: Stored) -> Upload:
    return Upload("e-mail", f"{stored.handle}/{WHOLE}", "message.eml", "message/rfc822", stored.size, is_original=True)


def _text(raw: object) -> str:
    try:
        pieces = [(text, "utf-8" if charset == "unknown-8bit" else charset) for text, charset in decode_header(raw)]  # type: ignore[arg-type]
        return " ".join(str(make_header(pieces)).split())[:500]
    except (LookupError, ValueError, MessageError):
        return " ".join(str(raw).split())[:500]


def _header(mail: Message, name: str) -> str:
    return _text(mail.get(name, ""))


def _sender(mail: Message) -> tuple[str, str]:
    """A mail that names several senders could show one to its server and another to the bot."""
    senders = getaddresses([str(each) for each in mail.get_all("From", [])])
    addresses = [address.lower() for _, address in senders if "@" in address]
    name = _text(" ".join(name for name, _ in senders))
    return name, addresses[0] if len(addresses) == 1 and ADDRESS.fullmatch(addresses[0]) else ANONYMOUS


def _leaves(mail: Message) -> Iterator[Message]:
    """An attached mail is one file, and its words are not the sender's."""
    if mail.get_content_maintype() == "multipart" and isinstance(parts := mail.get_payload(), list):
        for part in parts:
            yield from _leaves(part) if isinstance(part, Message) else ()
    else:
        yield mail


def _is_words(part: Message) -> bool:
    is_text = part.get_content_type() in ("text/plain", "text/html") or part.get_content_maintype() == "multipart"
    return is_text and part.get_content_disposition() != "attachment" and not part.get_filename()


def _words(mail: Message) -> list[Message]:
    """A phone puts a part of text on each side of a photo."""
    parts = [part for part in _leaves(mail) if _is_words(part) and body.decoded(part).strip()]
    return [part for part in parts if part.get_content_subtype() != "html"] or parts


def _attached_mails(mail: Message) -> Iterator[str]:
    for part in _leaves(mail):
        for inner in part.get_payload() if part.get_content_type() == "message/rfc822" else ():
            if isinstance(inner, Message):
                yield "\n".join([f"Fwd: {_header(inner, 'Subject')}", *map(body.text_of, _words(inner))])


def _uploads(stored: Stored, mail: Message) -> Iterator[Upload]:
    files = [(place, part) for place, part in enumerate(_leaves(mail)) if not _is_words(part)]
    for place, part in files[:MOST_FILES]:
        size, kind = len(_content(part)), part.get_content_maintype()
        is_logo = kind == "image" and "Content-ID" in part and size <= LARGEST_LOGO
        is_logo = is_logo and bool(_LOGO.match(part.get_filename() or "logo"))
        if not (is_logo or _NO_FILES.fullmatch(part.get_content_subtype())):
            name = _text(collapse_rfc2231_value(part.get_filename() or "attached.eml" * (kind == "message")))
            word = {"image": "photo", "audio": "voice", "video": "video"}.get(kind, "file")
            is_whole = len(stored.raw) * 2 > stored.size
            yield Upload(
                word, f"{stored.handle}/{place}", name, part.get_content_type(), size if is_whole else stored.size
            )


def _content(part: Message) -> bytes:
    if isinstance(inner := part.get_payload(), list):
        return b"".join(each.as_bytes() for each in inner if isinstance(each, Message))
    return content if isinstance(content := part.get_payload(decode=True), bytes) else b""


def file_in(raw: bytes, place: str) -> bytes:
    return raw if place == WHOLE else _content(list(_leaves(email.message_from_bytes(raw)))[int(place)])


def _is_report(mail: Message, sender: str) -> bool:
    from_a_server = sender.partition("@")[0] in ("mailer-daemon", "postmaster", ANONYMOUS)
    return from_a_server or mail.get_content_type() == "multipart/report"


def _returned_id(mail: Message) -> re.Match[str] | None:
    """The returned copy names its own id, and also those of the thread before it."""
    inner = [part for part in mail.walk() if part is not mail]
    ids = [str(part.get("Message-ID") or part.get("Original-Message-ID") or "") for part in inner]
    ids += re.findall(r"^\W*Message-ID:\s*(\S+)", "\n".join(map(body.decoded, mail.walk())), re.IGNORECASE | re.M)
    return next(filter(None, map(OWN_ID.search, [*ids, str(mail.get("In-Reply-To", ""))])), None)


def _failure(mail: Message) -> str | None:
    verdicts = [part for part in mail.walk() if "Action" in part]
    for verdict in verdicts:
        if _header(verdict, "Action").lower().startswith("failed"):
            why = _header(verdict, "Diagnostic-Code").removeprefix("smtp; ") or _header(verdict, "Status")
            return f"the mail bounced: {why[:200]}"
    return "the mail bounced" if not verdicts and all_failures(mail)[1] else None


def _is_automatic(mail: Message, subject: str) -> bool:
    return (
        _header(mail, "Auto-Submitted").lower().partition(";")[0] not in ("", "no")
        or _header(mail, "Return-Path") == "<>"
        or _header(mail, "Precedence").lower() in ("auto_reply", "bulk", "junk")
        or any(name in mail for name in ("X-Autoreply", "X-Autorespond"))
        or bool(_AWAY.match(subject))
    )


def _is_unproved(mail: Message, sender: str, strict: bool) -> bool:
    """Only the topmost verdict is the provider's own: a forger can write the others."""
    verdict = re.sub(r"\([^()]*\)", "", " ".join(str(mail.get("Authentication-Results", "")).lower().split()))
    dmarc = re.search(r"(?:^|;)\s*dmarc=(\w+)([^;]*)", verdict)
    domain = re.search(r"header\.from=(\S+)", dmarc[2]) if dmarc else None
    if dmarc and dmarc[1] == "pass" and domain and f".{sender.partition('@')[2]}".endswith(f".{domain[1]}"):
        return False
    return strict or bool(re.search(r"(?:^|;)\s*(dmarc|spf|compauth)=fail", verdict))
