"""acting and the rota; steps that each function closes; a cost's agency; a visitor's reason and badge"""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def _key(table: str, column: str, target: str = "person") -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [f"{target}.id"], name=op.f(f"fk_{table}_{column}"))


def upgrade() -> None:
    # Rebuilding a table, as Alembic would on SQLite, breaks the triggers that index it.
    for table in ("event", "logentry"):
        key = f"CONSTRAINT fk_{table}_acting_for_id REFERENCES person (id)"
        op.execute(f"ALTER TABLE {table} ADD COLUMN acting_for_id INTEGER {key}")
    op.add_column("cost", sa.Column("agency", sa.String(), nullable=True))
    op.add_column("step", sa.Column("owing", sa.JSON(), nullable=False, server_default="[]"))
    for column in ("reason", "badge"):
        op.add_column("visit", sa.Column(column, sa.String(), nullable=False, server_default=""))
    op.create_table(
        "acting",
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("holder_id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("exercise", sa.Boolean(), nullable=False),
        sa.Column("since", sa.DateTime(timezone=True), nullable=False),
        *(_key("acting", "person_id"), _key("acting", "holder_id"), _key("acting", "incident_id", "incident")),
        sa.PrimaryKeyConstraint("person_id", name=op.f("pk_acting")),
        sa.UniqueConstraint("holder_id", name=op.f("uq_acting_holder_id")),
    )
    op.create_table(
        "rotaentry",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("position", sa.String(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("day", sa.Date(), nullable=True),
        sa.Column("weekday", sa.Integer(), nullable=True),
        sa.Column("notice_id", sa.Integer(), nullable=True),
        sa.Column("agreed", sa.Boolean(), nullable=False),
        *(_key("rotaentry", "person_id"), _key("rotaentry", "notice_id", "notice")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_rotaentry")),
    )
    op.create_index(op.f("ix_rotaentry_position"), "rotaentry", ["position"])
    op.create_table(
        "oncall",
        sa.Column("position", sa.String(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        _key("oncall", "person_id"),
        sa.PrimaryKeyConstraint("position", name=op.f("pk_oncall")),
    )
