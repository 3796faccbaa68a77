import random
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import httpx

from bot.centre.exports import chain
from store import Database
from tests.runtime.faults.looking import query, until_idle
from tests.support.loopback import wait_for

CONTROLLER, NATIONAL, PLANNING, FIELD = 101, 117, "U106", "+12025550110"
REPORTS = {f"House {number} is flooded": f"+120255501{10 + number % 5}" for number in range(20)}


def test_killed_at_any_moment_it_loses_nothing_and_repeats_only_what_was_in_flight(bot, platforms):
    chance, accepted, may_repeat = random.Random(8), set(), Counter()

    def crash(act, count, more):
        target = count() + chance.randint(1, more)
        act()
        wait_for(lambda: count() >= target, "the moment to kill")
        bot.kill()
        # An address has one send in flight at most, and it is still queued.
        may_repeat.update(row[0] for row in query(bot, "SELECT DISTINCT address FROM sent WHERE state = 'queued'"))

    def sends():
        return [call for call in list(platforms.calls) if call.to and call.text]

    def text(report):
        with suppress(httpx.TransportError):
            if platforms.sms_says(REPORTS[report], report, id=report).is_success:
                accepted.add(report)

    def kept():
        return [words for (words,) in query(bot, "SELECT text FROM received WHERE text LIKE 'House%'")]

    for batch in (list(REPORTS)[:10], list(REPORTS)[10:]):
        with ThreadPoolExecutor(2) as gateway:
            crash(lambda batch=batch, gateway=gateway: gateway.map(text, batch), lambda: len(accepted), 6)
        assert accepted <= set(kept())
        bot.start()
        # A gateway sends again even what was accepted, if it missed the answer.
        for report in batch:
            text(report)
    until_idle(bot)

    platforms.telegram_says(CONTROLLER, "/activate full Cyclone Ana")
    platforms.expect(CONTROLLER, "/confirm")
    crash(lambda: platforms.telegram_says(CONTROLLER, "/confirm"), lambda: len(sends()), 8)
    bot.start()
    until_idle(bot)
    crash(lambda: bot.advance(minutes=5), lambda: len(sends()), 8)
    bot.start()
    platforms.slack_command(PLANNING, "sitrep impacts 12 roofs lost")
    platforms.slack_command(PLANNING, "sitrep submit")
    platforms.expect(CONTROLLER, "/approve D1")
    until_idle(bot)
    crash(lambda: platforms.telegram_says(CONTROLLER, "/approve D1"), lambda: len(sends()), 2)
    bot.start()
    platforms.expect(NATIONAL, "12 roofs lost")
    until_idle(bot)

    # SIGTERM waits for a slow answer, so that the next run has nothing to repeat.
    platforms.faults[FIELD].append(answer := threading.Event())
    platforms.sms_says(FIELD, "/help now")
    wait_for(lambda: not platforms.faults[FIELD], "the reply to be in flight")
    bot.process.terminate()
    threading.Timer(0.3, answer.set).start()
    assert bot.process.wait(30) == 0
    assert not query(bot, "SELECT id FROM sent WHERE state NOT IN ('sent', 'withdrawn')")

    assert sorted(kept()) == sorted(REPORTS)
    assert query(bot, "SELECT state, count(*) FROM received GROUP BY state") == [("handled", len(REPORTS) + 6)]
    assert query(bot, "SELECT count(*) FROM document WHERE issued IS NOT NULL") == [(1,)]
    for table in ("received", "sent"):
        assert query(bot, f"SELECT max(id) - count(*) FROM {table}") == [(0,)]
    called = query(bot, "SELECT value FROM address JOIN call USING (person_id) WHERE ref = 'N1' AND channel = 'sms'")
    assert len(called) > 10
    assert all(platforms.sent(phone, "FULL ACTIVATION") for (phone,) in called)
    once = dict(query(bot, "SELECT address, sum(parts_sent) FROM sent WHERE attachment_id IS NULL GROUP BY address"))
    arrived = Counter(call.to for call in sends() if call.method != "sendDocument")
    assert all(0 <= arrived[address] - count <= may_repeat[address] for address, count in once.items())
    with closing(Database.in_file(bot.folder / "eocbot.db")) as database, database.reading() as session:
        assert chain.verify(session)
