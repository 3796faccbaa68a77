import shutil

import pytest

from bot.plan.loading import beside_plan, load_plan
from bot.plan.roster.importing import import_roster
from bot.plan.roster.reading import read_roster
from store import Database
from tests.support.loopback import Platforms
from tests.support.process import Program


@pytest.fixture
def program(tmp_path):
    program = Program(tmp_path)
    yield program
    program.kill()


@pytest.fixture
def rostered(program, empty_database):
    """The program, with the Tongan sample roster in its database."""
    database = Database(f"sqlite:///{shutil.copy(empty_database, program.folder / 'eocbot.db')}")
    with database.transaction() as session:
        import_roster(session, load_plan("tonga-ieoc"), read_roster(beside_plan("tonga-ieoc", "roster.csv")))
    database.close()
    return program


@pytest.fixture
def platforms(program):
    program.platforms = platforms = Platforms(program.url)
    program.settings |= platforms.settings
    yield platforms
    program.kill()
    platforms.close()


@pytest.fixture
def bot(rostered, platforms):
    """The live bot, on all three channels."""
    yield rostered.start()
    assert "Traceback" not in rostered.log
