"""Hearing from Slack through Bolt, and sending to it."""

import asyncio
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import aiohttp
from aiohttp import web
from slack_bolt.adapter.aiohttp import to_aiohttp_response, to_bolt_request
from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncAck, AsyncApp, AsyncBoltContext
from slack_bolt.authorization import AuthorizeResult
from slack_sdk.errors import SlackApiError
from slack_sdk.web.async_client import AsyncWebClient

from bot.adapters.http import http_errors
from bot.adapters.slack import incoming
from bot.adapters.slack.markup import escape
from bot.delivery.contract import SLACK, Down, Intake, Limits, Parcel, Rejected, SendError, SlowDown

log = logging.getLogger(__name__)
# Bolt's warnings are advice to a programmer, and some quote people's messages.
bolt_log = log.getChild("bolt")
bolt_log.setLevel(logging.ERROR)

RETRY_SECONDS = 5
_WHOLE_WORKSPACE = {"invalid_auth", "not_authed", "account_inactive", "token_revoked", "token_expired"}
_PASSING = {"internal_error", "fatal_error", "service_unavailable", "request_timeout"}


class Slack:
    name = SLACK
    limits = Limits(rate=20, chat_gap=1, group_gap=1)

    def __init__(
        self, token: str, url: str, intake: Intake, *, signing_secret: str | None, app_token: str | None
    ) -> None:
        self._intake = intake
        self._signed = signing_secret is not None
        self._app_token = app_token
        self._bot_id: str | None = None
        self._session = aiohttp.ClientSession(timeout=aiohttp.ClientTimeout(total=12, sock_connect=5))
        # The outbox does the retrying, where it is counted and survives a restart.
        self._client = AsyncWebClient(token, base_url=url.rstrip("/") + "/", session=self._session, retry_handlers=[])
        self._app = AsyncApp(
            client=AsyncWebClient(base_url=self._client.base_url),
            authorize=_authorize,
            logger=bolt_log,
            signing_secret=signing_secret or "",
            # Otherwise Bolt tells Slack that an event arrived before it is on disk.
            process_before_response=True,
        )
        self._app.event("message")(self._on_event)
        self._app.event("app_mention")(self._on_event)
        self._app.command(re.compile("/.+"))(self._on_command)

    @property
    def routes(self) -> list[web.RouteDef]:
        return [web.post("/slack/events", self._on_request)] if self._signed else []

    async def _on_request(self, request: web.Request) -> web.Response:
        try:
            return await to_aiohttp_response(await self._app.async_dispatch(await to_bolt_request(request)))
        except (ValueError, AttributeError):
            raise web.HTTPBadRequest from None

    async def _on_event(self, body: dict[str, Any]) -> None:
        bot_id = self._bot_id or next((entry.get("user_id") for entry in body.get("authorizations") or []), None)
        if inbound := incoming.read_event(body["event"], bot_id):
            await self._intake(inbound)

    async def _on_command(self, ack: AsyncAck, command: dict[str, Any]) -> None:
        await self._intake(incoming.read_command(command))
        await ack()

    async def listen(self) -> None:
        while self._bot_id is None:
            try:
                await self.check()
            except SendError as trouble:
                log.warning("Slack is not answering: %s", trouble)
                await asyncio.sleep(RETRY_SECONDS)
        if self._app_token:
            socket = AsyncSocketModeHandler(self._app, self._app_token)
            try:
                await socket.start_async()  # type: ignore[no-untyped-call]
            finally:
                await socket.close_async()  # type: ignore[no-untyped-call]

    async def send(self, parcel: Parcel) -> str:
        with _as_send_errors():
            sent = await self._client.chat_postMessage(
                channel=parcel.address, text=escape(parcel.text), mrkdwn=False, unfurl_links=False, unfurl_media=False
            )
        return f"{sent['channel']}:{sent['ts']}"

    async def check(self) -> None:
        with _as_send_errors():
            self._bot_id = (await self._client.auth_test()).get("user_id", "")

    async def close(self) -> None:
        await self._session.close()


async def _authorize(context: AsyncBoltContext) -> AuthorizeResult:
    # Bolt's own version calls Slack first, and drops the message if that call fails.
    return AuthorizeResult(enterprise_id=context.enterprise_id, team_id=context.team_id)


@contextmanager
def _as_send_errors() -> Iterator[None]:
    try:
        with http_errors("Slack"):
            yield
    except SlackApiError as refusal:
        response = refusal.response
        data = getattr(response, "data", None)
        reason = data.get("error") if isinstance(data, dict) else None
        if getattr(response, "status_code", None) == web.HTTPTooManyRequests.status_code or reason == "ratelimited":
            seconds = 1.0
            with suppress(ValueError):
                seconds = float(response.headers.get("Retry-After", seconds))
            raise SlowDown(seconds) from None
        if reason is None or reason in _WHOLE_WORKSPACE | _PASSING:
            raise Down(f"Slack answers {reason or 'with an error'}") from None
        raise Rejected(reason) from None
