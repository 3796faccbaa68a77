"""`simulate` and `demo`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer()

DEMO_PLAN = "tonga-ieoc"


@app.command()
def demo(
    plan: Annotated[str, typer.Option(metavar="ID_OR_FILE", help="A bundled plan's id, or a plan file.")] = DEMO_PLAN,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="Default: 8090, or any free port if that is taken.")
    ] = None,
    as_text: Annotated[bool, typer.Option("--terminal", help="Play the story here, as text.")] = False,
) -> None:
    """Open the training room: simulated phones beside the wall, in your browser. Nothing is really sent."""
    if not as_text:
        from bot.rehearsal.training.server import run_training

        run_training(plan, port)
        return

    from bot.plan.loading import beside_plan, load_plan
    from bot.rehearsal.stage import open_stage
    from bot.rehearsal.terminal import Terminal

    with open_stage(load_plan(plan), beside_plan(plan, "roster.csv")) as stage:
        terminal = Terminal(stage)
        terminal.play_file(beside_plan(plan, "rehearsal.txt"))
        if sys.stdin.isatty():
            terminal.play_input()


@app.command()
def simulate(
    plan: Annotated[str, typer.Option(metavar="ID_OR_FILE", help="A bundled plan's id, or a plan file.")],
    script: Annotated[Path | None, typer.Argument(help="A rehearsal script. Default: standard input.")] = None,
    roster: Annotated[Path | None, typer.Option(help="Default: roster.csv beside the plan.")] = None,
    rota: Annotated[Path | None, typer.Option(help="Who is on call, as for `rota import`.")] = None,
    json: Annotated[bool, typer.Option("--json", help="Answer each line with one line of JSON.")] = False,
) -> None:
    """Rehearse on a virtual clock, with simulated channels and a database that is thrown away."""
    from bot.cli.importing_rota import bring_in
    from bot.plan.loading import beside_plan, load_plan
    from bot.rehearsal.stage import open_stage
    from bot.rehearsal.terminal import Terminal

    with open_stage(load_plan(plan), roster or beside_plan(plan, "roster.csv")) as stage:
        if rota:
            bring_in(stage.engine, rota)
        terminal = Terminal(stage, as_json=json)
        if script:
            terminal.play_file(script)
        else:
            terminal.play_input()
