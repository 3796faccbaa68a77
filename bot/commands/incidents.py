"""Several incidents at once."""

from bot.centre.core.message import BadInput, Message, Refusal
from bot.centre.incidents import choosing
from bot.commands import call_outs
from bot.commands.pipeline.arguments import first_word
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.names import name_key
from bot.plan.schema import Rank


@command(
    "incident",
    usage="incident [new MODE NAME | use NAME]",
    example="incident use Ferry fire",
    rank=Rank.STAKEHOLDER,
    needs=Needs.NONE,
    any_fields=True,
    yields=True,
)
def incident(turn: Turn, text: str = "") -> Message:
    """See the open incidents, open another, or choose the one that you work on.
    Any command can also end with "; incident: NAME"."""
    centre, verb = turn.centre, name_key(first_word(text))
    rest, incidents = text[len(first_word(text)) :].strip(), turn.centre.open_incidents
    if not text:
        return Message("incident/list", incidents=incidents, own=choosing.worked_on_by(centre, turn.person))
    if verb == "new":
        return call_outs.open_another(turn, rest)
    if verb == "use" and not rest:
        raise BadInput("input/missing", what="incident's name")
    found = choosing.called(incidents, rest if verb == "use" else text)
    if len(found) != 1:
        if verb != "use":
            # "Incident at the wharf, two hurt" is news.
            return turn.as_report(turn.received.text)
        raise Refusal("incident/unknown", typed=rest, incidents=incidents)
    choosing.choose(turn.work_in(centre.within(found[0])), turn.person, found[0])
    return Message("incident/chosen", incident=found[0])
