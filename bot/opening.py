"""Opening the plan and the database that the settings name."""

from collections.abc import Iterator
from contextlib import contextmanager

from alembic.util import CommandError
from sqlalchemy.exc import ArgumentError, DBAPIError

from bot.errors import Mistake
from bot.plan.loading import bundled_ids, load_plan
from bot.plan.schema import Plan
from bot.settings import Settings
from store import Database


@contextmanager
def open_centre(settings: Settings) -> Iterator[tuple[Plan, Database]]:
    """The database is created, or brought up to date, first."""
    plan = load_plan(settings.need("EOC_PLAN", f"it names your plan file, or one of {', '.join(bundled_ids())}"))
    try:
        database = Database(settings.eoc_database_url.get_secret_value())
    except (ArgumentError, ValueError):
        raise Mistake("EOC_DATABASE_URL is not a database address like sqlite:///eocbot.db.") from None
    except ModuleNotFoundError as error:
        raise Mistake(f"EOC_DATABASE_URL needs the Python package {error.name}, which is not installed.") from None
    try:
        database.migrate()
        yield plan, database
    except CommandError:
        raise Mistake(f"{database.engine.url} was written by a newer eocbot. Upgrade this one.") from None
    except DBAPIError as error:
        raise Mistake(f"Cannot use the database {database.engine.url}: {error.orig}.") from None
    finally:
        database.close()
