"""What a failed HTTP call means for the message that it carried."""

from collections.abc import Iterator
from contextlib import contextmanager

import aiohttp

from bot.delivery.contract import Down, Unsure


@contextmanager
def http_errors(platform: str) -> Iterator[None]:
    """The library's own error texts are left out: they hold the URL, which can hold a password."""
    try:
        yield
    except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError):
        raise Down(f"cannot connect to {platform}") from None
    except (aiohttp.ClientError, TimeoutError):
        raise Unsure(f"{platform} did not answer") from None
