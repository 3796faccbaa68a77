"""The chat language: the pipeline that every message goes through, and a module for each family of commands."""

from bot.commands.registry import FAMILIES

__all__ = ["FAMILIES"]
