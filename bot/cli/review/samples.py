"""The plan's own messages, filled with sample values, and what each costs by SMS."""

from collections.abc import Iterator

from bot.delivery.segments import is_gsm7, segments
from bot.plan.placeholders import blanks, fill_in
from bot.plan.schema import Plan
from bot.plan.texts import texts

_MOMENT = "8 Feb 06:00"


def rendered(plan: Plan) -> Iterator[str]:
    known = dict.fromkeys(("time", "start", "arrival"), _MOMENT)
    known |= {"centre": plan.centre, "incident": "Sample incident", "mode": next(iter(plan.modes.values())).title}
    for text in texts(plan):
        words = fill_in(text.words, {name: name.upper() for name in blanks(text.words)} | known)
        count = segments(words)
        notes = [f"{count} SMS segment{'s' * (count > 1)}"]
        if asked := [name for name in blanks(text.words) if name not in text.known]:
            notes.append(f"its sender is asked for: {', '.join(asked)}")
        if not is_gsm7(words):
            notes.append(f"outside GSM-7: {' '.join(sorted(letter for letter in set(words) if not is_gsm7(letter)))}")
        place = ".".join(str(key + 1 if isinstance(key, int) else key) for key in text.at[:-1])
        yield f"{place} ({'; '.join(notes)})\n    {' '.join(words.split())}"
