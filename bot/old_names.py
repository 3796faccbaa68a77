"""The Python names that an earlier release documented or exported, and where each lives now."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

MOVED = {
    "bot.app": "bot.runtime.app",
    "bot.engine": "bot.runtime.engine",
    "bot.service": "bot.runtime.service",
    "bot.settings": "bot.runtime.settings",
    "bot.wording": "bot.plan.wording",
    "bot.centre.catching_up": "bot.centre.core.scheduler",
    "bot.centre.deliveries": "bot.centre.channels.deliveries",
    "bot.centre.logs": "bot.centre.core.logs",
    "bot.centre.message": "bot.centre.core.message",
    "bot.centre.post": "bot.centre.core.sending",
    "bot.centre.task_chase": "bot.centre.tasks.task_chase",
    "bot.centre.timers": "bot.centre.core.timers",
    "bot.commands.dispatch": "bot.commands.pipeline.dispatch",
    "bot.commands.intake": "bot.commands.pipeline.intake",
    "bot.commands.replies": "bot.commands.pipeline.replies",
    "bot.commands.running": "bot.commands.pipeline.running",
    "bot.commands.turn": "bot.commands.pipeline.turn",
    # A name inside a module that still exists. A star stands for any.
    "bot.adapters.slack:Slack": "bot.adapters.slack.channel:Slack",
    "bot.adapters.sms:open_gateway": "bot.adapters.sms.channel:connect",
    "bot.adapters.sms:*": "bot.adapters.sms.channel:*",
    "bot.adapters.telegram:Telegram": "bot.adapters.telegram.channel:Telegram",
    "bot.centre.core.scheduler:meet": "bot.centre.core.scheduler:fire",
    "bot.centre.tasks:*": "bot.centre.tasks.tasks:*",
    "bot.errors:Mistake": "bot.errors:UserError",
}
_WITH_OLD_NAMES = {old.partition(":")[0] for old in MOVED if ":" in old}


def _moved_attribute(module: ModuleType, name: str) -> object:
    new = MOVED.get(f"{module.__name__}:{name}") or MOVED.get(f"{module.__name__}:*", "").replace("*", name)
    # Python asks a package for its own submodules before it loads them.
    if not new or name.startswith("_") or PathFinder.find_spec(name, vars(module).get("__path__", [])):
        raise AttributeError(f"module '{module.__name__}' has no attribute '{name}'")
    home, _, attribute = new.partition(":")
    return getattr(import_module(home), attribute)


class _Alias(Loader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


class _WithOldNames(Loader):
    def __init__(self, loader: Loader) -> None:
        self._loader = loader

    def exec_module(self, module: ModuleType) -> None:
        self._loader.exec_module(module)
        vars(module)["__getattr__"] = lambda name: _moved_attribute(module, name)

    def __getattr__(self, name: str) -> object:
        return getattr(self._loader, name)


class Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, _target: object = None) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, _Alias())
        spec = PathFinder.find_spec(name, path) if name in _WITH_OLD_NAMES else None
        if spec and spec.loader:
            spec.loader = _WithOldNames(spec.loader)
        return spec
