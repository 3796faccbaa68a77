"""The chat language. Each family of commands declares itself on import."""

from importlib import import_module

from bot.commands.registry import FAMILIES

for _family in FAMILIES:
    import_module(f"{__name__}.{_family}")
