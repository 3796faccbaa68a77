"""Official warnings: where they come from, and who is told."""

from datetime import timedelta

from bot.plan.schema.values import Duration, Strict, Titled


class Feed(Titled):
    url: str
    every: Duration = timedelta(minutes=1)
    hosts: list[str] = []
    """Besides the feed's own, the hosts that its links may lead to."""


class Warnings(Strict):
    feeds: list[Feed] = []
