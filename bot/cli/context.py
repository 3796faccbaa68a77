"""Opening the centre that the settings name, for a subcommand."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.centre.context import Centre
from bot.clock import real_clock
from bot.engine import Engine
from bot.opening import open_centre
from bot.settings import load_settings


@contextmanager
def reading_centre() -> Iterator[Centre]:
    """For looking only. The bot may be running meanwhile."""
    settings = load_settings()
    with open_centre(settings) as (plan, database):
        engine = Engine(database, plan, real_clock, {}, settings.public_url)
        with engine.reading() as centre:
            yield centre
