"""`understand`: what a text would be taken for, and by which rule."""

from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli.rehearse import DEMO_PLAN

if TYPE_CHECKING:
    from bot.plan.schema import Plan

app = typer.Typer()

_SITUATIONS = {
    "call-out": "After a call-out",
    "roll-call": "In a roll call",
    "task": "After being given the task",
    "taken-task": "Having taken the task",
    "approval": "When asked for an approval",
    "nothing": "With nothing waiting",
}
PlanOption = Annotated[str | None, typer.Option(help="A file or a bundled id. Default: EOC_PLAN, or else the demo's.")]


def chosen_plan(named: str | None) -> "Plan":
    from bot.plan.loading import load_plan
    from bot.runtime.settings import load_settings

    return load_plan(named or load_settings().eoc_plan or DEMO_PLAN)


@app.command()
def understand(
    text: Annotated[str, typer.Argument(help="A message, in quotes.")],
    plan: PlanOption = None,
    task: Annotated[str, typer.Option(help="The task that the writer was given.")] = "Close the wharf road",
    language: Annotated[str | None, typer.Option(help="The writer's own. Default: the plan's.")] = None,
) -> None:
    """Show what a message would be taken for, and by which rule. Nothing is sent or stored."""
    from bot.commands import registry
    from bot.plan.schema.sentences import Situation
    from bot.understanding.explaining import Reader

    loaded = chosen_plan(plan)
    reader = Reader(loaded, lambda name: registry.find(loaded, name) is not None, language)
    for situation in Situation:
        found = reader.explain(text, situation, task)
        what = f"/{found.command}" if found.command else found.taken_for
        how = " (offered first)" if found.is_offered else " (and asked whether it is done)" if found.may_be_done else ""
        print(f"{_SITUATIONS[situation]}: {what}{how}\n    {found.rule}")
