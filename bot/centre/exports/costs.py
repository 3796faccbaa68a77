"""What was spent, entry by entry and by category, in exact decimals."""

from decimal import Decimal

from bot.centre.exports.records import Records, Row, grouped
from bot.formats.printing.paper import Chart, Paper, Table
from store import Cost

ENTRIES = ("number", "time", "category", "text", "by", "incident", "amount", "currency", "agency")
AGENCIES = ("agency", "entries", "amount", "currency")
TOTALS = ("category", "entries", "amount", "currency")


def _sum(costs: list[Cost]) -> Decimal:
    return Decimal(sum(cost.hundredths for cost in costs)).scaleb(-2)


def by_category(records: Records) -> tuple[Table, Chart, str]:
    """The totals as a table and as a chart, and their sum in words."""
    currency = records.plan.costs.currency
    counted = [cost for cost in records.of(Cost) if records.counts(cost.incident_id)]
    categories = sorted(grouped(counted, lambda cost: cost.category).items())
    rows: list[Row] = [
        {"category": category, "entries": len(costs), "amount": _sum(costs), "currency": currency}
        for category, costs in categories
    ]
    title = records.without_exercises("Costs by category")
    chart = Chart(title, currency, {category: _sum(costs) for category, costs in categories})
    return records.table(TOTALS, rows, title), chart, f"{_sum(counted):,.2f} {currency}".strip()


def _by_agency(records: Records) -> list[Table]:
    plan, counted = records.plan, [cost for cost in records.of(Cost) if records.counts(cost.incident_id)]
    agencies = grouped(counted, lambda cost: plan.title_of(cost.agency) if cost.agency else plan.centre)
    rows: list[Row] = [
        {"agency": agency, "entries": len(costs), "amount": _sum(costs), "currency": plan.costs.currency}
        for agency, costs in sorted(agencies.items())
    ]
    title = records.without_exercises("Costs by agency")
    return [records.table(AGENCIES, rows, title)] if any(cost.agency for cost in counted) else []


def summary(records: Records) -> Paper:
    rows: list[Row] = [
        {
            "number": cost.id,
            "time": cost.at,
            "category": cost.category,
            "text": cost.text,
            "by": records.name(cost.person_id),
            "incident": records.label(cost.incident_id),
            "amount": cost.amount,
            "currency": records.plan.costs.currency,
            "agency": cost.agency and records.plan.title_of(cost.agency),
        }
        for cost in records.of(Cost)
    ]
    totals, _, total = by_category(records)
    return records.paper(
        "Cost summary",
        [records.table(ENTRIES, rows, "Entries"), totals, *_by_agency(records)],
        {records.without_exercises("total"): total},
        signatures={"checked by": "", "approved by": ""},
    )
