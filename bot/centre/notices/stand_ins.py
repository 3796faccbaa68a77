"""A deputy who says yes to an activation in someone's place holds that post, until its holder says yes too."""

from bot.centre.core import people, posts
from bot.centre.core.context import Centre
from bot.centre.core.events import CallChanged, on
from bot.centre.escalation import recipients
from bot.centre.staff import acting
from store import Answer, Call, Notice, NoticeKind, Person


@on(CallChanged)
def _follow_call_out(centre: Centre, changed: CallChanged) -> None:
    call, person = changed.call, changed.call.person
    notice = centre.get(Notice, call.ref)
    if notice.kind != NoticeKind.ACTIVATION or notice.closed_at:
        return
    is_coming = call.current and call.answer == Answer.YES
    taken, relieved = posts.acting(person), posts.acted_for(person)
    if is_coming and call.chased and relieved and acting.is_in_play(centre, relieved):
        changed.notes.append(acting.give_back(centre, relieved, person))
    has_withdrawn = taken and not is_coming and (call.answer == Answer.NO or call.in_place_of_id == taken.holder_id)
    if taken and has_withdrawn and acting.is_in_play(centre, taken):
        changed.notes.append(acting.give_back(centre, taken, person))
    if is_coming and not taken and (holder := _absent(centre, call)):
        caller = people.hearing_for(centre, notice.sender, notice.created_at)
        changed.notes.append(acting.take(centre, person, holder, person, caller))


def _absent(centre: Centre, call: Call) -> Person | None:
    """Whose post this call fills, unless they are here after all or someone else has it."""
    if call.in_place_of is None:
        return None
    holder = posts.holder_behind(call.in_place_of)
    theirs = recipients.find(centre, call.ref, holder)
    answer = theirs.answer if theirs else None
    is_here = answer == Answer.YES or (answer is None and holder.id in posts.signed_in(centre))
    is_vacant = acting.is_a_post(centre, holder) and not posts.acted_for(holder)
    return holder if is_vacant and not is_here and holder.id != call.person_id else None
