"""What a channel that is asked for its messages must know of the centre: how far it has got, and where to look."""

from datetime import timedelta

from sqlmodel import col, or_, select

from bot.centre.core import people
from bot.centre.core.context import Centre
from bot.delivery import outgoing
from bot.delivery.collecting import Awaited, Places, Progress
from bot.delivery.contract import Parcel, read_tag, tag_of
from store import Call, Chat, Mark, Part, Person, Question, Received, Sent, SentState, Task

RECEIPTS_COME_WITHIN = timedelta(hours=13)
"""By then the network has given up on the message."""
MOST_POSTS = 100


def progress(centre: Centre, source: str) -> Progress | None:
    mark = centre.session.get(Mark, source)
    return Progress(mark.began_at, mark.reached_at, frozenset(mark.ignored), mark.place) if mark else None


def keep_progress(centre: Centre, source: str, reached: Progress | None) -> None:
    if reached:
        times = {"began_at": reached.began_at, "reached_at": reached.reached_at}
        centre.session.merge(Mark(source=source, ignored=sorted(reached.ignored), place=reached.place, **times))
    elif mark := centre.session.get(Mark, source):
        centre.session.delete(mark)


def awaited(centre: Centre, channel: str) -> list[Awaited]:
    columns = (Part, col(Sent.settled_at), col(Sent.created_at))
    is_recent = col(Sent.settled_at) > centre.now - RECEIPTS_COME_WITHIN
    is_open = or_(col(Sent.state) != SentState.SENT, is_recent)
    states = col(Sent.state).in_([SentState.QUEUED, SentState.AT_GATEWAY, SentState.SENT])
    query = select(*columns).join(Sent).where(states, Sent.channel == channel, is_open, ~col(Part.delivered))
    return [
        Awaited(tag_of(part.sent_id, part.number, part.resend), part.platform_id, settled or created, part.at_gateway)
        for part, settled, created in centre.session.exec(query)
        if part.platform_id and (settled or created) > centre.now - 2 * RECEIPTS_COME_WITHIN
    ]


def parcel(centre: Centre, channel: str, tag: str) -> Parcel | None:
    numbers = read_tag(tag)
    return outgoing.tagged(centre.session, channel, numbers[0]) if numbers else None


def places(centre: Centre, channel: str) -> Places:
    session = centre.session
    refs = {*session.exec(select(Call.ref).where(Call.open)), *session.exec(select(Question.ref))}
    refs |= {task.ref for task in centre.all(Task, col(Task.closed_at).is_(None))}
    refs |= {report.ref for report in centre.latest(Received, Received.unscreened, most=MOST_POSTS)}
    posts = select(Part.platform_id).join(Sent).where(Sent.channel == channel, col(Sent.about).in_(refs))
    return Places(
        [address for person in centre.all(Person, people.ACTIVE) if (address := person.addresses.get(channel))],
        list(dict.fromkeys(chat.address for chat in centre.all(Chat, Chat.channel == channel))),
        [post for post in session.exec(posts.order_by(col(Part.id).desc()).limit(MOST_POSTS)) if post],
    )
