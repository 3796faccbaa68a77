"""What a notice says to its people, and how pressing it is."""

from typing import Any

from bot.centre.core.message import Message
from bot.delivery.contract import Priority
from bot.plan.wording.translations import Text
from store import Notice


def priority(notice: Notice) -> Priority:
    return Priority.URGENT if notice.urgent else Priority.NORMAL


def message(template: str, notice: Notice, **facts: Any) -> Message:
    return Message(template, about=notice.ref, notice=notice, **facts)


def first_words(notice: Notice, chased: bool) -> Message:
    """For those who must answer, or else for those who are only told."""
    if chased:
        return message("notice/call", notice)
    return message("notice/word", notice, words=Text.unpacked(notice.told) if notice.told else None)
