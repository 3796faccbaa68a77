"""Turns a template's name and some facts into the text that one phone shows."""

from bot.plan.wording.medium import RECORD, Medium
from bot.plan.wording.rendering import Wording

__all__ = ["RECORD", "Medium", "Wording"]
