"""Asking for the centre's paperwork."""

from bot.centre.core import permissions
from bot.centre.core.message import Message, Refusal
from bot.centre.exports import chat_exports, incident_choice
from bot.centre.exports.catalogue import KINDS
from bot.centre.exports.orders import read_order
from bot.commands.pipeline import which_incident
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import Needs, command
from bot.plan.schema import Rank


@command(
    "export",
    usage="export [KIND] [pdf | xlsx | csv | json]; incident: NAME",
    example="export tasks xlsx",
    rank=Rank.OFFICER,
    needs=Needs.OWN_WAY,
    paged=True,
)
def export(turn: Turn, text: str = "", *, incident: str = "") -> Message:
    """Get a log, a form or a document as a file, or see which you may have.
    It comes in a direct chat on Telegram or Slack, or by e-mail."""
    centre = turn.centre
    if not text:
        allowed = {
            name: kind for name, kind in KINDS.items() if permissions.has_rank(turn.plan, turn.person, kind.rank)
        }
        return Message("export/list", kinds=allowed)
    *name, last = text.removesuffix(".").split() or [text]
    # A kind may be typed with spaces, as in "master log" or "ICS 214".
    whole = "-".join([*name, last])
    words, wanted = (whole, None) if not name or whole.lower() in KINDS else ("-".join(name), last)
    if incident:
        found = incident_choice.incidents_called(centre, incident)
        if len(found) != 1:
            raise Refusal("export/which_incident", typed=incident, **incident_choice.choices(centre, found))
        centre = centre.within(found[0])
    elif centre.incident is None:
        which_incident.require_named(turn)
    return chat_exports.ask(
        turn.centre, turn.person, turn.received, read_order(centre, words, wanted, chosen=bool(incident))
    )
