"""a rank for each report, reports that are joined or taken, and questions that wait for an answer"""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

WHEN = sa.DateTime(timezone=True)


def upgrade() -> None:
    op.add_column("received", sa.Column("score", sa.Integer(), nullable=False, server_default="0"))
    op.add_column("received", sa.Column("raised_by", sa.String(), nullable=False, server_default=""))
    op.add_column("received", sa.Column("taken_at", WHEN, nullable=True))
    # Rebuilding the table, as Alembic would on SQLite, breaks the keys that point at it.
    for column, target in (("joined_id", "received"), ("taker_id", "person")):
        key = f"CONSTRAINT fk_received_{column} REFERENCES {target} (id)"
        op.execute(f"ALTER TABLE received ADD COLUMN {column} INTEGER {key}")
    op.create_index(op.f("ix_received_joined_id"), "received", ["joined_id"])
    op.execute("UPDATE received SET score = CASE WHEN person_id IS NULL THEN 10 ELSE 210 END WHERE urgent")
    keys = {"incident_id": "incident", "asker_id": "person", "person_id": "person", "report_id": "received"}
    op.create_table(
        "question",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("ref", sa.String(), nullable=False),
        sa.Column("kind", sa.String(24), nullable=False),
        sa.Column("stranger", sa.String(), nullable=True),
        sa.Column("text", sa.String(), nullable=False),
        sa.Column("asked_at", WHEN, nullable=False),
        *(sa.Column(column, sa.Integer(), nullable=column != "asker_id") for column in keys),
        *(
            sa.ForeignKeyConstraint([column], [f"{target}.id"], name=op.f(f"fk_question_{column}"))
            for column, target in keys.items()
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_question")),
    )
    for column in ("ref", "stranger"):
        op.create_index(op.f(f"ix_question_{column}"), "question", [column])
