"""`triage`: how the desk's queue would rank some messages."""

from pathlib import Path
from typing import Annotated

import typer

from bot.cli.understand import PlanOption, chosen_plan

app = typer.Typer()
MEGABYTES = 20


@app.command()
def triage(
    file: Annotated[Path, typer.Argument(help="One message on each line.")],
    *,
    plan: PlanOption = None,
    as_json: Annotated[bool, typer.Option("--json", help="A line for each message, in the file's order.")] = False,
) -> None:
    """Rank messages as the desk would see them. Nothing is sent or stored."""
    import json

    from bot.centre.desk import ranking
    from bot.formats.textfile import read_text
    from bot.understanding.language import languages_of

    languages = languages_of(chosen_plan(plan)).for_writer(None)
    text = read_text(file, megabytes=MEGABYTES)
    lines = text.removesuffix("\n").split("\n") if text else []
    ranked = [(line, ranking.of_words(line, languages)) for line in lines]
    if as_json:
        for _, its in ranked:
            print(json.dumps({"score": its.score, "urgent": its.urgent, "words": its.words}, ensure_ascii=False))
        return
    for line, its in sorted((each for each in ranked if each[0].strip()), key=lambda each: -each[1].score):
        why = f"  [{', '.join(its.words)}]" if its.words else ""
        print(f"{its.score:4} {'URGENT' if its.urgent else '':6} {line}{why}")
