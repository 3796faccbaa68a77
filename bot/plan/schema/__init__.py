"""What a plan file may say. docs/plan.md describes each key for the people who write plans."""

from bot.plan.schema.boards import Board, BoardField, FieldType, Total, View
from bot.plan.schema.checklists import Announcement, Checklist, Outcome, PlannedStep, Timeline
from bot.plan.schema.documents import HANDOVER, BoardUpdate, Fill, Form, Rhythm, Section
from bot.plan.schema.people import ALL, PUBLIC, STAFF, STAKEHOLDER, Authority, Empowered, Position, Rank
from bot.plan.schema.plan import Plan
from bot.plan.schema.publishing import AlertTerms
from bot.plan.schema.values import Titled, find_id
from bot.plan.schema.words import ENGLISH, WordingFile
from bot.plan.schema.work import Brief, Mode

__all__ = [
    "ALL",
    "ENGLISH",
    "HANDOVER",
    "PUBLIC",
    "STAFF",
    "STAKEHOLDER",
    "AlertTerms",
    "Announcement",
    "Authority",
    "Board",
    "BoardField",
    "BoardUpdate",
    "Brief",
    "Checklist",
    "Empowered",
    "FieldType",
    "Fill",
    "Form",
    "Mode",
    "Outcome",
    "Plan",
    "PlannedStep",
    "Position",
    "Rank",
    "Rhythm",
    "Section",
    "Timeline",
    "Titled",
    "Total",
    "View",
    "WordingFile",
    "find_id",
]
