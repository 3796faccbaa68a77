"""A database of its own for each test: SQLite, or PostgreSQL on the server that EOC_TEST_POSTGRES names."""

import atexit
import hashlib
import os
import shutil
from contextlib import closing
from functools import cache
from uuid import uuid4

from sqlalchemy import create_engine, make_url

from store import Database
from store.copying import copy

SERVER = os.environ.get("EOC_TEST_POSTGRES")
_templates = {}
_in_use = {}


def sharing_compiled_queries(make_engine):
    """Compiling its queries afresh would take a third of each test's time. SQLAlchemy has no option to share them."""
    first = {}

    def make(url, **options):
        engine = make_engine(url, query_cache_size=5000, **options)
        engine.dialect, engine._compiled_cache = first.setdefault("parts", (engine.dialect, engine._compiled_cache))
        return engine

    return make


@cache
def _server():
    engine = create_engine(make_url(SERVER).set(drivername="postgresql+psycopg"), isolation_level="AUTOCOMMIT")
    atexit.register(engine.dispose)
    atexit.register(_drop_used)
    return engine


def on_server(statement):
    with _server().connect() as connection:
        connection.exec_driver_sql(statement)


class Throwaway(Database):
    """A new PostgreSQL database."""

    def __init__(self, template="template0"):
        self.title = f"eocbot_test_{uuid4().hex}"
        on_server(f"CREATE DATABASE {self.title} TEMPLATE {template}")
        self.url = make_url(SERVER).set(database=self.title).render_as_string(hide_password=False)
        super().__init__(self.url)

    def drop(self):
        self.close()
        on_server(f"DROP DATABASE IF EXISTS {self.title} WITH (FORCE)")


def fresh_database(sqlite_file, tmp_path):
    """Holds what the closed SQLite file holds."""
    if not SERVER:
        return _copy_of(sqlite_file, tmp_path)
    _drop_used(keeping=tmp_path)
    database = Throwaway(_template_of(sqlite_file, tmp_path))
    _in_use[database] = tmp_path
    return database


def _drop_used(keeping=None):
    """Not on closing, which a rehearsed restart does too."""
    for database in [database for database, folder in _in_use.items() if folder != keeping]:
        database.drop()
        del _in_use[database]


def _copy_of(sqlite_file, tmp_path):
    return Database.in_file(shutil.copy(sqlite_file, tmp_path / f"{uuid4().hex}.db"), durable=False)


def _template_of(sqlite_file, tmp_path):
    content = hashlib.sha256(sqlite_file.read_bytes()).digest()
    if content not in _templates:
        template = Throwaway()
        atexit.register(template.drop)
        with closing(_copy_of(sqlite_file, tmp_path)) as source:
            copy(source, template)
        template.close()
        _templates[content] = template.title
    return _templates[content]
