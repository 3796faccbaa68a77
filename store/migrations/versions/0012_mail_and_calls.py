"""what a platform says of a message: automatic, unproved or in parts; whole e-mails; a mailbox's bookmark"""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    for table, column in (("received", "automatic"), ("received", "unproved"), ("attachment", "is_original")):
        op.add_column(table, sa.Column(column, sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("received", sa.Column("part", sa.String(), nullable=True))
    op.add_column("mark", sa.Column("place", sa.String(), nullable=False, server_default=""))
