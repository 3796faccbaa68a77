"""Keeping under a platform's speed limits. Times are seconds on the event loop's clock."""

from bot.delivery.contract import Limits

CHAT_BURST = 3
"""Messages that one chat may get back to back, so that a quick exchange does not feel slow."""
MARGIN = 1.015
"""A little under the limit, so that uneven network delay cannot push a second over it."""


class Pacer:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._next_send = 0.0
        self._chats: dict[str, tuple[float, float]] = {}
        """For each recently used address: when its allowance is whole again, and its gap."""

    def delay(self, now: float) -> float:
        """How long until the channel may send again."""
        return max(0.0, self._next_send - now)

    def sending(self, now: float, address: str, *, group: bool, cost: int) -> None:
        step = cost / self._limits.rate * MARGIN
        # Counting from the slot, not from now, stops the loop's lateness from adding up over a long call-out.
        self._next_send = max(self._next_send, now - min(step, 0.01)) + step
        gap = self._limits.group_gap if group else self._limits.chat_gap
        rested_at, _ = self._chats.get(address, (now, gap))
        self._chats[address] = (max(rested_at, now) + gap, gap)

    def resting(self, now: float) -> dict[str, float]:
        """The addresses that must wait, and for how long."""
        self._chats = {address: state for address, state in self._chats.items() if state[0] > now}
        waits = {address: at - now - gap * (CHAT_BURST - 1) for address, (at, gap) in self._chats.items()}
        return {address: wait for address, wait in waits.items() if wait > 0}
