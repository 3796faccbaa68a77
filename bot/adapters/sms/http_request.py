"""The request that sends a text through any HTTP gateway, as its settings describe it."""

import json
import re
from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import quote, quote_plus, urlsplit
from xml.sax.saxutils import escape

from yarl import URL

from bot.adapters.settings import WEB_ADDRESS
from bot.adapters.sms.settings import Settings
from bot.errors import UserError

BLANKS = ("to", "from", "text", "id", "to_digits", "from_digits", "type")
_BLANK = re.compile(r"\{(\w+)\}")
_FORM, _JSON, _XML = "application/x-www-form-urlencoded", "application/json", "application/xml"
_NEXT_HEADER = re.compile(r"\s*(?:[\n;,|]|\\n)\s*(?=[\w-]+:\s)")


class RequestTemplate:
    """Each template is parsed before it is filled, so that no text can break out of its place."""

    def __init__(self, settings: Settings) -> None:
        self._url = settings.need("HTTP_SMS_URL", "it is the address that sends a text")
        self._method = settings.http_sms_method.upper()
        self._body = (settings.value("HTTP_SMS_BODY") or "").strip()
        self._headers = _read_headers(settings.value("HTTP_SMS_HEADERS") or "")
        if not re.match(WEB_ADDRESS, self._url) or _BLANK.search(urlsplit(self._url).netloc):
            raise UserError("HTTP_SMS_URL must start with http:// or https://, and have no blank in its host's name.")
        if self._method not in ("GET", "POST", "PUT"):
            raise UserError("HTTP_SMS_METHOD must be GET, POST or PUT.")
        if self._body and self._method == "GET":
            raise UserError("HTTP_SMS_BODY is set, but a GET has no body. Set HTTP_SMS_METHOD=POST.")
        self._kind = self._kind_of_body()
        self._parsed = _read_json(self._body) if self._kind == _JSON else None
        self.blanks = set(_BLANK.findall(" ".join([self._url, self._body, *self._headers.values()])))
        for blank in sorted(self.blanks - set(BLANKS)):
            raise UserError(f"The HTTP_SMS settings have a blank {{{blank}}}. The blanks are: {', '.join(BLANKS)}.")
        if "text" not in self.blanks or not self.blanks & {"to", "to_digits"}:
            raise UserError("HTTP_SMS_URL or HTTP_SMS_BODY must have the blanks {to} and {text}.")

    def _kind_of_body(self) -> str:
        declared = next((value for name, value in self._headers.items() if name.lower() == "content-type"), "")
        if self._body and ("json" in declared or re.match(r'\[|\{\s*"', self._body)):
            return _JSON
        return _XML if self._body.startswith("<") else declared if "text/plain" in declared else _FORM

    @property
    def origin(self) -> URL:
        return URL(self._url).origin()

    def filled(self, values: Mapping[str, str]) -> dict[str, Any]:
        """The arguments of aiohttp's `request`."""
        headers = {name: _fill(value, values, _for_header) for name, value in self._headers.items()}
        url = URL(
            _fill(quote(self._url, safe="%/:?&=@+,;{}!$'()*[]"), values, lambda text: quote(text, "")), encoded=True
        )
        request = {"method": self._method, "url": url, "headers": headers, "allow_redirects": False}
        if not self._body:
            return request
        if not any(name.lower() == "content-type" for name in headers):
            headers["Content-Type"] = self._kind
        if self._kind == _JSON:
            return request | {"data": json.dumps(_fill_json(self._parsed, values)).encode()}
        escaping: Callable[[str], str] = {_FORM: quote_plus, _XML: _for_xml}.get(self._kind, str)  # type: ignore[assignment]
        return request | {"data": _fill(self._body, values, escaping).encode()}


def _fill(template: str, values: Mapping[str, str], escaping: Callable[[str], str]) -> str:
    return _BLANK.sub(lambda blank: escaping(values[blank[1]]), template)


def _fill_json(node: Any, values: Mapping[str, str]) -> Any:
    if isinstance(node, dict):
        return {key: _fill_json(value, values) for key, value in node.items()}
    if isinstance(node, list):
        return [_fill_json(value, values) for value in node]
    return _fill(node, values, str) if isinstance(node, str) else node


def _for_header(text: str) -> str:
    return quote(text, safe="+ ")


def _for_xml(text: str) -> str:
    return escape(text, {'"': "&quot;", "'": "&apos;"})


def _read_json(text: str, setting: str = "HTTP_SMS_BODY") -> Any:
    try:
        return json.loads(text)
    except ValueError as error:
        raise UserError(f'{setting} is not JSON: {error}. Put quotes around each blank, like "{{text}}".') from None


def _read_headers(text: str) -> dict[str, str]:
    if text.lstrip().startswith("{"):
        return {str(name): str(value) for name, value in _read_json(text, "HTTP_SMS_HEADERS").items()}
    pairs = [re.fullmatch(r"([\w-]+):\s*(.+)", line) for line in _NEXT_HEADER.split(text.strip()) if line]
    if not all(pairs):
        raise UserError("HTTP_SMS_HEADERS must be like: Accept: application/json; apiKey: YOUR-KEY")
    return {pair[1]: pair[2] for pair in pairs if pair}
