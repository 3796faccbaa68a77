from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.understanding.times import read_time

ZONE = ZoneInfo("Europe/London")
MONDAY = datetime(2027, 2, 8, 9, 0, tzinfo=ZONE)


def read(text, now=MONDAY, **options):
    moment = read_time(text, now.astimezone(ZoneInfo("UTC")), ZONE, **options)
    return moment and f"{moment.astimezone(ZONE):%d %b %H:%M}"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(
            (typed, "08 Feb 14:30")
            for typed in ["14:30", "1430", "14.30", "2:30pm", "2.30 P.M.", "1430h", "1430 hrs", "14h30", "at 14:30."]
        ),
        *((typed, "08 Feb 10:30") for typed in ["90m", "in 90 minutes", "in 1h30m", "1.5h"]),
        *(
            (typed, "09 Feb 08:00")
            for typed in ["0800", "8am", "tomorrow 8am", "8:00 tomorrow", "tomorrow at 8 am", "Tue 08:00"]
        ),
        *(
            (typed, "09 Feb 14:30")
            for typed in ["2027-02-09 14:30", "2027-02-09T14:30", "9 Feb 14:30", "Feb 9th, 2:30pm", "Tue 9 Feb 14:30"]
        ),
        ("9 February 2027 1430", "09 Feb 14:30"),
        ("14:30 9 Feb 2027", "09 Feb 14:30"),
        ("13/2 14:30", "13 Feb 14:30"),
        ("09:00", "09 Feb 09:00"),
        ("12am", "09 Feb 00:00"),
        ("24:00", "09 Feb 00:00"),
        ("noon", "08 Feb 12:00"),
        ("tonight 9pm", "08 Feb 21:00"),
        ("monday 08:00", "15 Feb 08:00"),
    ],
)
def test_a_deadline_is_the_next_such_time(typed, meant):
    assert read(typed) == meant


@pytest.mark.parametrize(
    ("typed", "meant"), [("14:30", "07 Feb 14:30"), ("09:00", "08 Feb 09:00"), ("20m ago", "08 Feb 08:40")]
)
def test_an_event_is_the_most_recent(typed, meant):
    assert read(typed, past=True) == meant


@pytest.mark.parametrize(
    "typed",
    [
        "3",
        "25:00",
        "14:60",
        "13pm",
        "soon",
        "tomorrow",
        "9/2 14:30",
        "30 Feb 10:00",
        "Wed 9 Feb 10:00",
        "tonight 3:00",
        "99999d",
    ],
)
def test_what_could_mean_two_things_or_none_is_not_read(typed):
    assert read(typed) is None


def test_lengths_are_real_hours_and_clock_times_local_when_the_clocks_change():
    evening = datetime(2027, 3, 27, 23, 0, tzinfo=ZONE)
    assert read("in 4h", evening) == "28 Mar 04:00"
    assert read("06:00", evening) == "28 Mar 06:00"


@given(
    st.lists(
        st.sampled_from([*"0123459:./- hmt", "am", "feb", "mon", "in ", "tomorrow", "2027", "٣"]), max_size=12
    ).map("".join)
)
def test_nothing_typed_raises_or_lands_far_away(typed):
    moment = read_time(typed, MONDAY, ZONE)
    assert moment is None or abs((moment - MONDAY).days) <= 367


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2:30", "08 Feb 14:30"),
        ("02:30", "09 Feb 02:30"),
        ("tonight 9:00", "08 Feb 21:00"),
        ("14:30 UTC+1", "08 Feb 13:30"),
        ("in 1 hour and 30 minutes", "08 Feb 14:30"),
        ("in half an hour", "08 Feb 13:30"),
        ("next Friday 10:00", None),
    ],
)
def test_at_one_in_the_afternoon_a_time_is_read_as_meant_or_not_at_all(typed, meant):
    assert read(typed, MONDAY.replace(hour=13)) == meant


@pytest.mark.parametrize(
    ("typed", "told"),
    [
        ("/remind me 14:30 every day Call the wharf", "at 14:30, then every 24 h: Call the wharf"),
        ("/remind me 14:30 Call the wharf; every 2h", "at 14:30, then every 2 h: Call the wharf"),
        ("/remind me 14:30 EST Call the wharf", "cannot read the whole of the time"),
        ("/remind me 14:30 every Friday Call the wharf", "cannot read the whole of the time"),
        ("/task field Look by 14:30 EST", "cannot read the whole of the time"),
    ],
)
def test_what_follows_a_time_is_never_dropped(eoc, typed, told):
    assert told in eoc.reply(f"Controller: {typed}")
