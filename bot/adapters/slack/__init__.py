"""Slack, by Socket Mode or over HTTP."""

from bot.adapters.slack.channel import Slack

__all__ = ["Slack"]
