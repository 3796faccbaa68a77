"""Programs written by others, which `.ci/install-peers` installs. Each runs on loopback, for one test."""

import socket
import subprocess
from pathlib import Path

import httpx
import pytest

from tests.support.loopback import wait_for

PEERS = Path(__file__).parents[3] / ".peers"


def installed(path, name):
    if not (PEERS / path).exists():
        pytest.skip(f"{name} is not installed; .ci/install-peers installs it")
    return PEERS / path


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture
def launch(tmp_path):
    started, log = [], tmp_path / "peers.log"

    def launch(*command, ready, **environment):
        with log.open("a") as output:
            started.append(subprocess.Popen(command, cwd=tmp_path, env=environment, stdout=output, stderr=output))
        wait_for(lambda: _is_listening(ready), lambda: f"{command[0]}:\n{log.read_text(errors='replace')[-2000:]}")

    yield launch
    for process in started:
        process.kill()
        process.wait()


@pytest.fixture
def http():
    with httpx.Client(trust_env=False, timeout=30) as client:
        yield client
