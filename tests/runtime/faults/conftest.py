import pytest

from tests.support.loopback import KANNEL_PASSWORD, SLACK_SECRET, SLACK_TOKEN, SMS_SECRET, TELEGRAM_TOKEN


@pytest.fixture
def bot(rostered, platforms):
    """The live bot at 09:00, quick to give up on its database. Whatever befalls it, no secret is logged."""
    rostered.settings["TEST_IMPATIENT"] = "yes"
    rostered.advance(days=1)
    rostered.advance_to(9, 0)
    yield rostered.start()
    for unwanted in (TELEGRAM_TOKEN, SLACK_TOKEN, SLACK_SECRET, SMS_SECRET, KANNEL_PASSWORD, " broke"):
        assert unwanted not in rostered.log
