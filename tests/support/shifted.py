"""`eocbot`, with its clock as far ahead as the file `ahead` says, so that a test need not wait for 16:00."""

import os
from datetime import UTC, datetime, timedelta
from pathlib import Path

import bot.clock

if __name__ == "__main__":
    bot.clock.real_clock = lambda: datetime.now(UTC) + timedelta(seconds=float(Path("ahead").read_text()))

    import bot.delivery.health
    import bot.delivery.sender
    import bot.runtime.service
    import store.sqlite
    from bot.cli import main

    bot.runtime.service.SWEEP_SECONDS = bot.runtime.service.PROBE_SECONDS = 0.2
    bot.delivery.sender.SEND_SECONDS = float(os.environ.get("TEST_SEND_SECONDS", bot.delivery.sender.SEND_SECONDS))
    if os.environ.get("TEST_QUICK_SLACK"):
        import bot.adapters.slack.channel as slack

        slack.RETRY_SECONDS, slack.STALE_ADDRESS_SECONDS = 0.2, 1
    if os.environ.get("TEST_IMPATIENT"):
        bot.runtime.service.RETRY_SECONDS, bot.delivery.health.QUIET_SECONDS = 0.1, 0.5
        store.sqlite.WAIT_SECONDS = 0.1
    if least := os.environ.get("TEST_LEAST_FREE_BYTES"):
        import bot.runtime.unattended

        bot.runtime.unattended.LEAST_FREE_BYTES = int(least)
    main()
