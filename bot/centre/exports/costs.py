"""What was spent, entry by entry and by category, in exact decimals."""

from bot.centre.boards import costs
from bot.centre.exports.records import Records, Row
from bot.formats.printing.paper import Chart, Paper, Table
from store import Cost

ENTRIES = ("number", "time", "category", "text", "by", "incident", "amount", "currency", "agency")
AGENCIES = ("agency", "entries", "amount", "currency")
TOTALS = ("category", "entries", "amount", "currency")


def _counted(records: Records) -> list[Cost]:
    return [cost for cost in records.of(Cost) if records.counts(cost.incident_id)]


def _table(records: Records, columns: tuple[str, ...], headings: dict[str, list[Cost]], title: str) -> Table:
    rows: list[Row] = [
        dict(zip(columns, (heading, len(its), costs.total(its), records.plan.costs.currency), strict=True))
        for heading, its in sorted(headings.items())
    ]
    return records.table(columns, rows, title)


def by_category(records: Records) -> tuple[Table, Chart, str]:
    """The totals as a table and as a chart, and their sum in words."""
    currency, counted = records.plan.costs.currency, _counted(records)
    categories, title = costs.by_category(counted), records.without_exercises("Costs by category")
    chart = Chart(title, currency, dict(sorted(costs.sums(categories).items())))
    return _table(records, TOTALS, categories, title), chart, f"{costs.total(counted):,.2f} {currency}".strip()


def _by_agency(records: Records) -> list[Table]:
    agencies = costs.by_agency(records.plan, _counted(records))
    return [_table(records, AGENCIES, agencies, records.without_exercises("Costs by agency"))] if agencies else []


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
