"""Opening what the settings name: the plan and the database make the engine, which gives the centre."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path

from bot import channels
from bot.centre.core.context import Centre
from bot.clock import real_clock
from bot.plan.loading import bundled_ids, load_plan
from bot.plan.schema import Plan
from bot.runtime.databases import bring_up_to_date, open_database
from bot.runtime.engine import Engine
from bot.runtime.settings import Settings
from store import Database
from store.locks import sole_use


def channels_set_up(settings: Settings) -> list[str]:
    return [name for name, channel in channels.registered().items() if getattr(settings, channel.needs[0].lower())]


def named_plan(settings: Settings) -> Plan:
    return load_plan(settings.need("EOC_PLAN", f"it names your plan file, or one of {', '.join(bundled_ids())}"))


@contextmanager
def open_own_database(settings: Settings, *, to_run: bool = False) -> Iterator[Database]:
    """It is created, or brought up to date, first."""
    with (
        open_database(settings.eoc_database_url.get_secret_value()) as database,
        sole_use(database) if to_run and not database.is_shared else nullcontext(),
    ):
        if database.file and database.revision() is None:
            # It will hold phone numbers, and all that people write.
            for suffix in ("", "-wal", "-shm"):
                with suppress(OSError):
                    Path(f"{database.file}{suffix}").chmod(0o600)
        bring_up_to_date(database)
        yield database


@contextmanager
def open_engine(settings: Settings) -> Iterator[Engine]:
    """Whatever it queues is sent by the bot, which may be running meanwhile."""
    plan = named_plan(settings)
    rates = {name: channels.named(name).rate for name in channels_set_up(settings)}
    with open_own_database(settings) as database:
        yield Engine(database, plan, real_clock, rates, settings.public_url)


@contextmanager
def open_centre(settings: Settings) -> Iterator[Centre]:
    """For looking only."""
    with open_engine(settings) as engine, engine.reading() as centre:
        yield centre
