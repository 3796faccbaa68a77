"""Spending."""

from decimal import Decimal
from typing import Annotated

from bot.centre.boards import costs
from bot.centre.core import people
from bot.centre.core.message import BadInput, Message, UnknownEntry
from bot.commands.pipeline.arguments import Amount, first_word, longest, read_entry
from bot.commands.pipeline.turn import Turn
from bot.commands.registry import command
from bot.plan.names import name_key
from bot.plan.schema import Rank

AGroup = Annotated[str, lambda turn, text: read_entry(text, turn.plan.groups, "agency")]


@command("cost", usage="cost [AMOUNT CATEGORY TEXT]; agency: GROUP", rank=Rank.OFFICER, after_incident=True, paged=True)
def cost(turn: Turn, amount: Amount | None = None, text: str = "", *, agency: AGroup | None = None) -> Message:
    """Record what was spent, or see the totals.
    It counts for your own agency, unless you name another.
    To correct an entry, record a negative amount. A bill that comes late goes to the last real incident."""
    centre = turn.centre.within(turn.centre.latest_incident(real=True))
    if amount is None:
        entries = costs.entries(centre)
        return Message(
            "cost/list",
            totals=costs.sums(costs.by_category(entries)),
            by_agency=costs.sums(costs.by_agency(turn.plan, entries)),
            entries=entries,
            incident=centre.incident,
        )
    categories = {name_key(category): category for category in turn.plan.costs.categories}
    found = longest(text, lambda words: categories.get(name_key(words)))
    if found is None:
        raise UnknownEntry(
            "input/unknown_entry", what="category", typed=first_word(text), known=turn.plan.costs.categories
        )
    if not found[1] or amount == Decimal():
        raise BadInput("input/missing", what="text" if amount else "amount")
    entry = costs.record(centre, turn.person, amount, *found, agency or people.main_post(turn.plan, turn.person).agency)
    return Message("cost/recorded", entry=entry, totals=costs.totals(centre), incident=centre.incident)
