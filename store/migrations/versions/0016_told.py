"""a notice keeps its words for those who are only told"""

import sqlalchemy as sa
from alembic import op

revision = "0016"
down_revision = "0015"


def upgrade() -> None:
    op.add_column("notice", sa.Column("told", sa.JSON(), nullable=False, server_default="{}"))
