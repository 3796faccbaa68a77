"""How far a notice has got with each person on each channel, and how each phone call to them ended."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from sqlmodel import col, select

from bot.centre.core.context import Centre
from bot.channels import abilities
from store import SENT_PROGRESS, Sent, SentState

_OF_A_CALL = {
    SentState.QUEUED: "waiting for a line",
    SentState.SENT: "ringing",
    SentState.DELIVERED: "answered with a key",
    SentState.WITHDRAWN: "not needed",
}


@dataclass
class Progress:
    channels: dict[str, str] = field(default_factory=dict)
    """The furthest that any message got on each; for one that rings, how its last call ended."""
    phone_calls: list[tuple[str, str]] = field(default_factory=list)
    """Each number that was rung, and what came of it."""


def by_call(centre: Centre, refs: Any) -> dict[int | None, Progress]:
    """`refs` are those of notices, as a list or a query."""
    query = select(Sent.call_id, Sent.channel, Sent.state, Sent.address, Sent.problem)  # type: ignore[call-overload]
    tried = centre.session.exec(
        query.where(col(Sent.about).in_(refs), col(Sent.call_id).is_not(None)).order_by(Sent.id)
    )
    found: dict[int | None, Progress] = defaultdict(Progress)
    for call_id, channel, state, address, problem in tried:
        its = found[call_id]
        if abilities(channel).rings:
            its.channels[channel] = _OF_A_CALL.get(state) or problem
            its.phone_calls.append((address, its.channels[channel]))
        elif state in SENT_PROGRESS:
            its.channels[channel] = max(state, its.channels.get(channel, state), key=SENT_PROGRESS.index)
    return found
