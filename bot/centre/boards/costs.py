"""What the response has cost, by category, in exact decimals."""

from decimal import Decimal

from bot.centre.core.context import Centre
from store import Cost, Person


def record(centre: Centre, by: Person, amount: Decimal, category: str, text: str) -> Cost:
    hundredths = int(amount.scaleb(2))
    cost = Cost(
        incident_id=centre.incident_id,
        hundredths=hundredths,
        category=category,
        text=text,
        person_id=by.id,
        at=centre.now,
    )
    return centre.enter(cost)


def entries(centre: Centre) -> list[Cost]:
    return centre.all(Cost, Cost.incident_id == centre.incident_id)


def totals(centre: Centre) -> dict[str, Decimal]:
    sums: dict[str, Decimal] = {}
    for cost in entries(centre):
        sums[cost.category] = sums.get(cost.category, Decimal()) + cost.amount
    return sums
