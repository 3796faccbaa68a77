"""Keeping one fault from blocking the work behind it."""

import logging
from collections.abc import Callable

from bot.centre.core.context import Centre
from store.trouble import DATABASE_TROUBLE

log = logging.getLogger(__name__)


def survives(centre: Centre, what: str, act: Callable[[], object]) -> bool:
    """Runs `act`, and undoes all of it if it raises."""
    try:
        with centre.session.begin_nested():
            act()
    except DATABASE_TROUBLE:
        raise
    except Exception:
        log.exception("%s failed", what)
        return False
    return True
