"""Taking messages in, and which go first. Whatever is accepted is kept, and the roster's is always accepted."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import timedelta

from sqlmodel import col, func, select

from bot.centre.conversations import questions
from bot.centre.core import people, sending
from bot.centre.core.context import Centre
from bot.centre.core.message import Message
from bot.centre.desk import rate_limits
from bot.channels import abilities, named
from bot.commands.pipeline import letters, message_parts
from bot.delivery import inbox
from bot.delivery.arrivals import Inbound
from bot.plan.phones import read_phone
from bot.understanding.secrets import masked, without_links
from store import Received, SentKind

STRANGERS_TEXT = 4096
FROM_ONE_STRANGER = 60
FROM_EVERYONE = 12_000
"""Each in one minute. Past either, a stranger's message is refused, where its sender's gateway can try again."""
MINUTE = timedelta(minutes=1)
WARN_EVERY = timedelta(minutes=15)


def take_in(centre: Centre, messages: Iterable[Inbound]) -> list[Inbound]:
    """Returns those that are refused."""
    untidied = inbox.unseen(centre.session, messages)
    new = [_tidied(centre, message) for message in untidied]
    backlog: dict[tuple[str, str], tuple[int, bool]] = {}
    rostered = set()
    for channel in {message.channel for message in new}:
        senders = {message.sender for message in new if message.channel == channel}
        known = people.at_addresses(centre, channel, senders)
        is_ours = abilities(channel).rings or abilities(channel).signed_in
        rostered |= {(channel, sender) for sender in senders if known[sender] or is_ours}
        backlog |= {(channel, sender): its for sender, its in inbox.backlog(centre.session, channel, senders).items()}
    allowance = _StrangersAllowance(centre, [each for each in new if (each.channel, each.sender) not in rostered])
    kept, refused = [], []
    for as_it_came, message in zip(untidied, new, strict=True):
        who = (message.channel, message.sender)
        waiting, slow = backlog.get(who, (0, False))
        if who not in rostered:
            is_asked = message.sender in questions.strangers_asked(centre)
            if not allowance.admits(message, is_asked=is_asked):
                refused.append(as_it_came)
                continue
            message, slow = replace(message, text=_cut(centre, message.text)), slow or not is_asked
        if not slow and waiting >= rate_limits.PER_MINUTE:
            inbox.put_last(centre.session, *who)
            slow = True
        # One phone's messages keep their order, so once any of them waits, the later ones do.
        backlog[who] = (waiting + 1, slow)
        kept.append(inbox.keep(centre.session, centre.now, message, masked(message.text), can_wait=slow))
    message_parts.join(centre, kept)
    if refused and centre.allowance("strangers:warning", 1, WARN_EVERY):
        flood = Message("failure/strangers", SentKind.FAULT, each=FROM_ONE_STRANGER, in_all=FROM_EVERYONE)
        sending.tell(centre.real(), people.desk(centre), flood)
    return refused


def _tidied(centre: Centre, message: Inbound) -> Inbound:
    # Gateways write numbers in many ways; the roster has one.
    number = read_phone(message.sender, centre.plan.country) if named(message.channel).by_phone else None
    if abilities(message.channel).letters:
        message = letters.as_words(centre, message)
    return replace(message, sender=inbox.storable(number or message.sender), text=without_links(message.text))


def _cut(centre: Centre, text: str) -> str:
    return centre.words("report/cut", text=text[:STRANGERS_TEXT]) if len(text) > STRANGERS_TEXT else text


class _StrangersAllowance:
    """Counts once for a whole batch, so that a refusal costs next to nothing."""

    def __init__(self, centre: Centre, strangers: Sequence[Inbound]) -> None:
        limited = [message for message in strangers if _can_be_refused(message)]
        self._used = _sent_lately(centre, limited) if limited else Counter()
        self._room = _room_for(centre, len(limited)) if limited else 0

    def admits(self, message: Inbound, *, is_asked: bool) -> bool:
        who = (message.channel, message.sender)
        if _can_be_refused(message):
            if self._used[who] >= FROM_ONE_STRANGER or (self._room <= 0 and not is_asked):
                return False
            self._used[who] += 1
            self._room -= 1
        return True


def _can_be_refused(message: Inbound) -> bool:
    return abilities(message.channel).retries and not message.last_chance


def _sent_lately(centre: Centre, messages: Sequence[Inbound]) -> Counter[tuple[str, str]]:
    who = (col(Received.channel), col(Received.sender))
    theirs = (who[0].in_({each.channel for each in messages}), who[1].in_({each.sender for each in messages}))
    counts = select(*who, func.count()).where(*theirs, Received.created_at > centre.now - MINUTE).group_by(*who)
    return Counter({(channel, sender): count for channel, sender, count in centre.session.exec(counts)})


def _room_for(centre: Centre, wanted: int) -> int:
    """Numbers have no gaps, so there is room for one more whenever the message that far back is over a minute old."""
    oldest = (centre.session.exec(select(func.max(Received.id))).one() or 0) - FROM_EVERYONE + 1
    that_far_back = col(Received.id).between(oldest, oldest + wanted)
    recent = select(func.min(Received.id)).where(that_far_back, Received.created_at > centre.now - MINUTE)
    first_recent = centre.session.exec(recent).one()
    return min(wanted, FROM_EVERYONE) if first_recent is None else first_recent - oldest
