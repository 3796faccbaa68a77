"""the incident that each person has chosen, and that each wall shows; news that waits to go as one message"""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def _key(table: str, column: str, target: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [f"{target}.id"], name=op.f(f"fk_{table}_{column}"))


def upgrade() -> None:
    key = "CONSTRAINT fk_walllink_incident_id REFERENCES incident (id)"
    op.execute(f"ALTER TABLE walllink ADD COLUMN incident_id INTEGER {key}")
    op.create_table(
        "chosenincident",
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=False),
        *(_key("chosenincident", "person_id", "person"), _key("chosenincident", "incident_id", "incident")),
        sa.PrimaryKeyConstraint("person_id", name=op.f("pk_chosenincident")),
    )
    op.create_table(
        "news",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("about", sa.String(), nullable=False),
        sa.Column("waiting_text", sa.String(), nullable=True),
        *(_key("news", "person_id", "person"), _key("news", "incident_id", "incident")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_news")),
    )
