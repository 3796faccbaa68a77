"""messages that are at a gateway or were given back, and how far each platform has been collected"""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"

WHEN = sa.DateTime(timezone=True)


def upgrade() -> None:
    for table, column in (("sent", "resends"), ("part", "resend")):
        op.add_column(table, sa.Column(column, sa.Integer(), nullable=False, server_default="0"))
    for table, column in (("sent", "overtaken"), ("part", "at_gateway"), ("outage", "past_gateway")):
        op.add_column(table, sa.Column(column, sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("outage", sa.Column("declared_at", WHEN, nullable=True))
    op.create_table(
        "mark",
        sa.Column("source", sa.String(), nullable=False),
        sa.Column("began_at", WHEN, nullable=False),
        sa.Column("reached_at", WHEN, nullable=False),
        sa.Column("ignored", sa.JSON(), nullable=False),
        sa.PrimaryKeyConstraint("source", name=op.f("pk_mark")),
    )
