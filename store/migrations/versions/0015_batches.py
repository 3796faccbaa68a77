"""calls whose message has yet to be queued"""

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"


def upgrade() -> None:
    op.add_column("call", sa.Column("owed", sa.String(24), nullable=True))
