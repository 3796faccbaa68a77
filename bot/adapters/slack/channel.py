"""Hearing from Slack through Bolt, and sending to it."""

import asyncio
import logging
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

from aiohttp import web
from slack_bolt.adapter.aiohttp import to_aiohttp_response, to_bolt_request
from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncAck, AsyncApp, AsyncBoltContext
from slack_bolt.authorization import AuthorizeResult
from slack_bolt.response import BoltResponse
from slack_sdk.errors import SlackApiError
from slack_sdk.web.async_client import AsyncWebClient
from yarl import URL

from bot.adapters.http import download, http_errors, new_session, slow_down
from bot.adapters.slack import SLACK, incoming, outgoing
from bot.adapters.slack.markup import escape
from bot.adapters.slack.settings import Settings
from bot.delivery.arrivals import Hearing, Intake, Unavailable
from bot.delivery.contract import Channel, Down, Enclosure, Limits, Parcel, Rejected, SendError
from bot.errors import UserError

log = logging.getLogger(__name__)
# Bolt's warnings are advice to a programmer, and some quote people's messages.
bolt_log = log.getChild("bolt")
bolt_log.setLevel(logging.ERROR)

RETRY_SECONDS = 5
SCOPES = {
    *("commands", "chat:write", "im:history", "im:write", "app_mentions:read"),
    *("channels:history", "groups:history", "files:read", "files:write"),
}
_WHOLE_WORKSPACE = {"invalid_auth", "not_authed", "account_inactive", "token_revoked", "token_expired"}
_PASSING = {"internal_error", "fatal_error", "service_unavailable", "request_timeout"}


class Slack(Channel):
    name = SLACK
    url_setting = "SLACK_API_URL"
    mend = "Check the internet link, and SLACK_BOT_TOKEN against the Install App page."
    limits = Limits(rate=20, chat_gap=1, group_gap=1)

    def __init__(self, settings: Settings, intake: Intake) -> None:
        token, url = settings.need("SLACK_BOT_TOKEN", "Slack needs it"), settings.slack_api_url
        self._app_token, signing_secret = settings.value("SLACK_APP_TOKEN"), settings.value("SLACK_SIGNING_SECRET")
        if not self._app_token:
            settings.need("SLACK_SIGNING_SECRET", "without it or SLACK_APP_TOKEN, anyone could pose as Slack")
        self._intake = intake
        self._signed = signing_secret is not None
        self._bot_id: str | None = None
        self._session = new_session()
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
        self._app.action(re.compile("say-"))(self._on_press)
        self._app.view(outgoing.SHEET)(self._on_sheet)
        self._app.error(_on_error)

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

    async def _on_press(self, ack: AsyncAck, body: dict[str, Any]) -> None:
        await self._intake(incoming.read_press(body))
        await ack()

    async def _on_sheet(self, ack: AsyncAck, body: dict[str, Any]) -> None:
        await self._intake(incoming.read_sheet(body))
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
            connecting = asyncio.create_task(socket.start_async())  # type: ignore[no-untyped-call]
            try:
                # The library retries for ever and says nothing, while Slack drops what people send.
                while not connecting.done():
                    await asyncio.sleep(RETRY_SECONDS)
                    connected = await socket.client.is_connected()
                    await self._intake(Hearing(SLACK, None if connected else "Socket Mode cannot connect"))
                await connecting
            finally:
                connecting.cancel()
                await socket.close_async()  # type: ignore[no-untyped-call]

    async def send(self, parcel: Parcel) -> str | None:
        client = self._client
        if sheet := parcel.extras.sheet:
            # Slack's leave lasts three seconds. The text that follows says what to type if the form does not open.
            with suppress(SendError), _as_send_errors():
                await client.views_open(trigger_id=sheet.ticket, view=outgoing.modal(sheet))
        with _as_send_errors():
            if parcel.enclosure:
                await self._upload(parcel, parcel.enclosure)
                return None
            if parcel.replaces is not None:
                channel, _, stamp = parcel.replaces.partition(":")
                await client.chat_update(channel=channel, ts=stamp, **outgoing.message(parcel))
                return None
            as_typed = {"mrkdwn": False, "unfurl_links": False, "unfurl_media": False, **outgoing.message(parcel)}
            sent = await client.chat_postMessage(channel=parcel.address, thread_ts=parcel.extras.thread, **as_typed)
        return f"{sent['channel']}:{sent['ts']}"

    async def _upload(self, parcel: Parcel, file: Enclosure) -> None:
        # A message can be posted to a member's id, but a file only to a conversation.
        to = (
            parcel.address
            if parcel.group
            else (await self._client.conversations_open(users=parcel.address))["channel"]["id"]
        )
        await self._client.files_upload_v2(
            channel=to, file=file.content, filename=file.name, initial_comment=escape(parcel.text)
        )

    async def fetch(self, handle: str, most_bytes: int) -> bytes:
        # The download carries the bot's token, so it may go only to Slack.
        file, api = URL(handle), URL(self._client.base_url)
        if file.scheme != api.scheme or not f".{file.host}".endswith(f".{api.host}"):
            raise Rejected("it is not stored in Slack")
        return await download(self._session, handle, most_bytes, self._client.token)

    async def check(self) -> None:
        with _as_send_errors():
            self._bot_id = (await self._client.auth_test()).get("user_id", "")

    async def check_setup(self) -> None:
        with _as_send_errors():
            headers = {name.lower(): value for name, value in (await self._client.auth_test()).headers.items()}
        granted = headers.get("x-oauth-scopes")
        if granted is not None and (missing := SCOPES - set(granted.replace(",", " ").split())):
            raise UserError(
                f"The Slack app lacks the scopes {', '.join(sorted(missing))}. "
                "Add them under OAuth & Permissions, and install the app again."
            )
        if self._app_token:
            # This only asks for an address. Connecting to it would take events from the running bot.
            try:
                with _as_send_errors():
                    await self._client.apps_connections_open(app_token=self._app_token)
            except (Down, Rejected) as refusal:
                raise UserError(
                    f"SLACK_APP_TOKEN does not work ({refusal}). Make one with the scope connections:write, "
                    "under Basic Information, App-Level Tokens."
                ) from None

    async def close(self) -> None:
        await self._session.close()


def connect(settings: Settings, intake: Intake, _menu: Mapping[str, str]) -> Slack:
    return Slack(settings, intake)


async def _authorize(context: AsyncBoltContext) -> AuthorizeResult:
    # Bolt's own version calls Slack first, and drops the message if that call fails.
    return AuthorizeResult(enterprise_id=context.enterprise_id, team_id=context.team_id)


async def _on_error(error: Exception) -> BoltResponse:
    """Either answer leaves Slack to try again. The service has already logged why nothing can be stored."""
    if isinstance(error, Unavailable):
        return BoltResponse(status=web.HTTPServiceUnavailable.status_code)
    bolt_log.error("A request from Slack failed", exc_info=error)
    return BoltResponse(status=web.HTTPInternalServerError.status_code)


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
            raise slow_down(response.headers) from None
        if reason is None or reason in _WHOLE_WORKSPACE | _PASSING:
            raise Down(f"Slack answers {reason or 'with an error'}") from None
        raise Rejected(reason) from None
