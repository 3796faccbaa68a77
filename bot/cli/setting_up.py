"""`init`: the questions that set up a centre."""

import sys
from collections.abc import Callable
from concurrent.futures import Future
from threading import Thread
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from bot.cli.rehearse import DEMO_PLAN
from bot.errors import UserError

if TYPE_CHECKING:
    from bot.plan.schema import Plan

app = typer.Typer()

Answer = TypeVar("Answer")
PIPE_SECONDS = 2
"""A pipe that says nothing for this long has no answers to give."""


class _Interview:
    """Each answer comes from its flag, else from the terminal or a pipe, else it is the default."""

    def __init__(self) -> None:
        self.on_terminal = sys.stdin is not None and sys.stdin.isatty()
        self._piped = sys.stdin is not None

    def ask(self, question: str, read: Callable[[str], Answer], flag: str | None, default: str) -> Answer:
        if flag is not None:
            return read(flag)
        while self.on_terminal:
            try:
                return read(typer.prompt(question, default=default or None))
            except UserError as mistake:
                print(mistake)
        text = self._next_line() or default
        if not text:
            raise UserError(f"{question}: this needs an answer. See eocbot init --help.")
        print(f"{question}: {text}")
        return read(text)

    def _next_line(self) -> str:
        if not self._piped:
            return ""
        line: Future[bytes] = Future()
        # Unbuffered, because a thread that is stuck holding the buffer's lock would abort Python's exit.
        source = getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
        Thread(target=lambda: line.set_result(source.readline()), daemon=True).start()
        try:
            return line.result(PIPE_SECONDS).decode("utf-8-sig", errors="replace").strip()
        except TimeoutError:
            self._piped = False
            return ""


@app.command()
def init(
    plan: Annotated[str | None, typer.Option(metavar="ID", help="The bundled plan to start from, or blank.")] = None,
    name: Annotated[str | None, typer.Option("--name", "--centre", help="The centre's name.")] = None,
    timezone: Annotated[str | None, typer.Option(help="Like Pacific/Tongatapu.")] = None,
    country: Annotated[str | None, typer.Option(help="Two letters, like TO.")] = None,
    emergency_number: Annotated[str | None, typer.Option(help="What strangers are told to call.")] = None,
    channels: Annotated[
        str | None, typer.Option(help="Any of telegram, slack, sms, email and voice, with commas.")
    ] = None,
    gateway: Annotated[
        str | None, typer.Option("--gateway", "--sms-gateway", help="For SMS: android, kannel, twilio or http.")
    ] = None,
) -> None:
    """Set up a centre in this folder: settings, a plan and a roster to fill in. Never overwrites."""
    from bot.channels import registered
    from bot.cli.new_centre import answers, folder
    from bot.plan.loading import load_plan, starting_points

    folder.require_room()
    interview = _Interview()
    ask = interview.ask
    if plan is None and interview.on_terminal:
        print("\n".join(f"  {each:18}{load_plan(each).title}" for each in starting_points()))
    plan = ask("Plan to start from", answers.read_plan, plan, DEMO_PLAN)
    start = load_plan(plan)
    name = ask("Centre's name", answers.read_name, name, start.centre)
    timezone = ask("Time zone", answers.read_timezone, timezone, start.timezone.key)
    country = ask("Country", answers.read_country, country, start.country)
    known = ", ".join(registered())
    chosen = ask(f"Channels ({known})", answers.read_channels, channels, "sms" if gateway else "telegram")
    if gateway or "sms" in chosen:
        gateway = ask(f"SMS gateway ({', '.join(answers.GATEWAY_NAMES)})", answers.read_gateway, gateway, "android")
        chosen.append("sms")
    usual = answers.usual_emergency_number(country, start.emergency_number)
    number = ask("Emergency number that strangers are told", answers.read_emergency_number, emergency_number, usual)
    unfilled = folder.write_centre(answers.Answers(plan, name, timezone, country, number, chosen, gateway))
    print(_next_steps(name, number, start, unfilled))


def _next_steps(name: str, number: str, plan: "Plan", unfilled: list[str]) -> str:
    highest = max(plan.positions, key=lambda position: plan.positions[position].rank)
    settings = f"Fill in {', '.join(unfilled)} in .env." if unfilled else "Give the gateway the secrets in .env."
    return f"""
Wrote .env, plan.yaml, plan.schema.json, roster.csv and sample-roster.csv for {name}.
Strangers will be told to call {number}. If that is wrong, change emergency_number in plan.yaml.

Next:
  1. {settings} Its comments say how.
  2. Put your people in roster.csv, starting with yourself in the role '{highest}'.
  3. eocbot roster import roster.csv
  4. eocbot doctor
  5. eocbot run

To try the plan first, with fictional people and nothing really sent:
  eocbot simulate --plan plan.yaml --roster sample-roster.csv"""
