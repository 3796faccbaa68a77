"""`export`: the centre's records as files."""

import re
import sys
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.errors import UserError
from bot.formats.printing.paper import Format

if TYPE_CHECKING:
    from bot.centre.core.context import Centre
    from bot.centre.exports.orders import Order

app = typer.Typer()

EVERYTHING, OUTSIDE = "all", "none"
BINARY = (Format.PDF, Format.XLSX)


@app.command()
def export(
    kind: Annotated[
        str | None,
        typer.Argument(help="A kind, a document's reference or a form's id. Leave it out to list the kinds."),
    ] = None,
    form: Annotated[
        Format | None, typer.Option("--format", case_sensitive=False, help="Default: by --output, or the kind's own.")
    ] = None,
    output: Annotated[Path | None, typer.Option(help="Default: standard output.")] = None,
    incident: Annotated[
        str | None,
        typer.Option(help=f"A number or name; '{EVERYTHING}'; or '{OUTSIDE}' for work outside any incident."),
    ] = None,
) -> None:
    """Write out a log, a form or a document."""
    if kind is None:
        _list_kinds()
        return
    from bot.runtime.settings import load_settings
    from bot.runtime.startup import open_engine

    extension = output.suffix[1:].lower() if output else ""
    with open_engine(load_settings()) as engine, engine.reading() as centre:
        order = _order(centre, kind, form or (extension if extension in tuple(Format) else None), incident)
        if output is None and order.format in BINARY and sys.stdout.isatty():
            name = f"{order.name}.{order.format}"
            raise UserError(f"A terminal cannot show {order.format.upper()}. Add --output {name}, or --format json.")
        content, what = order.file(bom=output is not None).content, centre.words("export/what", order=order)
        engine.note_access(centre.words("privacy/exported", order=order))
    if output is None:
        sys.stdout.buffer.write(content)
        return
    try:
        output.write_bytes(content)
    except OSError as error:
        raise UserError(f"Cannot write {output}: {error.strerror}.") from error
    print(f"Wrote {output}: {what}.")


def _order(centre: "Centre", kind: str, wanted: str | None, incident: str | None) -> "Order":
    from bot.centre.core.message import Refusal
    from bot.centre.exports.catalogue import Covers
    from bot.centre.exports.incident_choice import find_incident, require_one_open
    from bot.centre.exports.orders import read_order
    from bot.plan.wording import RECORD

    word = (incident or "").lower()
    if incident and word != EVERYTHING:
        centre = centre.within(None if word == OUTSIDE else find_incident(centre, incident))
    try:
        order = read_order(centre, kind, wanted, chosen=word not in ("", EVERYTHING))
    except Refusal as refusal:
        raise UserError(refusal.message.render(centre.wording, RECORD)) from None
    if not (incident or order.everything or re.fullmatch(r"D[0-9]+", kind, re.IGNORECASE)):
        require_one_open(centre)
    if word == EVERYTHING and order.kind.covers == Covers.ONLY_ONE:
        raise UserError(f"{kind} is about one incident. Give --incident its number or name, or leave it out.")
    return replace(order, covered=centre, everything=True) if word == EVERYTHING else order


def _list_kinds() -> None:
    from bot.centre.exports.catalogue import KINDS

    for name, kind in KINDS.items():
        print(f"{name:15}{' '.join(kind.formats):18} {kind.summary}")
    print("The first format is the default. For a document, give its reference (D3), or its form's id for the latest.")
