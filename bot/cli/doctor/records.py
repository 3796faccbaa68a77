"""Checks on the database and on what it holds."""

import math
import shutil
from collections.abc import Collection, Iterator
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import available_timezones

from sqlmodel import col

from bot.centre.core.context import Centre
from bot.channels import in_writing
from bot.cli.doctor.findings import Finding, fail, note, ok
from bot.plan.schema import Rank
from bot.runtime.unattended import room_needed
from store import Database, Outage, Person, Received, Sent

CLOCK_SLACK = timedelta(minutes=2)
SET_THE_CLOCK = "Set this computer's date, time and zone, and turn on automatic time."


def check_database(database: Database) -> Iterator[Finding]:
    """Raises the database's own error if it cannot be written."""
    url = database.engine.url
    with database.engine.connect() as connection:
        version = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = version_num")
        connection.rollback()
    if url.get_backend_name() != "sqlite":
        yield ok("database", f"{url.database} can be written, and is up to date (version {version}).")
        return
    if url.database in (None, "", ":memory:"):
        yield fail("database", "It is only in memory. Set EOC_DATABASE_URL to a file, like sqlite:///eocbot.db.")
        return
    with database.reading() as session:
        integrity = session.connection().exec_driver_sql("PRAGMA integrity_check(1)").scalar()
    path = Path(str(url.database)).resolve()
    free, needed = shutil.disk_usage(path.parent).free // 1_000_000, math.ceil(room_needed(path) / 1_000_000)
    if integrity != "ok":
        yield fail("database", f"{path} is damaged. Stop the bot, keep a copy of it, and restore a backup.")
    elif free < needed:
        yield fail("database", f"Only {free:,} MB is free beside {path}. Free at least {needed:,} MB.")
    else:
        yield ok(
            "database", f"{path} is sound, can be written and is up to date (version {version}). {free:,} MB free."
        )


def reachable_on(person: Person, channels: Collection[str]) -> dict[str, str]:
    return {channel: address for channel, address in person.usable_addresses.items() if channel in in_writing(channels)}


def check_roster(centre: Centre, channels: Collection[str]) -> Iterator[Finding]:
    people = centre.all(Person, col(Person.active))
    roles = [role for role, position in centre.plan.positions.items() if position.rank == Rank.CONTROLLER]
    controllers = [person for person in people if person.position in roles]
    import_it = "in your roster file, and run: eocbot roster import FILE"
    if not controllers:
        yield fail("roster", f"There is no controller. Give someone the role {' or '.join(roles)} {import_it}")
    elif reached := [person.name for person in controllers if reachable_on(person, channels)]:
        yield ok("roster", f"{len(people):,} listed. Controllers within reach: {', '.join(reached)}.")
    elif "telegram" in channels and any(person.phone for person in controllers):
        yield note("roster", "No controller has joined yet. With the bot running, open it in Telegram and press Start.")
    else:
        yield fail("roster", f"No channel reaches a controller. Set one up, or put their phone or Slack id {import_it}")


def check_outages(centre: Centre, channels: Collection[str]) -> Iterator[Finding]:
    for outage in centre.all(Outage, col(Outage.channel).in_(channels)):
        yield note(outage.channel, "The bot last found this channel down. Try it with: eocbot doctor --send NAME")


def check_clock(centre: Centre) -> Iterator[Finding]:
    def local(moment: datetime) -> str:
        return f"{moment.astimezone(centre.plan.timezone):%Y-%m-%d %H:%M}"

    newest = max((row.created_at for row in (centre.last(Received), centre.last(Sent)) if row), default=centre.now)
    if newest > centre.now + CLOCK_SLACK:
        yield fail("clock", f"It says {local(centre.now)}, yet a record is dated {local(newest)}. {SET_THE_CLOCK}")
    else:
        yield ok("clock", f"It is {local(centre.now)} in {centre.plan.timezone}. Check that against your watch.")


def check_zone_data() -> Iterator[Finding]:
    if not available_timezones():
        yield fail("clock", "This computer has no time zone data. Run: pip install --force-reinstall tzdata")
