import re
import signal
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlmodel import select

from bot.centre.exports import chain
from store import Received
from tests.support.databases import on_server
from tests.support.loopback import Platforms, wait_for
from tests.support.process import Program

RATE = 10
STAFF = range(1001, 1061)
CONTROLLER = 101


class Timed(list):
    def append(self, call):
        call.at = time.monotonic()
        super().append(call)


@pytest.fixture
def pair(new, tmp_path):
    """Two bots that started together on a new database, and their platforms."""
    bots = []
    for name in ("one", "two"):
        (tmp_path / name).mkdir()
        bots.append(Program(tmp_path / name))
    platforms = Platforms(bots[0].url, calls=Timed())
    for bot in bots:
        bot.settings |= {name: value for name, value in platforms.settings.items() if name.startswith("TELEGRAM")}
        bot.settings |= {"EOC_DATABASE_URL": new.url, "TELEGRAM_RATE": str(RATE)}
    rows = [f"Controller,controller,{CONTROLLER}", *(f"Officer {number},ops-officer,{number}" for number in STAFF)]
    (tmp_path / "roster.csv").write_text("\n".join(["name,role,telegram", *rows]))
    try:
        with ThreadPoolExecutor() as pool:
            list(pool.map(Program.start, bots))
        assert bots[0]("roster", "import", tmp_path / "roster.csv").returncode == 0
        yield bots, platforms
        assert not [bot.log for bot in bots if "Traceback" in bot.log]
    finally:
        for bot in bots:
            bot.kill()
        platforms.close()


@pytest.mark.parametrize("fault", ["killed", "frozen", "cut off"])
def test_a_call_out_outlives_its_sender_within_the_rate_limit_and_nothing_is_lost(pair, new, fault, record_property):
    bots, platforms = pair

    def called():
        return [call for call in list(platforms.calls) if "Cyclone Ana" in call.text and int(call.to) in STAFF]

    platforms.telegram_says(CONTROLLER, "/activate full Cyclone Ana")
    platforms.expect(CONTROLLER, "confirm")
    platforms.telegram_says(CONTROLLER, "/confirm")
    wait_for(lambda: len(called()) >= 10, "the call-out to begin")
    [sender] = [bot for bot in bots if "Taking on sending by telegram" in bot.log]
    assert sum("Taking on listening to telegram" in bot.log for bot in bots) == 1

    if fault == "cut off":
        on_server(f"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '{new.title}'")
    else:
        sender.process.send_signal(signal.SIGKILL if fault == "killed" else signal.SIGSTOP)
    before_the_fault = {call.to for call in called()}
    reports = [f"Roof off at house {number}" for number in STAFF[:5]]
    for number, report in zip(STAFF, reports, strict=False):
        platforms.telegram_says(number, report)
    wait_for(lambda: len(called()) >= 30, "the call-out to go on")
    if fault == "frozen":
        sender.process.send_signal(signal.SIGCONT)
    if fault != "killed":
        wait_for(lambda: re.search("Giving up .*sending by telegram", sender.log), "the old sender to stop")
    wait_for(lambda: {int(call.to) for call in called()} == set(STAFF), "everyone to be called")
    for number in STAFF[:5]:
        platforms.expect(number, "received")

    times = [call.at for call in platforms.calls if call.to]
    # This server's own lateness can bunch two sends. A second sender would double the count.
    assert max(sum(start <= at < start + 2 for at in times) for start in times) <= 2 * RATE + 2
    # Only what had gone but was not yet recorded may go again. How much that is depends on the machine's speed.
    repeated = {to: count for to, count in Counter(call.to for call in called()).items() if count > 1}
    assert set(repeated.values()) <= {2}
    assert len(repeated.keys() - before_the_fault) <= RATE // 2
    record_property("longest silence", max(b.at - a.at for a, b in zip(called(), called()[1:], strict=False)))
    with new.reading() as session:
        received = session.exec(select(Received).order_by(Received.id)).all()
        assert [(each.id, each.text) for each in received[2:]] == list(enumerate(reports, 3))
        assert chain.verify(session)
