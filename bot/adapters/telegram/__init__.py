"""Telegram, by long polling."""

from bot.adapters.telegram.channel import Telegram

__all__ = ["Telegram"]
