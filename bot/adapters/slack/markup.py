"""Slack's escapes and links, to plain text and back."""

import re

import emoji

_LINK = re.compile(r"<([^<>|]+)(?:\|([^<>]*))?>")
_EMOJI = re.compile(r"(?<![0-9])(:[a-z0-9_+-]+:)(?::skin-tone-([2-6]):)?")
"""Not after a digit, as in 1:100:2."""
_FIRST_SKIN_TONE = 0x1F3FB


def escape(text: str) -> str:
    """Without this, a report could ping <!channel>."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def plain(text: str) -> str:
    """The text as its writer typed it."""
    return (
        _LINK.sub(_unlink, _EMOJI.sub(_as_character, text))
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&")
    )


def _as_character(name: re.Match[str]) -> str:
    character = emoji.emojize(name[1], language="alias")
    if character == name[1]:
        return name[0]
    return character + (chr(_FIRST_SKIN_TONE + int(name[2]) - 2) if name[2] else "")


def _unlink(link: re.Match[str]) -> str:
    target, label = link[1], link[2]
    if target[0] in "@#":
        return target[0] + (label or target[1:])
    if target[0] == "!":
        return label or f"@{target[1:]}"
    # A label that is not just the address again would hide where the link goes.
    hidden = label and target.startswith("http") and label not in target
    return f"{label} ({target})" if hidden else label or target
