"""Seeded properties of what thumbs type, and of how long texts are carried."""

import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from bot.commands import registry
from bot.delivery.contract import Limits
from bot.delivery.pacing import Pacer
from bot.delivery.segments import segments
from bot.delivery.splitting import split
from bot.plan.loading import load_plan
from bot.understanding.parser import Intent, parse
from store import Received

COMMANDS = [f"/{command.name}" for command in registry.commands(load_plan("tonga-ieoc"))]
SCRAPS = [
    *(
        "ok",
        "no",
        "done",
        "T1",
        "N1",
        "D1",
        "R1",
        "T 99999999999",
        "police",
        "all",
        "full",
        "me",
        "urgent",
        "fill",
        "to",
        "add",
    ),
    *(
        "; by:",
        "; at:",
        "|",
        "\n",
        "14:30",
        "in 2h",
        '"',
        "“Day Officer”",
        ",",
        "{{ 1/0 }}",
        "%",
        "\0",
        "\ud800",
        "ʻ",
        "👍",
        "-",
    ),
]
MESSAGES = st.tuples(
    st.sampled_from(["", "", "/eoc", *COMMANDS]), st.lists(st.sampled_from(SCRAPS) | st.text(max_size=6), max_size=5)
).map(lambda parts: " ".join([parts[0], *parts[1]]).strip())
SENDERS = st.sampled_from(
    [("Controller", "telegram"), ("Controller", "sms"), ("Health Liaison", "slack"), ("Field Officer", "sms")]
)


@pytest.mark.slow
def test_no_message_breaks_the_bot_or_is_lost_or_goes_unanswered(active):
    active("Controller: /task all Go", "Planning Manager: /sitrep highlights Calm", "Planning Manager: /sitrep submit")

    @settings(max_examples=150, suppress_health_check=list(HealthCheck))
    @given(SENDERS, MESSAGES)
    def check(sender, text):
        heard = active("+ 7m") and active.sends(sender[0], text, sender[1])
        received = active.rows(Received)[-1]
        assert received.state in ("handled", "refused")
        assert received.text == re.sub("[\0\ud800-\udfff]", "\ufffd", text) or "####" in received.text
        assert heard.to(sender[0])

    check()


@given(st.text() | st.lists(st.sampled_from(SCRAPS)).map("".join), st.booleans())
def test_no_text_breaks_the_parser(text, replying):
    assert parse(text, replying=replying) is None or parse(text, replying=replying).name


WORDS = st.sampled_from("water at the school T4 road 3 is not done no ok wharf by 14:30 police task update".split())  # noqa: SIM905
OPENINGS = st.sampled_from(
    [*(name[1:] for name in COMMANDS if name != "/ack"), "no", "noted", "declined", "nobody", "okra"]
)


@given(OPENINGS, WORDS.filter(lambda word: word not in ("T4",)), st.lists(WORDS, min_size=1, max_size=6))
def test_a_sentence_never_acts_as_a_command_whatever_it_starts_with(first, second, others):
    assert parse(" ".join([first.title(), second, *others])) is None


@given(
    st.sampled_from([("ok", "ack"), ("ack", "ack"), ("yes", "ack"), ("no", "no"), ("decline", "no"), ("done", "done")]),
    st.sampled_from(["T5", "t5", "T 5", "t-5", "T05"]),
    st.sampled_from([str.lower, str.upper, str.title]),
    st.sampled_from([" ", "  ", ", ", ": ", ". ", " - ", "\n", "\u00a0"]),
    st.sampled_from(
        [("", ""), (" ", " "), ("", "."), ("", "!!"), ("“", "”"), ("'", "'"), ("\u200e", "\n"), ("*", "*")]
    ),
    st.booleans(),
)
def test_an_answer_is_understood_however_it_is_typed(word, ref, case, gap, ends, ref_first):
    parts = [ref, case(word[0])] if ref_first else [case(word[0]), ref]
    assert parse(ends[0] + gap.join(parts) + ends[1]) == Intent(word[1], "T5", slashless=True)


FITS = {
    "telegram": lambda piece: len(piece.encode("utf-16-le")) <= 2 * 4096,
    "slack": lambda piece: len(piece.replace("&", "&amp;").replace("<", "&lt;")) <= 3000,
    "sms": lambda piece: segments(piece) <= 6,
}


@pytest.mark.parametrize("channel", FITS)
@settings(max_examples=25)
@given(
    st.lists(
        st.tuples(st.sampled_from(["row 1: open\n", "<b>", "&", "😀", "e\u0301", "word ", "€"]), st.integers(1, 900)),
        min_size=1,
        max_size=5,
    )
)
def test_splitting_cuts_nothing_and_every_piece_fits(channel, runs):
    text = "".join(scrap * times for scrap, times in runs).strip()
    pieces = split(text, channel)
    assert all(map(FITS[channel], pieces))
    joined = "".join(re.sub(r"^\(\d+/\d+\) ", "", piece) for piece in pieces)
    assert "".join(joined.split()) == "".join(text.split())


def test_a_board_of_sixty_rows_splits_between_rows():
    rows = [
        f"Shelter {number}: <b>open</b>, 120 occupants, water for two days, generator *running*" for number in range(60)
    ]
    pieces = split("\n".join(rows), "telegram")
    assert len(pieces) == 2
    assert [row for piece in pieces for row in piece[len("(1/2) ") :].split("\n")] == rows


@pytest.mark.parametrize(
    ("text", "count"), [("a" * 160, 1), ("a" * 161, 2), ("€" * 81, 2), ("ā" * 70, 1), ("ā" * 135, 3), ("😀" * 36, 2)]
)
def test_segments(text, count):
    assert segments(text) == count


@given(st.lists(st.tuples(st.floats(0, 0.2), st.integers(1, 3)), min_size=50, max_size=200))
def test_no_second_ever_holds_more_than_the_rate(sends):
    pacer, now, times = Pacer(Limits(rate=30)), 100.0, []
    for number, (idle, cost) in enumerate(sends):
        now += idle if number % 40 == 0 else 0
        now += pacer.delay(now)
        pacer.sending(now, str(number), group=False, cost=cost)
        times.append(now)
    assert all(later - earlier >= 1 for earlier, later in zip(times, times[30:], strict=False))


def test_a_chat_gets_a_short_burst_and_then_its_own_pace():
    pacer = Pacer(Limits(rate=30, chat_gap=1, group_gap=3))
    for _ in range(3):
        assert not pacer.resting(0)
        pacer.sending(0, "person", group=False, cost=1)
        pacer.sending(0, "group", group=True, cost=1)
    assert pacer.resting(0) == {"person": 1, "group": 3}
