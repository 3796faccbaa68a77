"""Carrying the Telegram library's requests over aiohttp, which costs a fraction of the CPU of its own client."""

from typing import Any

import aiohttp
from telegram import error
from telegram.request import BaseRequest, RequestData

CONNECT_SECONDS = 5
READ_SECONDS = 10


class Transport(BaseRequest):
    def __init__(self, session: aiohttp.ClientSession) -> None:
        self._session = session

    @property
    def read_timeout(self) -> float:
        return READ_SECONDS

    async def initialize(self) -> None:
        """The session is open already, and its owner closes it."""

    async def shutdown(self) -> None:
        """As for `initialize`."""

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        *_: Any,
        **__: Any,
    ) -> tuple[int, bytes]:
        read = read_timeout if isinstance(read_timeout, int | float) else READ_SECONDS
        timeout = aiohttp.ClientTimeout(connect=CONNECT_SECONDS, sock_read=read)
        try:
            async with self._session.request(method, url, data=_form(request_data), timeout=timeout) as response:
                return response.status, await response.read()
        except (aiohttp.ClientError, TimeoutError) as trouble:
            # Its text can hold the address, and so the token.
            raise error.NetworkError(type(trouble).__name__) from trouble


def _form(data: RequestData | None) -> aiohttp.FormData | None:
    if data is None:
        return None
    form = aiohttp.FormData(data.json_parameters, quote_fields=False)
    for field, (name, content, media_type) in data.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=media_type)
    return form
