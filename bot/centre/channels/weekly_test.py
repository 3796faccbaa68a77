"""The weekly test of the channels. The controllers hear of it only if one fails."""

from datetime import timedelta

from sqlmodel import col

from bot.centre.channels.outages import DEAF
from bot.centre.core import people, recurrence, sending
from bot.centre.core.context import Centre
from bot.centre.core.events import Started, on
from bot.centre.core.message import Message
from bot.centre.core.timers import timer
from bot.channels import in_writing
from bot.delivery import outbox
from bot.delivery.contract import Priority
from bot.plan.schema.privacy import Weekday
from store import GONE, Deadline, Outage, Sent, SentKind

JUDGED_AFTER = timedelta(minutes=10)
_SUBJECT = "channels"


@on(Started)
def _follow_plan(centre: Centre, _started: Started) -> None:
    """One that was missed while the bot was off is still made."""
    due_at = _send.due_at(centre, _SUBJECT)
    if due_at is None or due_at > centre.now:
        _schedule(centre)


def _schedule(centre: Centre) -> None:
    if (test := centre.plan.channel_test) is None:
        _send.cancel(centre, _SUBJECT)
        return
    moment = recurrence.next_time(centre.plan, [test.at], centre.now)
    while moment.astimezone(centre.plan.timezone).weekday() != list(Weekday).index(test.day):
        moment = recurrence.next_time(centre.plan, [test.at], moment)
    _send.at(centre, _SUBJECT, moment)


@timer("channels.test", by_the_clock=True, of_centre=True)
def _send(centre: Centre, _due: Deadline) -> None:
    _schedule(centre)
    # An incident tests the channels by itself.
    if (test := centre.plan.channel_test) and not centre.open_incidents:
        before = centre.last(Sent)
        message = Message("upkeep/test", SentKind.FAULT)
        sending.tell(centre, people.members(centre, test.to), message, Priority.DIGEST, everywhere=True)
        after = centre.last(Sent)
        _judge.after(centre, f"{before.id if before else 0}-{after.id if after else 0}", JUDGED_AFTER)


@timer("channels.tested", of_centre=True)
def _judge(centre: Centre, due: Deadline) -> None:
    before, last = map(int, due.subject.split("-"))
    these = (col(Sent.id) > before, col(Sent.id) <= last)
    tests, failed = centre.all(Sent, *these), dict[str, str]()
    for channel in in_writing(centre.channels):
        its = [sent for sent in tests if sent.channel == channel]
        if outage := centre.pending(Outage).get(channel + DEAF) or centre.pending(Outage).get(channel):
            failed[channel] = outage.problem
        elif its and not any(sent.state in GONE for sent in its):
            failed[channel] = its[0].problem or str(its[0].state)
    outbox.withdraw(centre.session, centre.now, *these)
    if failed:
        report = Message("upkeep/test_failed", SentKind.FAULT, failed=failed)
        sending.tell(centre.real(), people.controllers(centre), report, everywhere=True)
