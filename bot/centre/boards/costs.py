"""What the response has cost, by category and by agency, in exact decimals."""

from collections.abc import Callable
from decimal import Decimal

from bot.centre.core.context import Centre
from store import Cost, Person


def record(centre: Centre, by: Person, amount: Decimal, category: str, text: str, agency: str | None = None) -> Cost:
    hundredths = int(amount.scaleb(2))
    cost = Cost(
        incident_id=centre.incident_id,
        hundredths=hundredths,
        category=category,
        agency=agency,
        text=text,
        person_id=by.id,
        at=centre.now,
    )
    return centre.enter(cost)


def entries(centre: Centre) -> list[Cost]:
    return centre.all(Cost, Cost.incident_id == centre.incident_id)


def totals(centre: Centre) -> dict[str, Decimal]:
    return _sums(entries(centre), lambda cost: cost.category)


def by_agency(centre: Centre) -> dict[str, Decimal]:
    """By title. What no agency spent is the centre's own. Empty if that is everything."""
    plan, every = centre.plan, entries(centre)
    has_any = any(cost.agency for cost in every)
    return _sums(every, lambda cost: plan.title_of(cost.agency) if cost.agency else plan.centre) if has_any else {}


def _sums(costs: list[Cost], under: Callable[[Cost], str]) -> dict[str, Decimal]:
    sums: dict[str, Decimal] = {}
    for cost in costs:
        sums[under(cost)] = sums.get(under(cost), Decimal()) + cost.amount
    return sums
