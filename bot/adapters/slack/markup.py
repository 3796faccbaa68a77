"""Slack's escapes and links, to plain text and back."""

import re

_LINK = re.compile(r"<([^<>|]+)(?:\|([^<>]*))?>")


def escape(text: str) -> str:
    """Without this, a report could ping <!channel>."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def plain(text: str) -> str:
    """The text as its writer typed it."""
    return _LINK.sub(_unlink, text).replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def _unlink(link: re.Match[str]) -> str:
    target, label = link[1], link[2]
    if target[0] in "@#":
        return target[0] + (label or target[1:])
    if target[0] == "!":
        return label or f"@{target[1:]}"
    # A label that is not just the address again would hide where the link goes.
    hidden = label and target.startswith("http") and label not in target
    return f"{label} ({target})" if hidden else label or target
