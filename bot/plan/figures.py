"""Numbers and sums of money as people type them. One that could mean two things is not read at all."""

import re
from decimal import Decimal

from bot.plan.durations import read_duration
from bot.plan.names import name_key
from bot.plan.schema import BoardField, FieldType

_WHOLE = r"(?:[0-9]{1,12}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,3})"


def read_amount(text: str) -> Decimal | None:
    """`1200`, `$1,200.50`, `-40`. Not `1,20` or `1.200`, which differ from country to country."""
    found = re.fullmatch(rf"(-?)(?:[A-Z]{{0,2}}\$|[£€])? ?({_WHOLE}(?:\.[0-9]{{1,2}})?)", text.strip())
    return Decimal(found[1] + found[2].replace(",", "")) if found else None


def highest_price(text: str) -> Decimal | None:
    """Of the amounts that are written with a currency's sign."""
    written = re.findall(r"[$£€] ?([0-9](?:[0-9,.]{0,18}[0-9])?)", text)
    return max(filter(None, map(read_amount, written)), default=None)


def read_value(field: BoardField, text: str) -> str | None:
    """A board value as it is stored, or None if it is not of the field's type. Times are read by the caller."""
    plain = text.strip().rstrip(".")
    match field.type:
        case FieldType.NUMBER:
            number = "0" if plain.lower() in ("none", "nil", "zero") else plain
            return str(int(number.replace(",", ""))) if re.fullmatch(_WHOLE, number) else None
        case FieldType.AMOUNT:
            return None if (amount := read_amount(plain)) is None else str(amount)
        case FieldType.CHOICE:
            return next((choice for choice in field.choices if name_key(choice) == name_key(plain)), None)
        case FieldType.LENGTH:
            return plain if read_duration(plain) else None
    return " ".join(text.split())
