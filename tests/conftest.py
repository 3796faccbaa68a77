import gc
import logging
import os
import shutil
from contextlib import closing
from functools import cache

import pytest
from hypothesis import Phase, settings
from sqlalchemy import create_engine

from bot.plan.loading import beside_plan, bundled_ids, load_plan
from bot.plan.roster.importing import import_roster
from bot.plan.roster.reading import read_roster
from bot.rehearsal.stage import Stage
from store import Database, postgres, sqlite
from tests.support.conversation import Conversation
from tests.support.databases import fresh_database, sharing_compiled_queries

pytest_plugins = ["tests.support.live", "tests.support.browser", "tests.support.pages"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, phases=[Phase.explicit, Phase.generate]
)
settings.load_profile("seeded")
bundled = cache(load_plan)
gc.set_threshold(50_000)
sqlite.create_engine = sharing_compiled_queries(create_engine)
postgres.create_engine = sharing_compiled_queries(create_engine)
MORNING = "2027-02-08 09:00"
USUAL_CHANNELS = ("telegram", "slack", "sms")


@pytest.fixture(scope="session")
def empty_database(tmp_path_factory):
    path = tmp_path_factory.mktemp("database") / "empty.db"
    database = Database(f"sqlite:///{path}", durable=False)
    database.migrate()
    database.close()
    return path


def _import(database, loaded, roster):
    with database.transaction() as session:
        import_roster(session, loaded, read_roster(roster))


@cache
def _with_sample_roster(empty_database, plan):
    path = shutil.copy(empty_database, empty_database.with_name(f"{plan}.db"))
    with closing(Database.in_file(path, durable=False)) as database:
        _import(database, bundled(plan), beside_plan(plan, "roster.csv"))
    return path


def _open(database, loaded, at, channels=USUAL_CHANNELS):
    conversation = Conversation(Stage(loaded, database, channels=channels))
    if at:
        conversation(f"@ {at}")
    return conversation


@pytest.fixture
def start(empty_database, tmp_path, caplog, request):
    """Opens a centre. A fault inside the bot fails the test, unless the test is marked as expecting one."""
    opened = []

    def start(plan="tonga-ieoc", roster=None, at=MORNING, channels=USUAL_CHANNELS):
        loaded = bundled(plan) if plan in bundled_ids() else load_plan(str(plan))
        is_usual = plan in bundled_ids() and not roster
        opened.append(
            fresh_database(_with_sample_roster(empty_database, plan) if is_usual else empty_database, tmp_path)
        )
        if not is_usual:
            _import(opened[-1], loaded, roster or beside_plan(str(plan), "roster.csv"))
        return _open(opened[-1], loaded, at, channels)

    yield start
    for database in opened:
        database.close()
    faults = [record for record in caplog.get_records("call") if record.levelno >= logging.ERROR]
    assert bool(faults) == bool(request.node.get_closest_marker("faulty")), faults


@pytest.fixture
def eoc(start):
    """The Tongan centre with its sample roster, at 09:00, with no incident open."""
    return start()


@pytest.fixture(scope="session")
def activated_database(empty_database):
    path = shutil.copy(_with_sample_roster(empty_database, "tonga-ieoc"), empty_database.with_name("activated.db"))
    with closing(Database.in_file(path, durable=False)) as database:
        eoc = _open(database, bundled("tonga-ieoc"), MORNING)
        eoc.everyone_answers(eoc.confirmed("Controller: /activate full Cyclone Ana"), "N1")
    return path


@pytest.fixture
def active(eoc, activated_database, tmp_path):
    """The same, fully activated, with the call-out N1 answered by everyone."""
    eoc.stage.database.close()
    with closing(fresh_database(activated_database, tmp_path)) as eoc.stage.database:
        eoc.stage.restart()
        yield eoc


@pytest.fixture
def edited_plan(tmp_path):
    """Writes a copy of a bundled plan, with some text replaced, beside its sample roster."""

    def edit(*changes, plan="tonga-ieoc"):
        text = beside_plan(plan, "plan.yaml").read_text(encoding="utf-8")
        for old, new in changes:
            assert old in text
            text = text.replace(old, new)
        for name in ("roster.csv", *bundled(plan).map.files):
            shutil.copy(beside_plan(plan, name), tmp_path)
        (tmp_path / "plan.yaml").write_text(text, encoding="utf-8")
        return tmp_path / "plan.yaml"

    return edit


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"program", "browser", "rehearse"} & set(item.fixturenames) and not item.get_closest_marker("essential"):
            item.add_marker("slow")


def pytest_collection_finish():
    """The collector would otherwise go through every imported module again and again."""
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI installs every outside program, so there a skip means that something is broken."""
    report = yield
    if report.skipped and os.environ.get("EOC_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipped where no test may be: {report.longrepr}"
    return report
