"""Public notices as they were published in CAP."""

from datetime import datetime
from typing import Any

from sqlmodel import Field

from store.columns import Row, json_list, json_object


class Publication(Row, table=True):
    """One CAP message. Only `replaced` ever changes."""

    identifier: str = Field(unique=True)
    sender: str
    source: str = Field(index=True)
    """The reference of the document or notice whose words it carries."""
    series: str | None = None
    sent_at: datetime
    expires_at: datetime = Field(index=True)
    headline: str
    areas: dict[str, str] = json_object()
    """Each one's description, by the key that it is matched on."""
    displaced: dict[str, int] = json_object()
    """The publication that each area was taken from, to be put back if the area was named by mistake."""
    follows: list[int] = json_list()
    """The publications that it references."""
    infos: list[dict[str, Any]] = json_list()
    xml: str
    replaced: bool = False
