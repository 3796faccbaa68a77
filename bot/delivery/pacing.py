"""Keeping under a platform's speed limits. Times are seconds on the event loop's clock."""

import math
from collections import deque
from dataclasses import dataclass

from bot.delivery.contract import Limits

CHAT_BURST = 3
"""Messages that one chat may get back to back, so that a quick exchange does not feel slow."""
MARGIN = 1.01
"""A little under the limit, so that uneven network delay cannot push a second over it."""
LATEST = 0.25
"""A send that is slower still is taken to have been slow in answering, not in arriving."""
SEVERAL_CHATS = 3
"""When this many are told to wait at once, the limit is on the whole bot."""


@dataclass
class Slot:
    left_at: float
    took: float = math.inf
    """Until the platform answered."""


class Pacer:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._next_send = 0.0
        self._quickest = math.inf
        self._slots: deque[Slot] = deque(maxlen=math.ceil(limits.rate))
        self._chats: dict[str, tuple[float, float]] = {}
        """For each recently used address: when its allowance is whole again, and its gap."""
        self._told_to_wait: dict[str, float] = {}
        self.paused_until = 0.0

    def delay(self, now: float) -> float:
        """How long until the channel may send again."""
        return max(0.0, self._next_send - now, self._window_opens() - now)

    def _window_opens(self) -> float:
        """A send that was slow may have reached the platform late, and so count against a later second."""
        if len(self._slots) < (self._slots.maxlen or 0):
            return 0.0
        oldest = self._slots[0]
        late = 0 if self._quickest == math.inf else min(oldest.took - self._quickest, LATEST)
        return oldest.left_at + late + MARGIN

    def sending(self, now: float, address: str, *, group: bool, cost: int) -> Slot:
        step = cost / self._limits.rate * MARGIN
        # Counting from the slot, not from now, stops the loop's lateness from adding up over a long call-out.
        self._next_send = max(self._next_send, now - min(step, 0.01)) + step
        gap = self._limits.group_gap if group else self._limits.chat_gap
        rested_at, _ = self._chats.get(address, (now, gap))
        self._chats[address] = (max(rested_at, now) + gap, gap)
        self._slots.append(slot := Slot(now))
        return slot

    def answered(self, now: float, slot: Slot, *, typical: bool = True) -> None:
        """Only a `typical` answer, to a message that went, shows how quick the platform can be."""
        slot.took = now - slot.left_at
        self._quickest = min(self._quickest, slot.took if typical else math.inf)

    def told_to_wait(self, now: float, address: str, seconds: float) -> bool:
        """Returns whether the whole channel now waits, which it does for as long as several chats must."""
        self._told_to_wait = {chat: until for chat, until in self._told_to_wait.items() if until > now}
        self._told_to_wait[address] = now + seconds
        if len(self._told_to_wait) >= SEVERAL_CHATS:
            self.paused_until = sorted(self._told_to_wait.values())[-SEVERAL_CHATS]
        return self.paused_until > now

    def resting(self, now: float) -> dict[str, float]:
        """The addresses that must wait, and for how long."""
        self._chats = {address: state for address, state in self._chats.items() if state[0] > now}
        waits = {address: at - now - gap * (CHAT_BURST - 1) for address, (at, gap) in self._chats.items()}
        return {address: wait for address, wait in waits.items() if wait > 0}
