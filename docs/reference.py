"""Prints commands.md from the commands' own declarations. `make docs` runs it, and a test checks that it has."""

from bot.commands import registry
from bot.plan.loading import load_plan
from bot.plan.schema import Rank

INTRODUCTION = """# Commands

Every command, as `/help` explains it. On Slack, write `/eoc task` for `/task`. [Chat](chat.md) has their shared rules.
Each form of the plan is a command of its own; those here are `tonga-ieoc`'s. "Rank" is the lowest that may use the
command, and "by plan" means that the plan must allow it too. Controllers can always activate and deactivate,
and managers can always notify.

| Command | Rank | What it does |
|---|---|---|"""


def reference() -> str:
    rows = []
    for command in registry.commands(load_plan("tonga-ieoc")):
        rank = command.rank.name.lower() + (", by plan" if command.when else "")
        rank = "by plan" if command.when and command.rank == Rank.STAKEHOLDER else rank
        example = f" Example: `/{command.example}`" if command.example else ""
        cells = (f"`/{command.usage}`", rank, " ".join(command.help.split()) + example)
        rows.append("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")
    return "\n".join([INTRODUCTION, *rows, ""])


if __name__ == "__main__":
    print(reference(), end="")
