"""The timers and listeners that the centre runs on. Nothing registers itself: the runtime lists the modules."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from bot.centre.core.timers import Timer


class Declaration(ABC):
    """A timer, a listener or an escalation policy, at the top level of its module."""

    @abstractmethod
    def register(self, mechanisms: "Mechanisms") -> None: ...


def declared_in(module: ModuleType) -> list[Declaration]:
    return [value for value in vars(module).values() if isinstance(value, Declaration)]


class Mechanisms:
    def __init__(self, modules: Iterable[ModuleType]) -> None:
        self.timers: dict[str, Timer] = {}
        self.listeners: dict[type, list[Callable[[Any, Any], None]]] = defaultdict(list)
        """By kind of event, in the order of their modules."""
        # One module may have imported another's declaration.
        for declaration in {id(each): each for module in modules for each in declared_in(module)}.values():
            declaration.register(self)
