"""What the response has cost, by category and by agency, in exact decimals."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from decimal import Decimal

from bot.centre.core.context import Centre
from bot.plan.schema import Plan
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


def total(costs: Iterable[Cost]) -> Decimal:
    return Decimal(sum(cost.hundredths for cost in costs)).scaleb(-2)


def by_category(costs: Iterable[Cost]) -> dict[str, list[Cost]]:
    return _under(costs, lambda cost: cost.category)


def by_agency(plan: Plan, costs: Sequence[Cost]) -> dict[str, list[Cost]]:
    """By title. What no agency spent is the centre's own. Empty if that is everything."""
    has_any = any(cost.agency for cost in costs)
    return _under(costs, lambda cost: plan.title_of(cost.agency) if cost.agency else plan.centre) if has_any else {}


def _under(costs: Iterable[Cost], heading: Callable[[Cost], str]) -> dict[str, list[Cost]]:
    found: dict[str, list[Cost]] = {}
    for cost in costs:
        found.setdefault(heading(cost), []).append(cost)
    return found


def sums(headings: Mapping[str, list[Cost]]) -> dict[str, Decimal]:
    return {heading: total(costs) for heading, costs in headings.items()}


def totals(centre: Centre) -> dict[str, Decimal]:
    return sums(by_category(entries(centre)))
