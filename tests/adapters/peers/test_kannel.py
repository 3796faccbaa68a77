"""Real Kannel, with the configuration that the manual gives. Its fake SMS centre stands in for the phones."""

import re
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote_from_bytes, unquote_to_bytes

import pytest

from tests.adapters.peers.conftest import installed
from tests.support.loopback import free_port, wait_for

MANUAL = Path(__file__).parents[3] / "docs" / "channels" / "kannel.md"
FIELD, DESK, CONTROLLER = "+12025550110", "+12025550109", "+12025550101"
SECRET = "a secret & more"


class Phones:
    """The far end of the fake SMS centre: one line for each segment, either way."""

    def __init__(self, port):
        self._socket = socket.create_connection(("127.0.0.1", port))
        self.segments = []
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self):
        with suppress(OSError, ValueError):
            self.segments.extend(line.decode().rstrip("\n") for line in self._socket.makefile("rb"))

    def send(self, number, body):
        self._socket.sendall(f"{number} 911 {body}\n".encode())

    def send_in_parts(self, number, text, size):
        parts = [text.encode()[start : start + size] for start in range(0, len(text.encode()), size)]
        for index, part in reversed(list(enumerate(parts, 1))):
            header = bytes([5, 0, 3, 42, len(parts), index])
            self.send(number, f"udh {quote_from_bytes(header)} {quote_from_bytes(part)}")

    def read(self, number, *, unicode):
        """All that one phone was sent, joined. The fake centre does not say which alphabet a joined part is in."""
        bodies = [line.split(" ", 2)[2] for line in list(self.segments) if line.split(" ")[1] == number]
        encoded = [body.rpartition(" ")[2].replace("+", " ") for body in bodies if not body.startswith("text ")]
        joined = b"".join(map(unquote_to_bytes, encoded)).decode("utf-16-be" if unicode else "utf-8", errors="replace")
        return "".join(body[5:] for body in bodies if body.startswith("text ")) + joined

    def expect(self, number, text, *, unicode=False):
        wait_for(lambda: text in self.read(number, unicode=unicode), lambda: f"{text!r} in {self.segments}")


@pytest.fixture
def kannel(rostered, launch, tmp_path):
    """Returns the port that phones connect to."""
    programs = installed("kannel/usr/sbin", "Kannel")
    admin, boxes, sendsms, phones = (free_port() for _ in range(4))
    configuration = re.search(r"```ini\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1]
    link = f"group = smsc\nsmsc = fake\nsmsc-id = fake\nport = {phones}\nour-host = 127.0.0.1\n\n"
    configuration = re.sub(r"group = smsc\n.*?\n\n", link, configuration, flags=re.DOTALL)
    changes = {
        13000: admin,
        13001: boxes,
        13013: sendsms,
        "http://127.0.0.1:8080": rostered.url,
        "/var/spool/kannel": tmp_path,
    }
    changes |= {"WEBHOOK-SECRET": "a+secret+%%26+more", "http-queue-delay = 10": "http-queue-delay = 1"}
    for old, new in changes.items():
        assert str(old) in configuration
        configuration = configuration.replace(str(old), str(new))
    (tmp_path / "kannel.conf").write_text(configuration)
    for folder in ("store", "receipts"):
        (tmp_path / folder).mkdir()
    libraries = ":".join(str(path) for path in programs.parents[1].glob("**/lib/*-linux-gnu"))
    launch(programs / "bearerbox", "-v", "1", "kannel.conf", ready=boxes, LD_LIBRARY_PATH=libraries)
    launch(programs / "smsbox", "-v", "1", "kannel.conf", ready=sendsms, LD_LIBRARY_PATH=libraries)
    rostered.settings |= {
        "SMS_GATEWAY": "kannel",
        "SMS_FROM": "911",
        "SMS_RATE": "50",
        "SMS_WEBHOOK_SECRET": SECRET,
        "KANNEL_URL": f"http://127.0.0.1:{sendsms}/cgi-bin/sendsms",
        "KANNEL_USERNAME": "eocbot",
        "KANNEL_PASSWORD": "SEND-PASSWORD",
    }
    return phones


def test_both_ways_with_joined_parts_unicode_and_receipts(rostered, kannel):
    phones = Phones(kannel)
    # Kannel must keep trying while the bot is down.
    report = "Vavaʻu: ʻoku ʻikai ha vai, mālō. Воды нет. " * 4 + "100% & END"
    phones.send_in_parts(FIELD, report, 120)
    rostered.start()
    phones.expect(FIELD, "R1 received")
    phones.expect(DESK, report, unicode=True)

    long_task = "Check @ £5 [each] " + "house on the beach road, " * 9 + "END"
    phones.send_in_parts(CONTROLLER, f"/task field {long_task}", 150)
    phones.expect(FIELD, long_task)
    phones.send(FIELD, "text ok")
    phones.expect(CONTROLLER, "acknowledged by Field Officer")

    wait_for(lambda: {row["state"] for row in rostered.messages("S")} == {"delivered"}, lambda: rostered.messages("S"))
    assert [row["text"] for row in rostered.messages("R")] == [report, f"/task field {long_task}", "ok"]
    assert "secret" not in rostered.log


def test_what_is_sent_while_its_link_is_down_arrives_once(rostered, kannel, http):
    rostered.start()
    http.get(
        f"{rostered.url}/sms/kannel/inbound", params={"secret": SECRET, "from": FIELD, "text": "Tree down", "id": "1"}
    )
    wait_for(lambda: rostered.log.count("no link to the network") == 2, lambda: rostered.log)
    phones = Phones(kannel)
    wait_for(lambda: {row["state"] for row in rostered.messages("S")} == {"delivered"}, lambda: rostered.messages("S"))
    assert phones.read(FIELD, unicode=False).count("R1 received") == 1


def test_a_text_that_waited_for_the_bot_keeps_its_own_time(rostered, kannel):
    phones = Phones(kannel)
    rostered.advance(hours=3)
    phones.send(CONTROLLER, "text /task field Go")
    rostered.start()
    phones.expect(CONTROLLER, "has only now arrived")


def test_doctor_makes_a_round_trip(rostered, kannel):
    phones = Phones(kannel)
    with ThreadPoolExecutor() as terminal:
        doctor = terminal.submit(rostered, "doctor", "--send", "Field Officer")
        phones.expect(FIELD, "TEST from")
        phones.send(FIELD, "text test")
    assert "Leg 3, back: the reply from Field Officer arrived" in doctor.result().stdout
