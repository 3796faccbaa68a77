"""Keeping one-time codes and private links out of everything that is stored."""

import re

from bot.understanding.parser import CODE, INVITATION, JOINING, parse

MASK = "####"
"""Stands where a secret was."""


def masked(text: str) -> str:
    """The text as it may be kept: without its one-time code."""
    intent = parse(text[:1000])
    if intent and intent.name in JOINING and intent.rest:
        return text.replace(intent.rest, MASK)
    text = INVITATION.sub(MASK, text)
    return CODE.sub(MASK, text) if intent and intent.name == "confirm" else text


def without_links(text: str) -> str:
    """A link to the wall or the console is of no use to the bot, and must not be passed on or kept."""
    return re.sub("(?:(?<=/wall/)|(?<=/console/in/))[0-9a-f]{32}", MASK, text)
