"""Fetching from a warning service: only from where the plan allows, and only so much for so long."""

import asyncio
import zlib
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass

import aiohttp
from yarl import URL

from bot.adapters.http import proxy_for
from bot.errors import UserError
from bot.formats.cap.markup import MOST_BYTES, TOO_LARGE

MOST_REDIRECTS = 5
_REDIRECTS = (301, 302, 303, 307, 308)
_CONDITIONS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
_HEADERS = {
    "User-Agent": "eocbot",
    "Accept": "application/cap+xml, application/atom+xml, application/rss+xml, application/xml;q=0.9, */*;q=0.1",
    "Accept-Encoding": "gzip",
}


@dataclass(frozen=True)
class Fetched:
    url: str
    """After any redirects."""
    body: bytes
    conditions: Mapping[str, str]
    """The headers that ask for it again only if it has changed."""


class Fetcher:
    """Its errors never quote a whole address, which can hold a key."""

    def __init__(self, session: aiohttp.ClientSession, home: str, hosts: Collection[str], seconds: float) -> None:
        self._session, self._seconds = session, seconds
        self._places = set[tuple[str | None, int | None]]()
        # A host that is listed without a port has the usual two.
        for address in (home, *(f"{scheme}://{host}" for host in hosts for scheme in ("http", "https"))):
            with suppress(ValueError):
                self._places.add((URL(address).raw_host, URL(address).port))

    def permitted(self, address: str) -> URL:
        try:
            url = URL(address)
            host, port = url.raw_host, url.port
        except ValueError:
            raise UserError("its address is not valid") from None
        if url.scheme not in ("http", "https") or not host:
            raise UserError("its address does not begin with http:// or https://")
        if (host, port) not in self._places:
            raise UserError(
                f"it leads to {url.host_port_subcomponent}, which is not among the feed's hosts in the plan"
            )
        return url

    async def get(self, address: str, conditions: Mapping[str, str]) -> Fetched | None:
        """None if it has not changed."""
        try:
            async with asyncio.timeout(self._seconds):
                return await self._follow(address, conditions)
        except aiohttp.ClientSSLError:
            raise UserError("its server's certificate or encryption cannot be trusted") from None
        except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError):
            raise UserError("its server cannot be reached") from None
        except TimeoutError:
            raise UserError(f"its server took over {self._seconds:g} seconds") from None
        except (aiohttp.ClientError, ValueError, zlib.error):
            raise UserError("its server's answer was broken") from None

    async def _follow(self, address: str, conditions: Mapping[str, str]) -> Fetched | None:
        for _ in range(MOST_REDIRECTS + 1):
            url = self.permitted(address)
            async with self._session.get(
                url,
                headers={**_HEADERS, **conditions},
                proxy=proxy_for(address),
                allow_redirects=False,
                auto_decompress=False,
            ) as response:
                headers = response.headers
                if response.status in _REDIRECTS and "Location" in headers:
                    address = str(url.join(URL(headers["Location"])))
                    continue
                if response.status == 304 and conditions:
                    return None
                if response.status != 200:
                    raise UserError(f"its server answers {response.status}")
                again = {ask: headers[given] for given, ask in _CONDITIONS.items() if given in headers}
                return Fetched(address, await _body(response), again)
        raise UserError(f"it redirects more than {MOST_REDIRECTS} times")


async def _body(response: aiohttp.ClientResponse) -> bytes:
    body = bytearray()
    async for chunk in response.content.iter_any():
        body += chunk
        if len(body) > MOST_BYTES:
            raise UserError(TOO_LARGE)
    if response.headers.get("Content-Encoding", "").lower() not in ("gzip", "x-gzip", "deflate"):
        return bytes(body)
    # Unpacked here, so that the unpacking itself stops at the limit.
    unpacked = await asyncio.to_thread(zlib.decompressobj(zlib.MAX_WBITS | 32).decompress, body, MOST_BYTES + 1)
    if len(unpacked) > MOST_BYTES:
        raise UserError(TOO_LARGE)
    return unpacked
