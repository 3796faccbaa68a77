"""E-mail, by SMTP and IMAP."""

import re

from bot.channels import Abilities, ChannelType
from bot.errors import UserError

EMAIL = "email"
ADDRESS = re.compile(r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~.-]{1,64}@(?:[A-Za-z0-9-]{1,63}\.)+[A-Za-z0-9-]{2,63}")


def read_address(cell: str) -> str:
    """It may be written as a mail program copies it: with a name, or as a link."""
    named = re.fullmatch(r"[^<>]*<([^<>]+)>", cell.strip())
    address = (named[1] if named else cell).partition(":::")[0].strip().lower().removeprefix("mailto:")
    if not ADDRESS.fullmatch(address) or ".." in address:
        raise UserError(f"'{cell}' is not an e-mail address. Write one, like duty@example.org.")
    return address


CHANNEL = ChannelType(
    EMAIL,
    "E-mail",
    Abilities(forgeable=True, files=True, receipts=True, letters=True),
    rate=0.5,
    most_a_day=500,
    column="email",
    headings="(work |primary )?e ?mail( ?address)?( [0-9])?( value)?|courriel|correo",
    is_spare=True,
    read_address=read_address,
    needs=("EMAIL_FROM", "EMAIL_SMTP_URL", "EMAIL_IMAP_URL", "EMAIL_PASSWORD"),
    package=__name__,
)
