"""Reading the centre's own records under the plan that is being checked."""

from contextlib import AbstractContextManager
from pathlib import Path

from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

from bot.centre.core.context import Centre
from bot.runtime.settings import Settings
from bot.runtime.startup import open_centre


def database_exists(settings: Settings) -> bool:
    try:
        url = make_url(settings.eoc_database_url.get_secret_value())
    except (ArgumentError, ValueError):
        return False
    return url.get_backend_name() != "sqlite" or Path(url.database or "").is_file()


def centre_under(plan_name: str, settings: Settings) -> AbstractContextManager[Centre]:
    return open_centre(settings.model_copy(update={"eoc_plan": plan_name}))
