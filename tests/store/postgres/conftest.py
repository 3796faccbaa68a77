import pytest

from tests.support.databases import SERVER, Throwaway


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    assert SERVER, "these need a server: run .ci/postgres"
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def new():
    """A database without tables."""
    database = Throwaway()
    yield database
    database.drop()
