"""The chat language. Each family of commands declares itself on import; /menu lists them in this order."""

from importlib import import_module

FAMILIES = (
    "answers",
    "reports",
    "look_up",
    "call_outs",
    "confirming",
    "tasks",
    "documents",
    "approvals",
    "duty",
    "reminders",
    "roster",
    "menu",
)

for _family in FAMILIES:
    import_module(f"{__name__}.{_family}")
