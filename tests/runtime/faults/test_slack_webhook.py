import asyncio
import json
import time

import pytest
from aiohttp import web
from aiohttp.test_utils import TestClient, TestServer
from slack_sdk.signature import SignatureVerifier

from bot.adapters.slack.channel import Slack
from bot.delivery.arrivals import Unavailable
from bot.runtime.settings import Settings
from tests.support.loopback import SLACK_SECRET, SLACK_TOKEN

MESSAGE = {"type": "message", "channel": "D1", "channel_type": "im", "user": "U1", "text": "Roof off", "ts": "1.1"}


async def status_when_storing_raises(error):
    async def intake(*_arrivals):
        raise error

    settings = Settings(
        slack_bot_token=SLACK_TOKEN, slack_signing_secret=SLACK_SECRET, slack_api_url="http://127.0.0.1/"
    )
    slack, app = Slack(settings, intake), web.Application()
    app.add_routes(slack.routes)
    body, stamp = json.dumps({"type": "event_callback", "team_id": "T1", "event": MESSAGE}), str(int(time.time()))
    signature = SignatureVerifier(SLACK_SECRET).generate_signature(timestamp=stamp, body=body)
    headers = {"Content-Type": "application/json", "X-Slack-Request-Timestamp": stamp, "X-Slack-Signature": signature}
    try:
        async with TestClient(TestServer(app)) as client:
            return (await client.post("/slack/events", data=body, headers=headers)).status
    finally:
        await slack.close()


@pytest.mark.parametrize(("error", "status", "traced"), [(Unavailable, 503, False), (ZeroDivisionError, 500, True)])
def test_slack_is_left_to_try_again_and_only_the_bots_own_fault_logs_a_traceback(caplog, error, status, traced):
    assert asyncio.run(status_when_storing_raises(error)) == status
    assert ("Traceback" in caplog.text) == traced
