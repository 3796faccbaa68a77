"""Turns a template's name and some facts into the text that one phone shows."""

from bot.wording.medium import RECORD, Medium
from bot.wording.rendering import Wording

__all__ = ["RECORD", "Medium", "Wording"]
