"""The chat language. Each family of commands declares itself on import; /menu lists them in this order."""

# isort: off
from bot.commands import answers, reports, call_outs, confirming, tasks, documents, duty, reminders, look_up, menu

__all__ = [
    "answers",
    "call_outs",
    "confirming",
    "documents",
    "duty",
    "look_up",
    "menu",
    "reminders",
    "reports",
    "tasks",
]
