"""`run`: the live bot."""

import typer

app = typer.Typer()


@app.command()
def run() -> None:
    """Run the centre on whichever channels are set up. Creates or upgrades the database."""
    from bot.runtime.app import run_live
    from bot.runtime.settings import load_settings

    run_live(load_settings())
