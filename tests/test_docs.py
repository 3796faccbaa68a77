"""The manual says only what is so: its links lead somewhere, its commands exist, and its conversations happen."""

import re
import shlex
from pathlib import Path

import pytest
from typer.main import get_command

from bot.centre.exports.catalogue import KINDS
from bot.cli import app
from bot.commands import registry
from bot.plan.loading import bundled_ids
from bot.runtime.settings import Settings
from docs.reference import reference
from tests.conftest import bundled

ROOT = Path(__file__).parent.parent
README, DOCS = ROOT / "README.md", ROOT / "docs"
PAGES = {page: page.read_text(encoding="utf-8") for page in [README, *sorted(DOCS.rglob("*.md"))]}
FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
NOT_OURS = {"eoc", "newbot", "fuel", "bot", "healthz", "metrics", "home"}
"""Slack's prefix, BotFather's command, the one that contributors are shown how to add, and paths."""


def name(page):
    return str(page.relative_to(ROOT))


def prose(page):
    return FENCE.sub("", PAGES[page])


def blocks(page, *languages):
    return [text for language, text in FENCE.findall(PAGES[page]) if language in languages]


def spans(page):
    return re.findall(r"`([^`]+)`", prose(page))


def links(page):
    """Each local link, as its file and its anchor."""
    found = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page))
    return [((page.parent / file).resolve() if file else page, anchor) for file, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_the_command_reference_is_current():
    assert PAGES[DOCS / "commands.md"] == reference(), "run `make docs`"


def test_links_lead_to_a_file_and_a_heading():
    broken = [
        f"{name(page)}: {file.name}#{anchor}"
        for page in PAGES
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert not broken


def test_the_readme_links_to_every_page():
    assert set(PAGES) - {file for file, _ in links(README)} == {README}


def test_every_setting_is_documented():
    documented = "".join(PAGES.values())
    assert not [
        setting
        for setting in Settings.model_fields
        if not re.search(rf"`{setting.upper()}`|\b{setting.upper()}=", documented)
    ]


def test_every_export_is_listed_with_its_rank():
    rows = re.findall(r"^\| (`.+?) \| (\w+) \|", PAGES[DOCS / "paperwork.md"], re.MULTILINE)
    listed = {(kind, rank) for cell, rank in rows for kind in re.findall(r"`(.+?)`", cell)}
    assert {(kind, about.rank.name.lower()) for kind, about in KINDS.items()} <= listed


def shell_faults(line, command):
    """The words of an `eocbot` command line that name no command or flag."""
    words = shlex.split(re.sub(r"[\[\]]", "", line), comments=True)
    while hasattr(command, "commands") and words and not words[0].startswith("-"):
        word = words.pop(0)
        if word not in command.commands:
            return [word]
        command = command.commands[word]
    flags = {"--help", *(flag for parameter in command.params for flag in parameter.opts)}
    return [word for word in words if word.startswith("--") and word not in flags]


def test_every_shell_command_and_flag_exists():
    program = get_command(app)
    lines = [
        (page, found[1])
        for page in PAGES
        for line in [*spans(page), *"".join(blocks(page, "sh")).splitlines()]
        if (found := re.search(r"(?:^|\| |bin/)eocbot\s+(.+)", line, re.DOTALL))
    ]
    assert lines
    assert not [f"{name(page)}: {word} in {line}" for page, line in lines for word in shell_faults(line, program)]


def test_every_chat_command_exists_in_some_plan_and_on_a_plans_page_in_that_one():
    commands = {
        plan: {word for command in registry.commands(bundled(plan)) for word in (command.name, *command.aliases)}
        for plan in bundled_ids()
    }
    anywhere = set().union(*commands.values())
    used = [
        (page, found[1])
        for page in PAGES
        for span in spans(page)
        if (found := re.match(r"(?:@eocbot )?/(?:eoc )?([a-z][a-z-]*)(?:[\s;@]|$)", span))
    ]
    assert used
    unknown = [(page, word) for page, word in used if word not in commands.get(page.stem, anywhere) | NOT_OURS]
    assert not [f"{name(page)}: /{word}" for page, word in unknown]


def reads_as(shown, text):
    """Word for word, except that `...` stands for anything and lines may be wrapped."""
    pattern = ".*".join(re.escape(part.strip()) for part in " ".join(shown.split()).split("..."))
    return re.fullmatch(pattern, " ".join(text.split()))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "conversation")], ids=name)
def test_a_pages_conversations_happen_as_shown(page, eoc):
    """A `conversation` block is a rehearsal script. Under a line, `  > NAME: TEXT` is a message that it causes."""
    for step in re.split(r"\n(?=\S)", "".join(blocks(page, "conversation"))):
        line, *shown = step.split("\n  > ")
        heard = eoc(line)
        for reader, text in (message.split(":", 1) for message in shown):
            assert any(reads_as(text, delivery.text) for delivery in heard.to(reader)), f"{line}\n{heard}"
