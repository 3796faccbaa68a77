"""`erase`: everything of one person's or of one number's, or some words wherever they stand."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from bot.errors import UserError

if TYPE_CHECKING:
    from bot.centre.core.context import Centre
    from bot.centre.privacy.targets import Target

app = typer.Typer()

FEWEST_LETTERS = 4


@app.command()
def erase(
    person: Annotated[str | None, typer.Option(metavar="NAME", help="Someone who is or was on the roster.")] = None,
    phone: Annotated[
        str | None, typer.Option(metavar="NUMBER", help="A number, or an e-mail or other address.")
    ] = None,
    words: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Words to erase wherever they stand, such as a casualty's name.")
    ] = None,
    why: Annotated[str, typer.Option(help="For the log.")] = "on request",
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would be erased.")] = False,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
) -> None:
    """Erase all of one person's messages, and their number, from every copy in the database. It cannot be undone."""
    from bot.centre.privacy import erasure
    from bot.centre.privacy.traces import Traces
    from bot.centre.staff import staffing
    from bot.runtime.settings import load_settings
    from bot.runtime.startup import open_engine

    if len([given for given in (person, phone, words) if given]) != 1:
        raise UserError("Give one of --person NAME, --phone NUMBER and --words TEXT.")
    with open_engine(load_settings()) as engine:
        with engine.reading() as centre:
            traces = Traces(centre, _target(centre, person, phone, words))
            facts = {"target": traces.target, "tasks": traces.tasks, "documents": traces.beyond_reach}
            print(centre.words("privacy/erase_all_preview", **facts))
        if dry_run:
            print("This was a dry run. Nothing was changed.")
            return
        if not (yes or (sys.stdin.isatty() and typer.confirm("Erase it?"))):
            raise UserError("Nothing was erased. To go ahead without being asked, add --yes.")
        with engine.writing() as centre:
            target = _target(centre, person, phone, words)
            if target.person and target.person.active:
                staffing.remove_missing(centre, [target.person.id])
            erasure.erase(centre.real(), Traces(centre, target), None, why)
        is_scrubbed = engine.scrub_next()
    print(
        "Erased." if is_scrubbed else "Erased. The old bytes stay in the database's file until the bot can rewrite it."
    )


def _target(centre: "Centre", name: str | None, address: str | None, words: str | None) -> "Target":
    from bot.centre.privacy import targets
    from bot.plan.names import did_you_mean, name_key
    from bot.plan.phones import read_phone
    from store import Address, Person, Sent

    if words:
        if len(words.strip()) < FEWEST_LETTERS:
            raise UserError(f"Give at least {FEWEST_LETTERS} letters, or it would erase what is about other people.")
        return targets.Target([], words=words.strip())
    if name:
        everyone = centre.all(Person)
        # Someone who has left comes before whoever has their name now.
        named = sorted((each for each in everyone if each.name_key == name_key(name)), key=lambda each: each.active)
        if not named:
            hint = did_you_mean(name, [each.name for each in everyone], listing=False)
            raise UserError(f"Nobody called '{name}' is or was on the roster.{hint}")
        return targets.of_person(centre, named[0])
    typed = (address or "").strip()
    spellings = filter(None, [read_phone(typed, centre.plan.country), typed, typed.lower()])
    for spelling in spellings:
        if held := centre.last(Address, Address.value == spelling):
            return targets.of_person(centre, centre.session.get_one(Person, held.person_id))
        target = targets.of_address(centre, spelling)
        if target.messages or centre.last(Sent, Sent.address == spelling):
            return target
    raise UserError(f"The centre has no message from or to '{typed}'.")
