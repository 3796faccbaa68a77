"""official warnings, and outages of their feeds"""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

STANDINGS = ("warning", "ending", "expired", "elsewhere", "unreal")
WORDS = (
    "feed",
    "digest",
    "sender",
    "identifier",
    "status",
    "msg_type",
    "refers_to",
    "event",
    "severity",
    "text",
    "area",
)


def upgrade() -> None:
    op.create_table(
        "bulletin",
        sa.Column("id", sa.Integer(), autoincrement=False, nullable=False),
        sa.Column("incident_id", sa.Integer(), nullable=True),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        *(sa.Column(name, sa.String(), nullable=False) for name in WORDS),
        sa.Column("sent_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("standing", sa.Enum(*STANDINGS, name="standing", native_enum=False, length=24), nullable=False),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("current_until", sa.DateTime(timezone=True), nullable=False),
        sa.Column("replaced_by", sa.String(), nullable=True),
        *(sa.Column(name, sa.Boolean(), nullable=False) for name in ("untold", "urgent", "chased")),
        sa.Column("told_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("told_with", sa.String(), nullable=True),
        sa.Column("owner_id", sa.Integer(), nullable=True),
        sa.ForeignKeyConstraint(["incident_id"], ["incident.id"], name=op.f("fk_bulletin_incident_id")),
        sa.ForeignKeyConstraint(["owner_id"], ["person.id"], name=op.f("fk_bulletin_owner_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_bulletin")),
        sa.UniqueConstraint("digest", name=op.f("uq_bulletin_digest")),
    )
    for column in ("identifier", "current_until", "untold", "chased", "told_with"):
        op.create_index(op.f(f"ix_bulletin_{column}"), "bulletin", [column])
    op.create_table(
        "original",
        sa.Column("bulletin_id", sa.Integer(), nullable=False),
        sa.Column("xml", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["bulletin_id"], ["bulletin.id"], name=op.f("fk_original_bulletin_id")),
        sa.PrimaryKeyConstraint("bulletin_id", name=op.f("pk_original")),
    )
    op.create_table(
        "feedoutage",
        sa.Column("feed", sa.String(), nullable=False),
        sa.Column("since", sa.DateTime(timezone=True), nullable=False),
        sa.Column("problem", sa.String(), nullable=False),
        sa.Column("declared", sa.Boolean(), nullable=False),
        sa.PrimaryKeyConstraint("feed", name=op.f("pk_feedoutage")),
    )
