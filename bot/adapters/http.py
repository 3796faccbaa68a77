"""HTTP as the adapters use it, and what a failed call means for the message that it carried."""

import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from ipaddress import ip_address
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
from aiohttp import web

from bot.delivery.contract import Down, Rejected, SlowDown, Unsure


def new_session(auth: tuple[str, str] | None = None, *, proxy: str | None = None) -> aiohttp.ClientSession:
    """The sender limits the whole call; this tells a platform that is not there from one that is slow."""
    headers = {"Authorization": aiohttp.encode_basic_auth(*auth)} if auth else {}
    timeout = aiohttp.ClientTimeout(total=120, sock_connect=5)
    return aiohttp.ClientSession(timeout=timeout, headers=headers, proxy=proxy, connector=aiohttp.TCPConnector(limit=0))


def is_on_this_machine(url: str) -> bool:
    with suppress(ValueError):
        host = urlsplit(url).hostname or ""
        return host == "localhost" or ip_address(host).is_loopback
    return False


def proxy_for(url: str) -> str | None:
    """The system's proxy, looked up once: aiohttp would do it for every request."""
    address = urlsplit(url)
    direct = is_on_this_machine(url) or proxy_bypass(address.hostname or "")
    return None if direct else getproxies().get(address.scheme)


@contextmanager
def http_errors(platform: str) -> Iterator[None]:
    """The library's own error texts are left out: they hold the URL, which can hold a password."""
    try:
        yield
    except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError):
        raise Down(f"cannot connect to {platform}") from None
    except (aiohttp.ClientError, TimeoutError):
        raise Unsure(f"{platform} did not answer") from None


def slow_down(headers: Mapping[str, str]) -> SlowDown:
    with suppress(KeyError, ValueError):
        return SlowDown(min(max(int(headers.get("Retry-After") or headers["retry-after"]), 1), 3600))
    return SlowDown(1)


def require_working(platform: str, response: aiohttp.ClientResponse) -> None:
    """Raises for a status that is about the gateway or its login, not about one message."""
    if response.status == web.HTTPTooManyRequests.status_code:
        raise slow_down(response.headers)
    if response.status in (401, 403):
        raise Down(f"{platform} refuses the login")
    if response.status == web.HTTPNotFound.status_code or response.status >= web.HTTPInternalServerError.status_code:
        raise Down(f"{platform} answers {response.status}")


def require_match(given: str, expected: str) -> None:
    """Refuses a webhook whose secret or signature is wrong."""
    if not secrets.compare_digest(given.encode(errors="replace"), expected.encode()):
        raise web.HTTPForbidden


async def download(session: aiohttp.ClientSession, url: str, most_bytes: int, token: str | None = None) -> bytes:
    """Stops at the limit, whatever size the platform declared."""
    content = bytearray()
    headers = {"Authorization": f"Bearer {token}"} if token else {}
    with http_errors("the file's server"):
        async with session.get(url, headers=headers, allow_redirects=False) as response:
            if response.status != web.HTTPOk.status_code:
                passing = response.status >= web.HTTPTooManyRequests.status_code
                raise (Down if passing else Rejected)(f"the file's server answers {response.status}")
            async for chunk in response.content.iter_any():
                content += chunk
                if len(content) > most_bytes:
                    raise Rejected(f"over {most_bytes // 1_000_000} MB")
    return bytes(content)
