"""Phone numbers, kept in international form."""

import re

import phonenumbers


def read_phone(text: str, country: str) -> str | None:
    """The number in E.164, or None if it cannot be a whole number. National forms are read as `country`'s."""
    # Letters would be read as keypad digits, turning a spreadsheet's 4.477E+11 into somebody's number.
    if re.search(r"[^\W\d]", text):
        return None
    # Gateways often drop the plus sign.
    for spelling in (text, f"+{text}"):
        try:
            number = phonenumbers.parse(spelling, country)
        except phonenumbers.NumberParseException:
            continue
        if phonenumbers.is_possible_number_with_reason(number) == phonenumbers.ValidationResult.IS_POSSIBLE:
            return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.E164)
    return None
