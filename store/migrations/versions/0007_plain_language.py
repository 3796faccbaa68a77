"""offers, answers that can be taken back, times of arrival, and messages that come in parts"""

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

WHEN = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column("received", sa.Column("awaits_rest", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("call", sa.Column("arrives_at", WHEN, nullable=True))
    if op.get_bind().dialect.name == "sqlite":
        # Rebuilding the table, as Alembic would, breaks the keys that point at it.
        op.execute("ALTER TABLE call ADD COLUMN said_id INTEGER CONSTRAINT fk_call_said_id REFERENCES received (id)")
    else:
        op.add_column("call", sa.Column("said_id", sa.Integer(), nullable=True))
        op.create_foreign_key(op.f("fk_call_said_id"), "call", "received", ["said_id"], ["id"])
    _one_for_each_person(
        "offer",
        sa.Column("kind", sa.String(24), nullable=False),
        sa.Column("commands", sa.JSON(), nullable=False),
        sa.Column("is_order", sa.Boolean(), nullable=False),
        sa.Column("made_at", WHEN, nullable=False),
        sa.Column("after_sent", sa.Integer(), nullable=False),
    )
    _one_for_each_person(
        "lastanswer", sa.Column("at", WHEN, nullable=False), sa.Column("changes", sa.JSON(), nullable=False)
    )


def _one_for_each_person(table: str, *columns: sa.schema.SchemaItem) -> None:
    op.create_table(
        table,
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("received_id", sa.Integer(), nullable=False),
        *columns,
        sa.ForeignKeyConstraint(["person_id"], ["person.id"], name=op.f(f"fk_{table}_person_id")),
        sa.ForeignKeyConstraint(["received_id"], ["received.id"], name=op.f(f"fk_{table}_received_id")),
        sa.PrimaryKeyConstraint("person_id", name=op.f(f"pk_{table}")),
    )
