"""Duty: signing in and out, hours, shifts, visitors, command and field check-ins."""

import re
from datetime import timedelta

from bot.centre.checklists import checklists
from bot.centre.core import logs, people, permissions, posts, sending
from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.incidents import choosing
from bot.centre.notices import notices
from bot.centre.staff import acting, check_ins, duty, in_command, shifts, visitors
from bot.centre.tasks import tasks
from bot.commands.pipeline.addressees import read_person, read_who
from bot.commands.pipeline.arguments import first_word, read_length, read_next_time
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.durations import read_duration
from bot.plan.names import name_key
from bot.plan.schema import Rank
from store import Acting, CheckIn

SHIFTS_SHOWN = 4
WELL = ("", "ok", "yes", "safe", "well", "fine", "all well", "all ok")


def _log(turn: Turn, template: str, note: str) -> None:
    if note:
        logs.write(
            turn.centre, turn.person, turn.centre.words(template, note=note), logs.book_of(turn.plan, turn.person)
        )


def _verb(text: str, *known: str) -> tuple[str, str]:
    verb = name_key(first_word(text))
    if verb not in known:
        raise BadInput("input/unexpected", typed=text)
    return verb, text[len(first_word(text)) :].strip()


@command("in", usage="in [NOTE]", rank=Rank.OFFICER, needs=Needs.NONE)
def sign_in(turn: Turn, note: str = "") -> Message:
    """Go on duty. If someone has been acting for you, your post comes back."""
    centre, person = turn.centre, turn.person
    relieved = posts.acted_for(person)
    returned = [acting.give_back(centre, relieved, person)] if relieved else []
    already = duty.current(centre, person) is not None
    turn.offer_as("offer/sign_in", note=note)
    _log(turn, "duty/in_entry", note)
    shift = duty.sign_in(centre, person)
    started = checklists.start_for_posts(centre.within(choosing.worked_on_by(centre, person)), person)
    offered = None if started or already else people.position_of(turn.plan, person).checklist
    reply = Message("duty/signed_in", shift=shift, already=already, checklist=offered)
    return reply.then(*returned, *notices.answer_by_arriving(centre, person))


@command("out", usage="out [NOTE]", rank=Rank.OFFICER, needs=Needs.NONE)
def sign_out(turn: Turn, note: str = "") -> Message:
    """Go off duty. It also ends your check-ins."""
    turn.offer_as("offer/sign_out", note=note)
    _log(turn, "duty/out_entry", note)
    check_ins.end(turn.centre, turn.person, turn.person)
    shift = duty.sign_out(turn.centre, turn.person)
    reply = Message("duty/signed_out", shift=shift, tasks=tasks.own_work(turn.centre, turn.person))
    if shift and (taken := posts.acting(turn.person)):
        reply.then(unattended := Message("post/off_duty", taken=taken))
        sending.tell(turn.centre, people.without(people.controllers(turn.centre), turn.person), unattended)
    return reply


@command("duty", usage="duty", rank=Rank.OFFICER, needs=Needs.NONE, paged=True)
def on_duty(turn: Turn) -> Message:
    """See who is on duty, who is visiting, and who is checking in from the field."""
    centre = turn.centre
    holders = {taken.person_id: taken.holder for taken in centre.pending(Acting).values()}
    return Message(
        "duty/everyone",
        holders=holders,
        shifts=duty.everyone(centre),
        visits=visitors.present(centre),
        watches=centre.all(CheckIn),
    )


@command("hours", usage="hours", rank=Rank.OFFICER, needs=Needs.NONE, paged=True)
def hours(turn: Turn) -> Message:
    """See the hours that each person has worked in this incident, or the last."""
    incident, now = turn.centre.latest_incident(real=True), turn.centre.now
    span = (incident.opened_at, incident.closed_at or now) if incident else (now - timedelta(days=7), now)
    return Message("duty/hours", incident=incident, worked=duty.hours(turn.centre, *span))


