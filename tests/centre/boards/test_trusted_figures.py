"""A total says what it is of and how old it is, and counts no place twice."""

import pytest


def occupants(eoc, name, count):
    return eoc.reply(f"Day Officer: /board shelters {name}; status: open; occupants: {count}")


def test_totals_name_their_board_and_their_age(active):
    active(
        "Day Officer: /board casualties Hihifo; injured: 4", "+ 2h", "Day Officer: /board casualties Pea; injured: 1"
    )
    for line in ("/now", "/sitrep"):
        assert active(f"Controller: {line}").find("Controller", r"Casualties.* \(reported .*09:00 to .*11:00\).*: 5")


@pytest.mark.parametrize("name", ["Otford centre", "otfrod", "the Otford hall"])
@pytest.mark.parametrize(("answer", "rows"), [("1", 1), ("yes", 1), ("2", 2), ("no", 2)])
def test_a_name_that_may_be_the_same_place_is_asked_about(active, name, answer, rows):
    occupants(active, "Otford", 30)
    assert 'the same place as "Otford"?' in occupants(active, name, 45)
    active(f"Day Officer: {answer}")
    listed = active.reply("Controller: /board shelters")
    assert (listed.count("occupants 45"), listed.count("(Day Officer")) == (1, rows)


def test_a_figure_that_is_never_settled_reaches_the_desk(active):
    occupants(active, "Otford", 30)
    occupants(active, "Otford centre", 45)
    assert "Otford centre" in active("+ 6m")["Communications Manager"]


@pytest.mark.parametrize("names", [("MI001", "MI002"), ("North Hall", "South Hall"), ("Hall A", "Hall B")])
def test_names_that_differ_on_purpose_are_not(active, names):
    assert all("Totals now" in occupants(active, name, 5) for name in names)


def test_two_rows_can_be_merged(active):
    active("Day Officer: /board casualties Pea; injured: 4; missing: 2", "+ 1h")
    active("Day Officer: /board casualties Village school; injured: 6")
    active("Day Officer: /board casualties Pea; missing: 2")
    assert "Nothing was changed" in active.reply("Day Officer: /board casualties Pea; same as: Nowhere")
    reply = active.reply("Day Officer: /board casualties Village school; same as: Pea")
    assert all(part in reply for part in ("Pea: injured 6, missing 2", "Injured: 6"))
    assert "Injured: 9" in active.reply("Day Officer: /board casualties Village school; injured: 9")
