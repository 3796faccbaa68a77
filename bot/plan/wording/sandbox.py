"""The environments that templates run in. A centre's own can read the facts, and do nothing else."""

import inspect
import zlib
from contextlib import suppress
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from typing import Any, TypeVar

from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, pass_context
from jinja2.bccache import Bucket
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context, LoopContext
from jinja2.sandbox import ImmutableSandboxedEnvironment
from sqlmodel import Session

import templates
from bot.plan.wording import phrases
from bot.plan.wording.translations import for_reader

Kind = TypeVar("Kind", bound=Environment)

FOLDERS = [templates.FOLDER / "chat", templates.FOLDER / "documents"]
_PLAIN = (str, list, tuple, dict, date, timedelta, Decimal, LoopContext)
_LOOK_UPS = {"title_of", "mode_title", "covering"}
_PADDING = {"center", "ljust", "rjust", "zfill", "expandtabs"}


class ReadersEnvironment(Environment):
    """Gives each attribute in the reader's language, and under their veil."""

    def getattr(self, obj: Any, attribute: str) -> Any:
        return for_reader(obj, attribute, super().getattr(obj, attribute))


class _Sandbox(ReadersEnvironment, ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset(["*", "**"])

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        return not isinstance(value, Session) and super().is_safe_attribute(obj, attr, value)

    def is_safe_callable(self, obj: Any) -> bool:
        """Records have methods that change them, so only those of plain values may be called."""
        name = getattr(obj, "__name__", "")
        plain = isinstance(getattr(obj, "__self__", None), _PLAIN) and name not in _PADDING
        return plain or name in _LOOK_UPS or any(obj is function for function in self.globals.values())

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        if operator == "**" or any(isinstance(side, str | list | tuple) for side in (left, right)):
            raise SecurityError("a template may not repeat text, or raise to a power")
        return super().call_binop(context, operator, left, right)


@pass_context
def _use(context: Context, name: str, /, **facts: Any) -> str:
    """Another block, with the same facts and any more."""
    return str(context["_render"](name, {**context.get_all(), **facts}))


def _equipped(kind: type[Kind], **options: Any) -> Kind:
    environment = kind(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True, auto_reload=False, **options)
    environment.globals = {"use": _use, **phrases.FUNCTIONS}
    environment.filters |= phrases.FILTERS
    return environment


class _Compiled(FileSystemBytecodeCache):
    def dump_bytecode(self, bucket: Bucket) -> None:
        # A full disk must not stop a message.
        with suppress(OSError):
            super().dump_bytecode(bucket)


def _cache() -> _Compiled | None:
    """Compiling every template takes a second or two, so it is kept in this user's own temporary folder."""
    filters = zlib.crc32(inspect.getsource(phrases).encode())
    try:
        return _Compiled(pattern=f"eocbot-{filters}-%s")
    except (OSError, RuntimeError):
        return None


@cache
def built_in() -> Environment:
    return _equipped(ReadersEnvironment, loader=FileSystemLoader(FOLDERS), bytecode_cache=_cache())


@cache
def own() -> Environment:
    return _equipped(_Sandbox)
