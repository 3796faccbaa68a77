"""Files. They live in the database, so that they commit with their message and every backup has them."""

from datetime import datetime

from sqlmodel import Field, SQLModel

from store.columns import Row


class Attachment(Row, table=True):
    ref: str = Field(index=True)
    """The item that it belongs to."""
    kind: str
    name: str
    media_type: str
    size: int
    channel: str | None = None
    handle: str | None = None
    fetch_at: datetime | None = Field(default=None, index=True)
    """When next to try fetching it; none once it is kept or given up."""
    attempts: int = 0
    problem: str | None = None
    is_original: bool = False
    """The whole message as it came, such as an e-mail with its quotation."""


class Content(SQLModel, table=True):
    """An attachment's bytes, apart, so that listing attachments never loads them."""

    attachment_id: int = Field(foreign_key="attachment.id", primary_key=True)
    data: bytes
