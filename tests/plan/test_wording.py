import re
from pathlib import Path

import pytest

import bot
import templates
from bot.commands import registry
from bot.delivery.segments import is_gsm7
from bot.plan.loading import bundled_ids, load_plan

FILES = [*(templates.FOLDER / "chat").glob("*.j2"), *(templates.FOLDER / "documents").glob("*.j2")]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_the_bots_own_words_fit_the_cheap_sms_alphabet(path):
    assert not {letter for letter in path.read_text(encoding="utf-8") if not is_gsm7(letter)}


@pytest.mark.parametrize("plan", bundled_ids())
def test_so_does_help(plan):
    assert all(
        is_gsm7(command.help + command.usage + command.example) for command in registry.commands(load_plan(plan))
    )


def test_every_template_that_is_named_exists():
    blocks = {f"{path.stem}/{name}" for path in FILES for name in re.findall(r"{% block (\w+)", path.read_text())}
    families = "|".join(path.stem for path in FILES)
    sources = [*Path(bot.__file__).parent.rglob("*.py"), *FILES]
    named = {
        name for path in sources for name in re.findall(rf'"((?:{families})/\w+)"', path.read_text(encoding="utf-8"))
    }
    assert len(named) > 100
    assert named - blocks <= {"text/html", "text/plain", "text/xml", "text/csv"}
