"""Reading the centre's own records under the plan that is being checked."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

from bot.centre.context import Centre
from bot.clock import real_clock
from bot.engine import Engine
from bot.opening import open_centre
from bot.settings import Settings


def database_exists(settings: Settings) -> bool:
    try:
        url = make_url(settings.eoc_database_url.get_secret_value())
    except (ArgumentError, ValueError):
        return False
    return url.get_backend_name() != "sqlite" or Path(url.database or "").is_file()


@contextmanager
def centre_under(plan_name: str, settings: Settings) -> Iterator[Centre]:
    with open_centre(settings.model_copy(update={"eoc_plan": plan_name})) as (plan, database):
        engine = Engine(database, plan, real_clock, {}, settings.public_url)
        with engine.reading() as centre:
            yield centre
