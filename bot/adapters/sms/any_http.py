"""Any gateway that speaks HTTP, from settings alone."""

import json
import logging
import re
from collections.abc import Mapping
from contextlib import suppress
from hashlib import sha256
from typing import Any
from urllib.parse import parse_qsl
from uuid import uuid4

from aiohttp import web

from bot.adapters.http import http_errors, require_match, require_working
from bot.adapters.sms import SMS
from bot.adapters.sms.gateway import Gateway, webhook_secret
from bot.adapters.sms.http_request import RequestTemplate
from bot.adapters.sms.settings import Settings
from bot.delivery.arrivals import Inbound, Intake
from bot.delivery.contract import Parcel, Rejected, SlowDown
from bot.delivery.segments import is_gsm7
from bot.errors import UserError

log = logging.getLogger(__name__)

LONGEST_ANSWER = 100_000
RETRY_SECONDS = 5
_SOUNDS_REFUSED = re.compile(r"\s*(err|fail|reject|invalid|false)", re.IGNORECASE)
_GATEWAY = "the SMS gateway"


class AnyHttp(Gateway):
    needs = ("SMS_FROM", "SMS_WEBHOOK_SECRET", "HTTP_SMS_URL")
    url_setting = "HTTP_SMS_URL"
    checks_login = hears_from_network = False
    mend = "Check the internet link, HTTP_SMS_URL, and the key or password that the gateway gave you."
    mend_hearing = (
        "Check that the gateway calls /sms/http/inbound with SMS_WEBHOOK_SECRET, and the HTTP_SMS_*_FIELD names."
    )

    def __init__(self, settings: Settings, intake: Intake) -> None:
        self._secret, self._request, self._settings = webhook_secret(settings), RequestTemplate(settings), settings
        uses_sender = self._request.blanks & {"from", "from_digits"}
        self._sender = settings.need("SMS_FROM", "it fills the blank {from}") if uses_sender else ""
        self._accepted, self._try_again = _listed(settings.http_sms_accepted), _listed(settings.http_sms_try_again)
        self._part_fields = _listed(settings.http_sms_part_fields)
        if settings.http_sms_status_field and not self._accepted:
            raise UserError("HTTP_SMS_ACCEPTED is not set: it lists the statuses of a message that the gateway took.")
        if len(self._part_fields) not in (0, 3):
            raise UserError("HTTP_SMS_PART_FIELDS must name three fields: the reference, the part and the total.")
        user = settings.value("HTTP_SMS_USERNAME")
        super().__init__(settings, intake, (user, settings.value("HTTP_SMS_PASSWORD") or "") if user else None)

    @classmethod
    def calls_back_at(cls, settings: Settings) -> str:
        return settings.public_url

    @property
    def routes(self) -> list[web.RouteDef]:
        path = "/sms/http/inbound"
        return [web.get(path, self._on_messages, allow_head=False), web.post(path, self._on_messages)]

    async def _on_messages(self, request: web.Request) -> web.Response:
        require_match(request.query.get("secret", ""), self._secret)
        if request.content_type.startswith("multipart/"):
            body = {name: value for name, value in (await request.post()).items() if isinstance(value, str)}
        else:
            body = _parsed(raw := await request.read()) or _form(raw.decode("latin-1"))
        listed = _at(body, self._settings.http_sms_list_field) if self._settings.http_sms_list_field else body
        each = listed if isinstance(listed, list) else [listed]
        # An error makes the gateway keep the text and show why, which is how a wrong field's name is found.
        await self.intake(*(self._read(fields, _form(request.rel_url.raw_query_string)) for fields in each))
        return web.Response()

    def _read(self, fields: Any, query: Mapping[str, str]) -> Inbound:
        def value(path: str) -> str | None:
            found = _at(fields, path)
            return query.get(path) if found is None else str(found)

        settings = self._settings
        sender, text = (value(settings.http_sms_from_field) or "").strip(), value(settings.http_sms_text_field)
        if not sender or text is None:
            needed = f"{settings.http_sms_from_field} and {settings.http_sms_text_field}"
            came = ", ".join(name[:40] for name in [*(fields if isinstance(fields, dict) else ()), *query][:20])
            log.warning("A text was refused: it needs the fields %s, and has %r. Check HTTP_SMS_*_FIELD", needed, came)
            raise web.HTTPBadRequest(text=f"Needs {needed}.")
        numbering = "/".join(value(name) or "" for name in self._part_fields)
        part = numbering if re.fullmatch(r".{1,80}/[0-9]{1,3}/[0-9]{1,3}", numbering) else None
        # Some gateways count their ids afresh for each SIM, or after a restart.
        key = sha256(repr([value(settings.http_sms_id_field) or uuid4(), sender, text, part]).encode()).hexdigest()
        # Nothing says that this gateway would offer a refused text again.
        return Inbound(SMS, key, sender, text, part=part, last_chance=True)

    async def send(self, parcel: Parcel) -> str | None:
        values = {"to": parcel.address, "from": self._sender, "text": parcel.text, "id": parcel.tag}
        values |= {f"{name}_digits": values[name].removeprefix("+") for name in ("to", "from")}
        values["type"] = "text" if is_gsm7(parcel.text) else "unicode"
        with http_errors(_GATEWAY):
            async with self.session.request(**self._request.filled(values)) as response:
                require_working(_GATEWAY, response)
                raw = (await response.read())[:LONGEST_ANSWER]
        answer, text = _parsed(raw), " ".join(raw.decode(errors="replace").split())
        field = self._settings.http_sms_status_field
        status = _word(_at(answer, field)) if field else text

        def is_among(statuses: list[str]) -> bool:
            return any(status == each if field else status.startswith(each) for each in statuses)

        if is_among(self._try_again):
            raise SlowDown(RETRY_SECONDS)
        is_taken = is_among(self._accepted) if self._accepted else not _sounds_refused(answer, text)
        if response.status >= web.HTTPMultipleChoices.status_code or not is_taken:
            why = _word(_at(answer, self._settings.http_sms_error_field)) or text
            raise Rejected(f"the gateway refuses it: {self._without_secrets(why)[:200] or response.status}")
        return _word(_at(answer, self._settings.http_sms_sent_id_field)) or None

    def _without_secrets(self, text: str) -> str:
        """A gateway may quote the request in its refusal, which the desk reads."""
        settings = " ".join(self._settings.value(f"HTTP_SMS_{name}") or "" for name in ("URL", "BODY", "HEADERS"))
        for word in re.findall(r"[\w-]{12,}", settings):
            text = text.replace(word, "...")
        return text

    async def check(self) -> None:
        with http_errors(_GATEWAY):
            async with self.session.head(self._request.origin):
                return

    async def check_setup(self) -> str:
        untold = "" if self._accepted else " Set HTTP_SMS_ACCEPTED, or a refusal may be taken for a text that went."
        return f"The login can be tried only by sending a text.{untold}"


