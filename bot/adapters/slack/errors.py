"""What Slack's refusals mean for the call that met them."""

from collections.abc import Iterator
from contextlib import contextmanager

from aiohttp import web
from slack_sdk.errors import SlackApiError

from bot.adapters.http import http_errors, slow_down
from bot.delivery.contract import Down, Rejected

_WHOLE_WORKSPACE = {"invalid_auth", "not_authed", "account_inactive", "token_revoked", "token_expired"}
_PASSING = {"internal_error", "fatal_error", "service_unavailable", "request_timeout"}


@contextmanager
def as_send_errors() -> Iterator[None]:
    try:
        with http_errors("Slack"):
            yield
    except SlackApiError as refusal:
        response = refusal.response
        data = getattr(response, "data", None)
        reason = data.get("error") if isinstance(data, dict) else None
        if getattr(response, "status_code", None) == web.HTTPTooManyRequests.status_code or reason == "ratelimited":
            raise slow_down(response.headers) from None
        if reason is None or reason in _WHOLE_WORKSPACE | _PASSING:
            raise Down(f"Slack answers {reason or 'with an error'}") from None
        raise Rejected(reason) from None
