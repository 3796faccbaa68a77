"""Handing mail to the SMTP server, over one connection that is kept open."""

import re
from contextlib import suppress
from email.message import EmailMessage

import aiosmtplib
from aiosmtplib import SMTPException, SMTPResponseException

from bot.adapters.email.sign_in import Credentials, Server, unreachable
from bot.delivery.contract import Down, Rejected, SendError, SlowDown, Unsure

CONNECT_SECONDS = 6
ANSWER_SECONDS = 50
RETRY_SECONDS = 30
_OF_THE_ACCOUNT = re.compile(r"\b5\.(4\.5|7\.(0|8|9|57|60|139)|2\.252|1\.8)\b|SubmissionQuota", re.IGNORECASE)
"""A daily limit, or a sender that is not allowed: no address would fare better."""


class Smtp:
    def __init__(self, server: Server, credentials: Credentials) -> None:
        self._server, self._credentials = server, credentials
        self._link: aiosmtplib.SMTP | None = None

    async def connected(self) -> aiosmtplib.SMTP:
        """A server drops an idle connection without a word, so a kept one is tried before it is trusted."""
        with suppress(SMTPException, OSError):
            if self._link and self._link.is_connected:
                await self._link.noop(timeout=2)
                return self._link
        self.close()
        server, secret = self._server, await self._credentials.secret()
        protection = {"use_tls": server.has_tls, "start_tls": server.needs_starttls, "tls_context": server.trust}
        link = aiosmtplib.SMTP(hostname=server.host, port=server.port, timeout=CONNECT_SECONDS, **protection)  # type: ignore[arg-type]
        try:
            await link.connect()
            await link.ehlo()
            if self._credentials.is_oauth:
                await link.auth_xoauth2(server.user, secret)
            elif link.supports_extension("auth"):
                await link.login(server.user, secret)
        except BaseException as error:
            link.close()
            if isinstance(error, aiosmtplib.SMTPAuthenticationError):
                raise self._credentials.refused("SMTP") from None
            if isinstance(error, SMTPException | OSError):
                raise unreachable("SMTP", error) from None
            raise
        self._link = link
        return link

    async def send(self, mail: EmailMessage, sender: str, recipient: str) -> None:
        link = await self.connected()
        # Until the server has answered, the connection is in no state to be used again.
        self._link = None
        try:
            await link.sendmail(sender, [recipient], mail.as_bytes(), timeout=ANSWER_SECONDS)
            self._link = link
        except aiosmtplib.SMTPRecipientsRefused as refusals:
            self._link = link
            raise _meaning(refusals.recipients[0]) from None
        except SMTPResponseException as refusal:
            raise _meaning(refusal) from None
        except (SMTPException, OSError):
            raise Unsure("the SMTP server did not answer") from None
        except ValueError:
            raise Rejected("that is not an address that mail can go to") from None
        finally:
            if self._link is None:
                link.close()

    def close(self) -> None:
        if self._link:
            self._link.close()
        self._link = None


def _meaning(refusal: SMTPResponseException) -> SendError:
    words = f"the SMTP server says {refusal.code} {' '.join(refusal.message.split())[:200]}"
    if isinstance(refusal, aiosmtplib.SMTPSenderRefused) or refusal.code == 421 or _OF_THE_ACCOUNT.search(words):
        return Down(words)
    return Rejected(words) if refusal.code >= 500 else SlowDown(RETRY_SECONDS)
