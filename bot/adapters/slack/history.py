"""Reading back what people wrote while the bot was off or unconnected. Slash commands and presses are not kept."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from typing import Any

from slack_sdk.web.async_client import AsyncWebClient
from slack_sdk.web.async_slack_response import AsyncSlackResponse

from bot.adapters.slack import incoming
from bot.adapters.slack.errors import as_send_errors
from bot.adapters.slack.incoming import Payload
from bot.delivery.arrivals import Inbound
from bot.delivery.collecting import Places, Window
from bot.delivery.contract import Rejected, SendError, SlowDown

PAGE = 200
TRIES = 3
Method = Callable[..., Awaitable[AsyncSlackResponse]]


class History:
    def __init__(self, client: AsyncWebClient, bot_id: str, places: Callable[[], Awaitable[Places]]) -> None:
        self._client = client
        self._bot_id = bot_id
        self._places = places
        self._direct: dict[str, str] = {}
        """Each person's conversation with the bot."""

    async def search(self, window: Window) -> list[Inbound]:
        client, places, oldest = self._client, await self._places(), f"{window.since.timestamp():.6f}"
        threads = {(channel, stamp): None for channel, _, stamp in (post.partition(":") for post in places.posts)}
        events: list[Payload] = []
        for channel in await self._conversations(places):
            messages = await _all("messages", partial(client.conversations_history, channel=channel, oldest=oldest))
            events += [message | {"channel": channel} for message in messages]
            threads |= {(channel, message["ts"]): None for message in messages if message.get("reply_count")}
        # A conversation's history leaves out what was said in its threads.
        for channel, stamp in threads:
            replies = partial(client.conversations_replies, channel=channel, ts=stamp, oldest=oldest)
            events += [message | {"channel": channel} for message in await _all("messages", replies)]
        recent = (event for event in events if float(event["ts"]) >= float(oldest))
        return [said for event in recent if (said := incoming.read_event(event, self._bot_id))]

    async def _conversations(self, places: Places) -> list[str]:
        # This finds strangers too, but only with the scope im:read.
        listed = await _all("channels", partial(self._client.users_conversations, types="im"))
        self._direct |= {each["user"]: each["id"] for each in listed if "user" in each}
        for person in places.people:
            if person not in self._direct:
                opened = await _call(partial(self._client.conversations_open, users=person))
                self._direct |= {person: opened["channel"]["id"]} if opened else {}
        return [*self._direct.values(), *places.chats]


async def _all(field: str, method: Method) -> list[Payload]:
    """A short page is not the last."""
    found: list[Payload] = []
    cursor = None
    while True:
        page = await _call(partial(method, limit=PAGE, cursor=cursor))
        found += page.get(field) or []
        if not (cursor := (page.get("response_metadata") or {}).get("next_cursor")):
            return found


async def _call(method: Method) -> dict[str, Any]:
    """Empty if Slack refuses this one place, which must not keep the others from being read."""
    failures = 0
    while True:
        try:
            with as_send_errors():
                answer = (await method()).data
            return answer if isinstance(answer, dict) else {}
        except SlowDown as limit:
            await asyncio.sleep(limit.seconds)
        except Rejected:
            return {}
        except SendError:
            # A large roster takes minutes to read, which one lost call should not start over.
            if (failures := failures + 1) == TRIES:
                raise
            await asyncio.sleep(failures)
