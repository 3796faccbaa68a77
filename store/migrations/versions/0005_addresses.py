"""one table of addresses, in place of a column for each channel"""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

COLUMNS = {"telegram": "telegram", "slack": "slack", "sms": "phone"}
KEPT = "id, name, name_key, position, agency, groups, language, deputy_for_id, active"


def upgrade() -> None:
    op.create_table(
        "address",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("person_id", sa.Integer(), nullable=False),
        sa.Column("channel", sa.String(), nullable=False),
        sa.Column("value", sa.String(), nullable=False),
        sa.Column("preference", sa.Integer(), nullable=False),
        sa.Column("opted_out", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["person_id"], ["person.id"], name=op.f("fk_address_person_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_address")),
        sa.UniqueConstraint("channel", "value", name=op.f("uq_address_channel_value")),
    )
    op.create_index(op.f("ix_address_person_id"), "address", ["person_id"])
    for preference, (channel, column) in enumerate(COLUMNS.items()):
        op.execute(
            "INSERT INTO address (person_id, channel, value, preference, opted_out) "
            f"SELECT id, '{channel}', {column}, {preference}, {'sms_stopped' if channel == 'sms' else 'false'} "
            f"FROM person WHERE {column} IS NOT NULL ORDER BY id"
        )
    if op.get_bind().dialect.name == "sqlite":
        _rebuild_person()
    else:
        for column in (*COLUMNS.values(), "sms_stopped"):
            op.drop_column("person", column)


def _rebuild_person() -> None:
    """SQLite cannot drop a unique column. The keys that point here are whole again once the rows are put back."""
    op.execute("PRAGMA defer_foreign_keys = ON")
    op.execute(f"CREATE TABLE person_before AS SELECT {KEPT} FROM person")
    op.drop_table("person")
    op.create_table(
        "person",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("name_key", sa.String(), nullable=False),
        sa.Column("position", sa.String(), nullable=True),
        sa.Column("agency", sa.String(), nullable=True),
        sa.Column("groups", sa.JSON(), nullable=False),
        sa.Column("language", sa.String(), nullable=True),
        sa.Column("deputy_for_id", sa.Integer(), nullable=True),
        sa.Column("active", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["deputy_for_id"], ["person.id"], name=op.f("fk_person_deputy_for_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_person")),
    )
    for column in ("agency", "deputy_for_id", "name_key", "position"):
        op.create_index(op.f(f"ix_person_{column}"), "person", [column])
    op.execute(f"INSERT INTO person ({KEPT}) SELECT {KEPT} FROM person_before")
    op.drop_table("person_before")
