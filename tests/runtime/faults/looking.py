"""What can be seen of a running bot from outside."""

import sqlite3
from contextlib import closing

import httpx
from prometheus_client.parser import text_string_to_metric_families

from tests.support.loopback import wait_for

_HTTP = httpx.Client(trust_env=False, timeout=30, headers={"Connection": "close"})


def get(bot, path):
    return _HTTP.get(bot.url + path)


def failing(bot):
    answer = get(bot, "/healthz")
    assert answer.status_code == (503 if answer.json()["failing"] else 200)
    return answer.json()["failing"]


def metric(bot, name, label=None):
    samples = (each for family in text_string_to_metric_families(get(bot, "/metrics").text) for each in family.samples)
    [value] = [
        each.value for each in samples if each.name == f"eocbot_{name}" and label in (None, *each.labels.values())
    ]
    return value


def query(bot, sql):
    with closing(sqlite3.connect(f"{(bot.folder / 'eocbot.db').as_uri()}?mode=ro", uri=True)) as database:
        return database.execute(sql).fetchall()


def until_idle(bot):
    left = "SELECT id FROM received WHERE state = 'waiting' UNION ALL SELECT id FROM sent WHERE state = 'queued'"
    wait_for(lambda: not query(bot, left), "the inbox and the outbox to empty")