def _listed(text: str | None) -> list[str]:
    return [word.strip() for word in (text or "").split(",") if word.strip()]


def _form(escaped: str) -> dict[str, str]:
    """Older gateways send Latin-1."""
    fields = {}
    for name, value in parse_qsl(escaped, keep_blank_values=True, encoding="latin-1"):
        fields[name] = value
        with suppress(UnicodeError):
            fields[name] = value.encode("latin-1").decode()
    return fields


def _parsed(raw: bytes) -> Any:
    with suppress(ValueError, RecursionError):
        return found if isinstance(found := json.loads(raw), dict | list) else None
    return None


def _at(node: Any, path: str | None) -> Any:
    """What a path like `messages[0].status` leads to, or None."""
    if not path or (isinstance(node, dict) and path in node):
        return node[path] if path else None
    for step in re.findall(r"[^.\[\]]+", path):
        if isinstance(node, list) and step.isdecimal() and int(step) < len(node):
            node = node[int(step)]
        else:
            node = node.get(step) if isinstance(node, dict) else None
    return node


def _word(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else json.dumps(value)


def _sounds_refused(answer: Any, text: str) -> bool:
    """The commonest ways of saying no, for a gateway whose way of saying yes is not set."""
    if not isinstance(answer, dict):
        return bool(_SOUNDS_REFUSED.match(text))
    has_error = any(answer.get(key) not in (None, False, "", "0", [], {}) for key in ("error", "errors"))
    return has_error or any(_SOUNDS_REFUSED.match(_word(answer.get(key))) for key in ("status", "success", "ok"))
