"""Where the mail servers are, how the way to them is protected, and how the bot signs in."""

import ssl
import time
from dataclasses import dataclass
from urllib.parse import unquote, urlsplit

from bot.adapters.email.settings import Settings
from bot.adapters.http import http_errors, is_on_this_machine, new_session, proxy_for
from bot.delivery.contract import Down, Unsure
from bot.errors import UserError

_PORTS = {"smtp": 587, "smtps": 465, "imap": 143, "imaps": 993}
RENEW_EARLY_SECONDS = 120


@dataclass(frozen=True)
class Server:
    host: str
    port: int
    user: str
    folder: str
    has_tls: bool
    """From the first byte."""
    needs_starttls: bool
    trust: ssl.SSLContext

    @classmethod
    def of(cls, settings: Settings, protocol: str, own_address: str) -> "Server":
        setting = f"EMAIL_{protocol.upper()}_URL"
        written = settings.need(setting, "e-mail needs it")
        unreadable = UserError(f"{setting} must be like {protocol}s://USER@HOST, or {protocol}://USER@HOST:PORT.")
        try:
            url = urlsplit(written)
            port = url.port
        except ValueError:
            raise unreadable from None
        if url.scheme not in (protocol, f"{protocol}s") or not url.hostname:
            raise unreadable
        if url.password:
            raise UserError(f"{setting} must not hold the password. Put that in EMAIL_PASSWORD.")
        has_tls, user = url.scheme != protocol, unquote(url.username or own_address)
        upgrades = not (has_tls or is_on_this_machine(written))
        folder = unquote(url.path.strip("/")) or "INBOX"
        return cls(url.hostname, port or _PORTS[url.scheme], user, folder, has_tls, upgrades, _trust(settings))


def _trust(settings: Settings) -> ssl.SSLContext:
    try:
        return ssl.create_default_context(cafile=settings.value("EMAIL_CA_FILE"))
    except OSError:
        raise UserError("EMAIL_CA_FILE must name a file of certificates in PEM form.") from None


def unreachable(server: str, error: BaseException) -> Down:
    """The libraries wrap a certificate's fault in errors of their own."""
    cause: BaseException | None = error
    while cause and not isinstance(cause, ssl.SSLCertVerificationError):
        cause = cause.__cause__ or cause.__context__
    if isinstance(cause, ssl.SSLCertVerificationError):
        return Down(f"the {server} server's certificate is not trusted ({cause.verify_message})")
    return Down(f"the {server} server {'offers no STARTTLS' if 'STARTTLS' in str(error) else 'cannot be reached'}")


class Credentials:
    """A password, or an OAuth token that is renewed before it runs out."""

    def __init__(self, settings: Settings) -> None:
        self._url = settings.value("EMAIL_OAUTH_TOKEN_URL")
        self.is_oauth = self._url is not None
        self._token, self._good_until = "", 0.0
        if self._url is None:
            self._token = settings.need("EMAIL_PASSWORD", "the mailbox needs it, or the EMAIL_OAUTH settings")
            return
        if not (self._url.startswith("https://") or is_on_this_machine(self._url)):
            raise UserError("EMAIL_OAUTH_TOKEN_URL must start with https://.")
        self._form = {
            name: settings.need(f"EMAIL_OAUTH_{name.upper()}", "OAuth needs it")
            for name in ("client_id", "client_secret")
        }
        if refresh_token := settings.value("EMAIL_OAUTH_REFRESH_TOKEN"):
            self._form |= {"grant_type": "refresh_token", "refresh_token": refresh_token}
        else:
            settings.need("EMAIL_OAUTH_SCOPE", "OAuth needs either it or EMAIL_OAUTH_REFRESH_TOKEN")
            self._form["grant_type"] = "client_credentials"
        self._form |= {"scope": scope} if (scope := settings.value("EMAIL_OAUTH_SCOPE")) else {}

    async def secret(self) -> str:
        if self._url and time.time() >= self._good_until:
            await self._renew(self._url)
        return self._token

    def refused(self, server: str) -> Down:
        self._good_until = 0
        return Down(f"the {server} server refuses the login")

    async def _renew(self, url: str) -> None:
        # Nothing has been handed over yet, so every failure here is safe to try again.
        try:
            with http_errors("the OAuth server"):
                async with new_session(proxy=proxy_for(url)) as session, session.post(url, data=self._form) as response:
                    answer = await response.json(content_type=None)
            self._token, lasts = str(answer["access_token"]), float(answer.get("expires_in", 3600))
        except KeyError:
            raise Down(f"the OAuth server refuses the login ({str(answer.get('error'))[:60]})") from None
        except (ValueError, TypeError, Unsure):
            raise Down("the OAuth server gives no token") from None
        self._good_until = time.time() + lasts - RENEW_EARLY_SECONDS
        if "refresh_token" in self._form:
            self._form["refresh_token"] = answer.get("refresh_token") or self._form["refresh_token"]
