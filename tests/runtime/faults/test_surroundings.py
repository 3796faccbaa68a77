"""One running bot, while its platforms, its database and its clock fail in turn."""

import resource
import socket
import sqlite3
import threading
from contextlib import closing

import pytest

from bot.web.server import LARGEST_BODY, LONGEST_LINE
from tests.runtime.faults.looking import failing, get, metric, query, until_idle
from tests.support.loopback import SMS_SECRET, refusal, wait_for

CONTROLLER, DESK, POLICE, HEALTH, FIELD = 101, 109, 111, "U113", "+12025550110"


def status_of(bot, request):
    with socket.create_connection(("127.0.0.1", int(bot.url.rpartition(":")[2])), timeout=30) as connection:
        connection.sendall(request.encode())
        return int(connection.recv(100).split()[1])


def test_failing_platforms_and_a_jumping_clock_lose_nothing_and_leave_it_healthy(bot, platforms):
    platforms.faults[HEALTH].append(refusal(429, {"ok": False, "error": "ratelimited"}, **{"Retry-After": "1"}))
    platforms.faults[FIELD].extend([refusal(429, {}), slow := threading.Event()])
    platforms.slack_says(HEALTH, "Clinic open")
    platforms.sms_says(FIELD, "Tree down")
    platforms.expect(HEALTH, "R1 received")
    platforms.expect(FIELD, "R2 received")
    platforms.telegram_says(CONTROLLER, "/task police Patrol")
    platforms.expect(POLICE, "Patrol")
    assert not failing(bot)
    slow.set()
    until_idle(bot)
    assert len(platforms.sent(FIELD)) == len(platforms.sent(HEALTH)) == 1

    platforms.telegram_says(CONTROLLER, "/activate full Ana")
    platforms.expect(CONTROLLER, "/confirm")
    platforms.down |= {"slack", "sms"}
    platforms.sms_says(FIELD, "Roof off")
    platforms.slack_says(HEALTH, "Clinic shut")
    for channel in ("sms", "slack"):
        wait_for(lambda channel=channel: metric(bot, "sending_outage_seconds", channel), "an outage")
        assert metric(bot, "outbox_waiting", channel) == 1
        assert metric(bot, "outbox_oldest_seconds", channel) > 0
    assert not failing(bot)
    assert not any(private in get(bot, "/metrics").text for private in (FIELD[1:], "Roof", "Officer"))

    bot.advance(hours=-3)
    platforms.expect(DESK, "clock has gone back")
    platforms.down.clear()
    platforms.expect(FIELD, "R5 received")
    platforms.expect(HEALTH, "R6 received")
    platforms.telegram_says(CONTROLLER, "/confirm")
    bot.advance(minutes=10)
    platforms.expect("+12025550111", "Patrol")
    bot.advance(hours=8)
    platforms.expect("+12025550112", "Patrol")
    platforms.expect(CONTROLLER, "still not acknowledged")
    assert len(platforms.sent(CONTROLLER, "acknowledged")) == 1
    assert not query(bot, "SELECT id FROM incident")

    # The body is never sent, so the refusal cannot have waited for it.
    assert (
        status_of(bot, f"POST /slack/events HTTP/1.1\r\nHost: x\r\nContent-Length: {LARGEST_BODY + 1}\r\n\r\n") == 413
    )
    assert (
        status_of(bot, f"GET /sms/kannel/inbound?secret={SMS_SECRET}&text={'x' * LONGEST_LINE} HTTP/1.1\r\n\r\n") == 400
    )


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="only Linux can limit another process's files")
def test_while_the_database_is_locked_full_gone_or_replaced_webhooks_refuse_and_health_fails(bot, platforms):
    file, aside = bot.folder / "eocbot.db", bot.folder / "aside"

    def refuses(report):
        assert platforms.sms_says(FIELD, report, id=report).status_code == 503
        assert platforms.slack_says(HEALTH, report).status_code >= 500
        assert failing(bot) == ["database"]
        assert metric(bot, "working", "database") == 0

    def recovers(report):
        wait_for(lambda: not failing(bot), "health to return")
        assert platforms.sms_says(FIELD, report, id=report).status_code == 200
        platforms.expect(DESK, report)
        until_idle(bot)

    with closing(sqlite3.connect(file)) as other:
        other.execute("BEGIN IMMEDIATE")
        refuses("Locked")
    recovers("Locked")

    usual = resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, (20_000, usual[1]))
    refuses("Full")
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, usual)
    recovers("Full")

    file.rename(aside)
    refuses("Gone")
    assert not file.exists()
    file.touch()
    refuses("Gone")
    assert file.stat().st_size == 0
    aside.replace(file)
    recovers("Gone")
    assert query(bot, "SELECT id, text FROM received") == [(1, "Locked"), (2, "Full"), (3, "Gone")]
