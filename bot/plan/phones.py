"""Phone numbers, kept in international form."""

import re
import unicodedata
from decimal import Decimal

import phonenumbers

from bot.errors import UserError

SURELY_INTERNATIONAL = 10
"""With fewer digits and no plus sign, it is more likely a national number with a digit missing."""
_WRITTEN_AS_NATIONAL = re.compile(r"\s*(\(|[0-9]{3}[ .-][0-9]{3}[ .-][0-9]{4}\s*$)")


def read_phone(text: str, country: str) -> str | None:
    """The number in E.164, or None if it cannot be a whole number. National forms are read as `country`'s."""
    text = "".join(sign for sign in unicodedata.normalize("NFKC", text) if unicodedata.category(sign) != "Cf")
    # Letters would be read as keypad digits, turning a spreadsheet's 4.477E+11 into somebody's number.
    if re.search(r"[^\W\d]", text):
        return None
    number = _possible(text, country)
    digits = sum(map(str.isdigit, text))
    # Gateways and spreadsheets drop the plus sign.
    if "+" not in text and not _WRITTEN_AS_NATIONAL.match(text) and (abroad := _possible(f"+{text}", country)):
        if number is None:
            number = abroad if digits >= SURELY_INTERNATIONAL or phonenumbers.is_valid_number(abroad) else None
        elif digits > SURELY_INTERNATIONAL and not phonenumbers.is_valid_number(number):
            number = abroad if phonenumbers.is_valid_number(abroad) else number
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164) if number else None


def _possible(text: str, country: str) -> phonenumbers.PhoneNumber | None:
    try:
        number = phonenumbers.parse(text, country)
    except phonenumbers.NumberParseException:
        return None
    whole = phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE
    return number if whole and not number.extension else None


def unformatted(cell: str) -> str:
    """The digits of what a spreadsheet took for a quantity. Raises UserError if it has rounded some away."""
    if power := re.fullmatch(r"\+?[0-9][.,]?([0-9]*)E\+?([0-9]{1,2})", cell, re.IGNORECASE):
        if len(power[1]) == int(power[2]):
            return f"{Decimal(cell.replace(',', '.')):f}"
    # Shown as 4.47701E+11 and saved, a long number keeps six digits.
    elif not re.fullmatch(r"[1-9][0-9]{5}0{5,}(\.0+)?", cell):
        if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3}){2,}(\.00?)?", cell):
            cell = cell.replace(",", "")
        return re.sub(r"^([0-9]{5,})[.,]00?$", r"\1", cell)
    raise UserError(
        f"'{cell}' was rounded by a spreadsheet, and its last digits are lost. "
        "Format the column as Text and type the number again, a phone's with its + and country code."
    )