@command(
    "shifts",
    usage="shifts [add WHO TIME | drop WHO TIME]",
    example="shifts add me tomorrow 06:00",
    rank=Rank.OFFICER,
    needs=Needs.NONE,
    when=lambda plan, _: bool(plan.shifts.changes),
    paged=True,
)
def shift_roster(turn: Turn, text: str = "") -> Message:
    """See the next shifts and their gaps, or put someone down for one.
    TIME is any time in the shift; without it, the next shift. Only managers change others' shifts."""
    centre = turn.centre
    if not text:
        return Message("shift/list", shifts=shifts.upcoming(centre, SHIFTS_SHOWN))
    verb, rest = _verb(text, "add", "drop")
    person, when = read_person(turn, rest or "me")
    if person.id != turn.person.id:
        permissions.require_rank(turn.plan, turn.person, Rank.MANAGER)
    moment, left_over = read_next_time(turn, when) if when else (shifts.at(centre, centre.now).ends_at, "")
    if left_over:
        raise BadInput("input/unexpected", typed=left_over)
    shift = shifts.at(centre, moment)
    return (shifts.put_down if verb == "add" else shifts.take_off)(centre, turn.person, person, shift)


@command(
    "visitor",
    usage="visitor [in NAME | out NAME]; from: ORGANISATION; reason: TEXT; badge: NUMBER",
    rank=Rank.OFFICER,
    needs=Needs.NONE,
    paged=True,
)
def visitor(turn: Turn, text: str = "", *, from_: str = "", reason: str = "", badge: str = "") -> Message:
    """Sign a visitor in or out, or see who is here."""
    if text:
        verb, name = _verb(text, "in", "out")
        if not name:
            raise BadInput("input/missing", what="visitor's name")
        centre, details = turn.centre, (from_, reason, badge)
        visit = visitors.admit(centre, turn.person, name, *details) if verb == "in" else visitors.see_out(centre, name)
        return Message("duty/visit", visit=visit)
    return Message("duty/visitors", visits=visitors.present(turn.centre))


@command("command", usage="command [take]", rank=Rank.OFFICER)
def who_commands(turn: Turn, word: str = "") -> Message:
    """See who is in command; as a controller, or one of the plan's commanders, take it.
    Command also passes when its holder hands over to another controller."""
    incident = turn.centre.incident
    if incident is None:
        raise Refusal("incident/none_open")
    # "Take" followed by a name must not put the sender in command instead.
    if word and name_key(word) != "take":
        raise BadInput("input/unexpected", typed=word)
    if word and incident.commander_id != turn.person.id:
        permissions.require_rank_or(turn.plan, turn.person, Rank.CONTROLLER, turn.plan.commanders)
        turn.confirm(Message("duty/command_preview", incident=incident), incident.commander_id)
        in_command.transfer(turn.centre, incident, turn.person)
    return Message("duty/commander", incident=incident)


@command("checkin", usage="checkin [WHO] [EVERY | off]", example="checkin 1h", rank=Rank.OFFICER, needs=Needs.NONE)
def check_in(turn: Turn, text: str = "") -> Message:
    """Say that you are well, or start or stop regular check-ins. If one is missed, the desk is told.
    Only managers set them for others."""
    centre, person = turn.centre, turn.person
    if name_key(text) in WELL:
        watch = check_ins.of(centre, person)
        turn.work_in(centre.resuming(watch) if watch else centre)
        return Message("checkin/well", watch=watch)
    text = re.sub(r"\bevery\b:?\s*", "", text, flags=re.IGNORECASE).strip()
    watched, how, named = [person], text, None
    if name_key(text) != "off" and read_duration(text) is None:
        who, how = read_who(turn, text)
        watched, named = tasks.require_someone(centre, who), text.removesuffix(how).strip()
    if not how:
        raise BadInput("input/missing", what="time between check-ins")
    if people.without(watched, person):
        permissions.require_rank(turn.plan, person, Rank.MANAGER)
    if name_key(how) == "off":
        return Message(
            "checkin/ended", people=[one for one in watched if check_ins.end(centre, person, one)], by=person
        )
    every, _ = read_length(turn, how)
    if every < check_ins.SHORTEST:
        raise Refusal("checkin/too_often", shortest=check_ins.SHORTEST)
    return Message(
        "checkin/begun", watches=[check_ins.begin(centre, person, one, every) for one in watched], named=named
    )
