"""What the tests of backups share, on either kind of database."""

from contextlib import closing

from sqlmodel import SQLModel
from typer.testing import CliRunner

from bot.cli import app
from bot.delivery.arrivals import Upload
from bot.errors import UserError
from store import Database

PHOTO = bytes(range(256))


def eocbot(url, *arguments):
    """What the command says, or its mistake after `refused:`."""
    settings = {"EOC_DATABASE_URL": str(url), "EOC_PLAN": "tonga-ieoc"}
    try:
        return CliRunner().invoke(app, list(map(str, arguments)), env=settings, catch_exceptions=False).output
    except UserError as mistake:
        return f"refused: {mistake}"


def have_a_night(eoc):
    """Leaves a value of every type, a link to a later row, a photo, and a message in the queue."""
    eoc.confirmed("Controller: /activate full Cyclone Ana")
    eoc.sends(
        "Day Officer",
        "École roof off 🌀",
        uploads=(Upload("photo", "handle", size=256),),
        latitude=-19.8,
        longitude=-174.35,
    )
    eoc.stage.engine.fetched(eoc.stage.engine.next_to_fetch("telegram")[0], PHOTO)
    eoc("Controller: /sitrep impacts 12 roofs lost", "Controller: /remind me 10m Read the gauge; every: 90m")
    eoc("! down telegram", "Controller: /task police Close the wharf road")
    with eoc.stage.database.transaction() as session:
        session.connection().exec_driver_sql("UPDATE person SET deputy_for_id = 14 WHERE id = 8")


def records(url):
    """Every row, and which of its values are SQL's null rather than JSON's."""
    with closing(Database(url)) as database, database.snapshot() as connection:
        return {
            name: connection.execute(
                table.select().add_columns(*(each.is_(None) for each in table.c)).order_by(*table.primary_key)
            ).all()
            for name, table in SQLModel.metadata.tables.items()
        }


def write_old(database, revision):
    database.migrate(revision)
    with database.slow_transaction() as connection:
        connection.exec_driver_sql("INSERT INTO channellink VALUES ('telegram', 'from long ago')")
    database.close()
