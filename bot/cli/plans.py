"""`plan list`, `plan check`, `plan schema` and `plan wording`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from bot.errors import UserError

app = typer.Typer()
plans = typer.Typer(help="The file that describes the centre.", no_args_is_help=True)
app.add_typer(plans, name="plan")


@plans.command("list")
def list_bundled() -> None:
    """Name the bundled plans."""
    from bot.plan.loading import bundled_ids, load_plan

    width = max(map(len, bundled_ids()))
    for plan_id in bundled_ids():
        print(f"{plan_id:{width}}  {load_plan(plan_id).title}")


@plans.command()
def check(
    named: Annotated[str | None, typer.Argument(metavar="[FILE_OR_ID]", help="Default: EOC_PLAN.")] = None,
    roster: Annotated[Path | None, typer.Option(help="A contact list. Default: the database's roster.")] = None,
) -> None:
    """Find the plan's mistakes, show its messages, and say whether the roster could carry it out."""
    from bot.cli.review import leftovers, mistakes, readiness, samples, stored
    from bot.plan.loading import load_plan
    from bot.rehearsal.stage import open_stage
    from bot.runtime.settings import load_settings

    settings = load_settings()
    named = named or settings.need("EOC_PLAN", "it names the plan to check, when the command names none")
    plan = load_plan(named, also=mistakes.problems)
    _section("Its messages, with sample values", samples.rendered(plan))
    _section("Warnings about the plan", readiness.of_plan(plan))
    if roster:
        with open_stage(plan, roster) as stage, stage.engine.reading() as centre:
            _section(f"Warnings about {roster}", readiness.gaps(centre), f"{roster} leaves no gaps.")
    if stored.database_exists(settings):
        with stored.centre_under(named, settings) as centre:
            if not roster:
                _section("Warnings about the roster", readiness.gaps(centre), "The roster leaves no gaps.")
            _section("Records that are kept, but that this plan no longer describes", leftovers.leftovers(centre))
    elif not roster:
        print("To check readiness too, add --roster FILE.")
    print(f"{named} has no mistakes.")


def _section(heading: str, lines: Iterable[str], otherwise: str = "") -> None:
    listed = "".join(f"  {line}\n" for line in lines)
    if listed or otherwise:
        print(f"{heading}:\n{listed}" if listed else otherwise)


@plans.command()
def schema() -> None:
    """Print the plan's JSON Schema, for editors."""
    from bot.plan.json_schema import as_text

    print(as_text(), end="")


@plans.command()
def wording(family: Annotated[str | None, typer.Argument(help="The file to print.")] = None) -> None:
    """Name the files of built-in wording, or print one to change."""
    from bot.plan.names import did_you_mean
    from bot.plan.wording.checks import families, source_of

    if family is None:
        print("\n".join(families()))
    elif (name := family.removesuffix(".j2")) in families():
        print(source_of(name), end="")
    else:
        raise UserError(f"There is no wording called '{family}'.{did_you_mean(name, families())}")
