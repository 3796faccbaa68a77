"""Taking messages in: which are kept, and which go first. Whatever a rostered person sends is always kept."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from datetime import timedelta

from sqlmodel import col, delete, func, select

from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import rate_limits
from bot.channels import named
from bot.commands.pipeline import message_parts
from bot.delivery import inbox
from bot.delivery.arrivals import Inbound
from bot.plan.phones import read_phone
from bot.understanding.secrets import masked, without_links
from store import SentKind, Tally

STRANGERS_TEXT = 4096
FROM_ONE_STRANGER = 30
FROM_ALL_STRANGERS = 600
"""Each in one minute. Past either, a stranger's message is not kept."""
MINUTE = timedelta(minutes=1)
WARN_EVERY = timedelta(minutes=15)


def take_in(centre: Centre, messages: Iterable[Inbound]) -> None:
    new = [_tidied(centre, message) for message in inbox.unseen(centre.session, messages)]
    backlog: dict[tuple[str, str], tuple[int, bool]] = {}
    rostered = set()
    for channel in {message.channel for message in new}:
        senders = {message.sender for message in new if message.channel == channel}
        known = people.at_addresses(centre, channel, senders)
        rostered |= {(channel, sender) for sender in senders if known[sender]}
        backlog |= {(channel, sender): its for sender, its in inbox.backlog(centre.session, channel, senders).items()}
    allowance, kept = _StrangersAllowance(centre), []
    for message in new:
        who = (message.channel, message.sender)
        waiting, slow = backlog.get(who, (0, False))
        if who not in rostered:
            if not allowance.admits(message):
                continue
            message, slow = replace(message, text=_cut(centre, message.text)), True
        if not slow and waiting >= rate_limits.PER_MINUTE:
            inbox.put_last(centre.session, *who)
            slow = True
        # One phone's messages keep their order, so once any of them waits, the later ones do.
        backlog[who] = (waiting + 1, slow)
        kept.append(inbox.keep(centre.session, centre.now, message, masked(message.text), can_wait=slow))
    message_parts.join(centre, kept)
    if allowance.refused and centre.allowance("strangers:warning", 1, WARN_EVERY):
        flood = Message("failure/strangers", SentKind.FAULT, each=FROM_ONE_STRANGER, in_all=FROM_ALL_STRANGERS)
        sending.tell(centre.real(), people.desk(centre), flood)


def _tidied(centre: Centre, message: Inbound) -> Inbound:
    # Gateways write numbers in many ways; the roster has one.
    number = read_phone(message.sender, centre.plan.country) if named(message.channel).by_phone else None
    return replace(message, sender=inbox.storable(number or message.sender), text=without_links(message.text))


def _cut(centre: Centre, text: str) -> str:
    return centre.words("report/cut", text=text[:STRANGERS_TEXT]) if len(text) > STRANGERS_TEXT else text


class _StrangersAllowance:
    """Counts once for a whole batch, so that a refusal costs next to nothing."""

    _PREFIX = "heard:"

    def __init__(self, centre: Centre) -> None:
        self._centre = centre
        self._used: Counter[str] | None = None
        self.refused = False

    def admits(self, message: Inbound) -> bool:
        centre, what = self._centre, f"{self._PREFIX}{message.channel}:{message.sender}"
        if self._used is None:
            theirs = col(Tally.what).startswith(self._PREFIX)
            centre.session.exec(delete(Tally).where(theirs, col(Tally.at) <= centre.now - MINUTE))
            counts = select(Tally.what, func.count()).where(theirs).group_by(Tally.what)
            self._used = Counter(dict(centre.session.exec(counts).all()))
        if self._used[what] >= FROM_ONE_STRANGER or self._used.total() >= FROM_ALL_STRANGERS:
            self.refused = True
            return False
        self._used[what] += 1
        centre.session.add(Tally(what=what, at=centre.now))
        return True
