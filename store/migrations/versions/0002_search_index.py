"""an index for searching what was received, where the database can make one"""

from contextlib import suppress

from alembic import op
from sqlalchemy.exc import DBAPIError

revision = "0002"
down_revision = "0001"

FORGET = "INSERT INTO search (search, rowid, text) VALUES ('delete', old.id, old.text);"
LEARN = "INSERT INTO search (rowid, text) VALUES (new.id, new.text);"
STATEMENTS = {
    "sqlite": [
        "CREATE VIRTUAL TABLE search USING fts5(text, content=received, content_rowid=id, tokenize=trigram)",
        f"CREATE TRIGGER search_insert AFTER INSERT ON received BEGIN {LEARN} END",
        f"CREATE TRIGGER search_update AFTER UPDATE OF text ON received BEGIN {FORGET} {LEARN} END",
        f"CREATE TRIGGER search_delete AFTER DELETE ON received BEGIN {FORGET} END",
        "INSERT INTO search (search) VALUES ('rebuild')",
    ],
    "postgresql": [
        "CREATE EXTENSION IF NOT EXISTS pg_trgm",
        "CREATE INDEX search ON received USING gin (lower(text) gin_trgm_ops)",
    ],
}


def upgrade() -> None:
    connection = op.get_bind()
    # SQLite before 3.34, or PostgreSQL without the extension, searches the slow way.
    with suppress(DBAPIError), connection.begin_nested():
        for statement in STATEMENTS[connection.dialect.name]:
            connection.exec_driver_sql(statement)
