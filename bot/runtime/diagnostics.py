"""The program's own log, for whoever runs it. It never shows a token or a password."""

import logging
from collections.abc import Iterable
from urllib.parse import quote, quote_plus


def without_secrets(text: str, secrets: Iterable[str]) -> str:
    """Also as a web address would spell them. The longest go first, since one may hold another."""
    spellings = {spell(secret) for secret in secrets for spell in (str, quote, quote_plus)}
    for spelling in sorted(spellings, key=len, reverse=True):
        text = text.replace(spelling, "[secret]")
    return text


class _Redacting(logging.Formatter):
    def __init__(self, secrets: list[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(message)s")
        self._secrets = secrets

    def format(self, record: logging.LogRecord) -> str:
        return without_secrets(super().format(record), self._secrets)


def start_logging(secrets: list[str]) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_Redacting(secrets))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.getLogger("bot").setLevel(logging.INFO)
