"""Hearing from Slack through Bolt, and sending to it."""

import asyncio
import logging
import re
from collections.abc import Mapping
from contextlib import suppress
from datetime import timedelta
from typing import Any

from aiohttp import web
from slack_bolt.adapter.aiohttp import to_aiohttp_response, to_bolt_request
from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncAck, AsyncApp, AsyncBoltContext
from slack_bolt.authorization import AuthorizeResult
from slack_bolt.response import BoltResponse
from slack_sdk.web.async_client import AsyncWebClient
from yarl import URL

from bot.adapters.http import download, new_session
from bot.adapters.slack import SLACK, incoming, outgoing
from bot.adapters.slack.errors import as_send_errors
from bot.adapters.slack.history import History
from bot.adapters.slack.markup import escape
from bot.adapters.slack.settings import Settings
from bot.delivery.arrivals import Hearing, Intake, Unavailable
from bot.delivery.collecting import Collector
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
STALE_ADDRESS_SECONDS = 15
LOOK_BACK = timedelta(minutes=5)
CATCH_UP_SECONDS = 900
"""Without Socket Mode, nothing tells the bot that it has been out of Slack's reach."""


class Slack(Channel):
    name = SLACK
    url_setting = "SLACK_API_URL"
    mend = "Check the internet link, and SLACK_BOT_TOKEN against the Install App page."
    mend_hearing = "Check that Event Subscriptions is on, with message.im, and that App Home allows messages."
    limits = Limits(rate=20, chat_gap=1, group_gap=1)

    def __init__(self, settings: Settings, intake: Intake) -> None:
        token, url = settings.need("SLACK_BOT_TOKEN", "Slack needs it"), settings.slack_api_url
        self._app_token, signing_secret = settings.value("SLACK_APP_TOKEN"), settings.value("SLACK_SIGNING_SECRET")
        if not self._app_token:
            settings.need("SLACK_SIGNING_SECRET", "without it or SLACK_APP_TOKEN, anyone could pose as Slack")
        self._intake = intake
        self._signed = signing_secret is not None
        self._bot_id: str | None = None
        self._reconnected = asyncio.Event()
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

    async def _identity(self) -> str:
        while self._bot_id is None:
            try:
                await self.check()
            except SendError as trouble:
                log.warning("Slack is not answering: %s", trouble)
                await asyncio.sleep(RETRY_SECONDS)
        return self._bot_id

    async def listen(self) -> None:
        await self._identity()
        while self._app_token:
            await self._use_socket(self._app_token)

    async def _use_socket(self, app_token: str) -> None:
        """Returns when it has been unconnected for a while: the library would try the same address for ever."""
        socket = AsyncSocketModeHandler(self._app, app_token)
        socket.client.message_listeners.append(self._on_socket_message)
        connecting = asyncio.create_task(socket.start_async())  # type: ignore[no-untyped-call]
        try:
            unconnected = 0.0
            while unconnected < STALE_ADDRESS_SECONDS:
                await asyncio.sleep(RETRY_SECONDS)
                connected = await socket.client.is_connected()
                unconnected = 0 if connected else unconnected + RETRY_SECONDS
                await self._intake(Hearing(SLACK, None if connected else "Socket Mode cannot connect"))
        finally:
            connecting.cancel()
            await socket.close_async()  # type: ignore[no-untyped-call]

    async def _on_socket_message(self, _client: object, message: dict[str, Any], _raw: str | None) -> None:
        if message.get("type") == "hello":
            self._reconnected.set()

    async def collect(self, collector: Collector) -> None:
        """Catches up at the start, and after each reconnection."""
        history = History(self._client, await self._identity(), collector.places)
        while True:
            self._reconnected.clear()
            try:
                await collector.collect(SLACK, history.search, LOOK_BACK)
            except SendError as trouble:
                log.warning("What was missed on Slack cannot be collected yet: %s", trouble)
                await asyncio.sleep(RETRY_SECONDS)
                continue
            with suppress(TimeoutError):
                await asyncio.wait_for(self._reconnected.wait(), None if self._app_token else CATCH_UP_SECONDS)

    async def send(self, parcel: Parcel) -> str | None:
        client = self._client
        if sheet := parcel.extras.sheet:
            # Slack's leave lasts three seconds. The text that follows says what to type if the form does not open.
            with suppress(SendError), as_send_errors():
                await client.views_open(trigger_id=sheet.ticket, view=outgoing.modal(sheet))
        with as_send_errors():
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
        with as_send_errors():
            self._bot_id = (await self._client.auth_test()).get("user_id", "")

    async def check_setup(self) -> None:
        with as_send_errors():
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
                with as_send_errors():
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
