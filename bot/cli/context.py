"""Opening the centre that the settings name, for a subcommand."""

from collections.abc import Iterator
from contextlib import contextmanager

from bot.centre.context import Centre
from bot.clock import real_clock
from bot.delivery.contract import SLACK, SMS, TELEGRAM
from bot.engine import Engine
from bot.opening import open_centre
from bot.settings import load_settings


@contextmanager
def open_engine() -> Iterator[Engine]:
    """Whatever it queues is sent by the bot, which may be running meanwhile."""
    settings = load_settings()
    set_up = {TELEGRAM: settings.telegram_bot_token, SLACK: settings.slack_bot_token, SMS: settings.sms_gateway}
    # Only the rate of SMS is ever asked for, to say how long a notice will take.
    channels = {channel: settings.sms_rate for channel, setting in set_up.items() if setting}
    with open_centre(settings) as (plan, database):
        yield Engine(database, plan, real_clock, channels, settings.public_url)


@contextmanager
def reading_centre() -> Iterator[Centre]:
    """For looking only."""
    with open_engine() as engine, engine.reading() as centre:
        yield centre
