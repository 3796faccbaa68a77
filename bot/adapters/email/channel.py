"""E-mail as a channel: SMTP out, and a mailbox that is asked for what is new."""

import asyncio
from collections.abc import Mapping, Sequence
from email.headerregistry import Address
from email.utils import parseaddr

from bot.adapters.email import ADDRESS, EMAIL, incoming, outgoing
from bot.adapters.email.mailbox import Mailbox
from bot.adapters.email.settings import Settings
from bot.adapters.email.sign_in import Credentials, Server
from bot.adapters.email.smtp import Smtp
from bot.delivery.arrivals import Arrival, Intake
from bot.delivery.collecting import Collector, Progress
from bot.delivery.contract import Channel, Limits, Parcel, Rejected, SendError
from bot.errors import UserError

POLL_SECONDS = 2.0


class Email(Channel):
    name = EMAIL
    hears_from_network = False
    url_setting = "EMAIL_SMTP_URL"
    mend = "Check EMAIL_SMTP_URL, and the password or OAuth settings. For your own certificates, set EMAIL_CA_FILE."
    mend_address = "Check the address, and that the mailbox may send to it."
    mend_hearing = "Check EMAIL_IMAP_URL, and that the reply is not in the mailbox's spam folder."

    def __init__(self, settings: Settings) -> None:
        name, address = parseaddr(settings.need("EMAIL_FROM", "it is the centre's address"))
        if not ADDRESS.fullmatch(address):
            raise UserError("EMAIL_FROM must be an address, like eoc@example.org or Island EOC <eoc@example.org>.")
        self._sender, self._is_strict = Address(name, addr_spec=address), settings.email_strict
        servers, credentials = [Server.of(settings, each, address) for each in ("smtp", "imap")], Credentials(settings)
        self._smtp, self._mailbox = Smtp(servers[0], credentials), Mailbox(servers[1], credentials)
        self._source = f"the mailbox {servers[1].user}/{servers[1].folder}"
        self._one_at_a_time = asyncio.Lock()
        self.limits = Limits(settings.email_rate, width=1)

    async def send(self, parcel: Parcel) -> str:
        if not ADDRESS.fullmatch(parcel.address):
            raise Rejected("that is not an address that mail can go to")
        mail = outgoing.compose(parcel, self._sender)
        async with self._one_at_a_time:
            await self._smtp.send(mail, self._sender.addr_spec, parcel.address)
        return str(mail["Message-ID"])

    async def collect(self, collector: Collector) -> None:
        await collector.keep_reading(self._source, self._read_on, POLL_SECONDS)

    async def _read_on(self, progress: Progress) -> tuple[Sequence[Arrival], str]:
        mails, place = await self._mailbox.after(progress)
        read = [await asyncio.to_thread(incoming.read, mail, strict=self._is_strict) for mail in mails]
        return list(filter(None, read)), place

    async def fetch(self, handle: str, most_bytes: int) -> bytes:
        mail, _, place = handle.partition("/")
        content = await asyncio.to_thread(incoming.file_in, await self._mailbox.whole(mail), place)
        if len(content) > most_bytes:
            raise Rejected(f"over {most_bytes // 1_000_000} MB")
        return content

    async def check(self) -> None:
        async with self._one_at_a_time:
            await self._smtp.connected()

    async def check_setup(self) -> None:
        try:
            await self._mailbox.check()
        except SendError as error:
            raise UserError(f"It can send, but cannot read replies: {error}. Check EMAIL_IMAP_URL.") from None

    async def close(self) -> None:
        self._smtp.close()
        self._mailbox.close()


def connect(settings: Settings, _intake: Intake, _menu: Mapping[str, str] | None = None) -> Email:
    return Email(settings)
