"""Who exported, opened or erased what."""

from bot.centre.exports.records import Records, Row
from bot.formats.printing.paper import Paper
from store import Access, Erasure


def log(records: Records) -> Paper:
    centre = records.centre

    def row(entry: Access | Erasure) -> Row:
        what = entry.what if isinstance(entry, Access) else centre.words("privacy/erasure_entry", erasure=entry)
        return {"time": entry.at, "by": records.name(entry.person_id) or centre.words("privacy/nobody"), "what": what}

    entries: list[Access | Erasure] = [*centre.all(Access), *centre.all(Erasure)]
    rows = map(row, sorted(entries, key=lambda entry: entry.at))
    return records.paper("Access log", [records.table(("time", "by", "what"), rows)])
