"""`doctor`: its flags, and the report."""

from typing import Annotated

import typer

app = typer.Typer()


@app.command()
def doctor(
    send: Annotated[
        str | None,
        typer.Option(metavar="NAME_OR_NUMBER", help="Also make a round trip on each of this person's channels."),
    ] = None,
    wait: Annotated[
        float,
        typer.Option(metavar="SECONDS", min=0, help="How long to wait for a reply. With 0, ask for none."),
    ] = 120,
) -> None:
    """Check the settings, plan, roster, database, clock and channels. Messages nobody unless asked."""
    from bot.cli.doctor.findings import Verdict
    from bot.cli.doctor.run_checks import examine

    failures = 0
    for finding in examine(send, wait):
        print(finding, flush=True)
        failures += finding.verdict is Verdict.FAIL
    print(f"\n{failures} to mend. Then run eocbot doctor again." if failures else "\nNothing failed.")
    raise typer.Exit(1 if failures else 0)
