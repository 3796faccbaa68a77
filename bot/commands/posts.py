"""Acting in someone's post, and who is on call."""

import re
from datetime import date
from typing import Any

from bot.centre.core import people, permissions, posts, sending
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.notices import swaps
from bot.centre.staff import acting, rota
from bot.commands.pipeline.action import Stakes
from bot.commands.pipeline.addressees import OnePerson, read_named_person
from bot.commands.pipeline.arguments import read_entry
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.days import read_date, read_weekday
from bot.plan.names import name_key
from bot.plan.schema import Rank
from store import Acting, Person


@command(
    "acting",
    usage='acting ["NAME" | off]; by: "NAME"',
    example='acting "Police Liaison"',
    rank=Rank.STAKEHOLDER,
    needs=Needs.NONE,
    paged=True,
    passes_posts=True,
    yields=True,
)
def act(turn: Turn, text: str = "", *, by: OnePerson | None = None) -> Message:
    """Take the post of someone whose deputy you are, or give it back.
    A controller can appoint anyone, with "by", and end that with "off" and the holder's name."""
    centre = turn.centre
    if not text:
        seen = [
            each
            for each in centre.pending(Acting).values()
            if _may_end(turn, each) or permissions.is_staff(turn.plan, turn.person)
        ]
        return Message("post/list", acting=seen, principal=turn.person.deputy_for)
    if ending := re.fullmatch(r"(?:off|end|stop)\b\s*(.*)|(.+?)\s+off", text, re.IGNORECASE | re.DOTALL):
        return _end(turn, _whole_name(turn, name) if (name := ending[1] or ending[2]) else by or turn.person)
    principal, person = _whole_name(turn, text), by or turn.person
    if by and by.id != turn.person.id:
        permissions.require_rank(turn.plan, turn.person, Rank.CONTROLLER)
    holder = posts.holder_behind(principal)
    if not (posts.is_deputy_of(person, holder) or permissions.has_rank(turn.plan, turn.person, Rank.CONTROLLER)):
        raise Refusal("post/not_deputy", holder=principal)
    acting.require_free(centre, person, holder)
    former = posts.acted_for(holder)
    facts: dict[str, Any] = {"person": person, "holder": holder, "post": posts.own(holder)[0], "former": former}
    facts["still_held"] = posts.acting(holder)
    turn.confirm(
        Message("post/preview", is_own=person is turn.person, **facts),
        (holder.id, person.id, former and former.person_id),
    )
    yours = acting.take(centre, person, holder, turn.person, people.controllers(centre))
    if person is turn.person:
        return yours
    sending.tell(centre, [person], yours, everywhere=True)
    return Message("post/taken", is_holder=holder is turn.person, **facts)


def _whole_name(turn: Turn, text: str) -> Person:
    person, left_over = read_named_person(turn, re.sub(r"^for\s+", "", text, flags=re.IGNORECASE))
    if left_over:
        raise BadInput("input/unexpected", typed=left_over)
    return person


def _may_end(turn: Turn, taken: Acting) -> bool:
    is_theirs = turn.person.id in (taken.person_id, taken.holder_id)
    return is_theirs or permissions.has_rank(turn.plan, turn.person, Rank.CONTROLLER)


def _end(turn: Turn, named: Person) -> Message:
    own, over = posts.acting(named), posts.acted_for(named)
    taken = (own or over) if named is turn.person else (over or own)
    if taken is None:
        raise Refusal("post/nobody_acts", person=named)
    if not _may_end(turn, taken):
        permissions.require_rank(turn.plan, turn.person, Rank.CONTROLLER)
    turn.offer_as("offer/give_back", holder=taken.holder)
    return acting.give_back(turn.centre, taken, turn.person)


@command(
    "oncall",
    usage='oncall [POSITION | swap "NAME" DAY]',
    example='oncall swap "Night Officer" Friday',
    rank=Rank.OFFICER,
    needs=Needs.NONE,
    paged=True,
    real=True,
    yields=True,
)
def on_call(turn: Turn, text: str = "") -> Message:
    """See who is on call now and next, or ask someone to swap a day.
    Whichever of you has that day gives it to the other, once they say yes."""
    centre = turn.centre
    if swapping := re.match(r"swap\b\s*(?:with\s+)?", text, re.IGNORECASE):
        other, when = read_named_person(turn, text[swapping.end() :])
        entries = swaps.entries_for(centre, turn.person, other, _day(turn, when))
        facts: dict[str, Any] = {"asker": turn.person, "other": other, "entries": entries}
        deciders = [] if swaps.is_among_peers(centre, entries) else people.controllers(centre)
        summary = centre.translated("rota/swap_preview", **facts)
        turn.propose(Message("rota/swap_preview", **facts), Stakes.BINDING, summary=summary, deciders=deciders)
        notice = swaps.ask(centre, turn.person, other, entries)
        return Message("rota/asked", about=notice.ref, notice=notice, other=other)
    wanted = read_entry(text, turn.plan.positions, "position")[0] if text else None
    weeks = {key: rota.coming_week(centre, key) for key in rota.positions(centre) if wanted in (None, key)}
    return Message("rota/list", weeks=weeks, in_full=bool(text))


def _day(turn: Turn, text: str) -> date:
    today, calendar = rota.today(turn.centre), turn.centre.now.astimezone(turn.plan.timezone).date()
    words = re.sub(r"^(on|for|this)\s+", "", text.strip().rstrip("."), flags=re.IGNORECASE)
    if not words:
        raise BadInput("input/missing", what="day")
    if (weekday := read_weekday(words)) is not None:
        return calendar + rota.DAY * ((weekday - calendar.weekday()) % 7)
    named = {"now": today, "today": today, "tonight": calendar, "tomorrow": calendar + rota.DAY}
    readings = {read_date(words, today, day_first=order) for order in (True, False)}
    days = [day for day in (named.get(name_key(words)), *readings) if day and day >= today]
    if len(days) != 1:
        raise BadInput("rota/bad_day", typed=text)
    return days[0]
