import pytest

from tests.centre.exports.reading import exported

DESK, STRANGER = "Communications Manager", "+12025550199"


def on_the_map(eoc):
    return {each["properties"]["ref"]: each["geometry"]["coordinates"] for each in exported(eoc, "map", "geojson")}


def test_each_way_of_giving_a_place_reaches_the_map(active):
    named = active(f"{STRANGER}: tree across the road at Koulo").find(DESK, r"R\d+")
    shared = active.sends("Field Officer", "Boat adrift", latitude=-19.8, longitude=-174.36).find(DESK, r"R\d+")
    assert "On the map at Pangai." in active.reply("Controller: /task police Close the road; at: pangai")
    assert "km SW of Faleloa" in active.reply("Controller: /task fire Pump it out; at: geo:-19.725,-174.292")
    assert "map" not in active.reply("Controller: /task health Look; at: behind the church")
    assert "On the map at Fotua" in active.reply("Day Officer: /board shelters Hall; occupants: 9; location: Fotua")
    assert on_the_map(active) == {
        named: [-174.339, -19.774],
        shared: [-174.36, -19.8],
        "T1": [-174.3525, -19.8114],
        "T2": [-174.292, -19.725],
        "Hall": [-174.308, -19.753],
    }


def test_a_slip_is_echoed_and_kept_off_the_map(active):
    assert "NOT on the map" in active.reply("Controller: /task police Close the road; at: 19.8114, -174.3542")
    assert "NOT on the map" in active.reply("Controller: /place T1 19.8114, -174.3542")
    assert "Nothing was changed" in active.reply("Controller: /place T1 behind the church")
    assert on_the_map(active) == {}


def test_a_task_stands_where_its_report_does_until_it_is_moved_and_its_crew_is_told(active):
    ref = active(f"{STRANGER}: a tree is across the road").find(DESK, r"R\d+")
    active(f"{STRANGER}: it is at Koulo", f"{DESK}: /route {ref} action police")
    assert on_the_map(active)["T1"] == [-174.339, -19.774]
    active("Health Liaison: /place T1 Fotua")
    assert on_the_map(active)["T1"] == [-174.339, -19.774]
    assert "is at Fotua, says Controller." in active("Controller: /place T1 Fotua")["Police Liaison"]
    assert on_the_map(active)["T1"] == [-174.308, -19.753]


def test_an_outsiders_map_has_no_strangers_report_and_an_erased_one_is_on_nobodys(active):
    ref = active(f"{STRANGER}: my mother needs insulin").find(DESK, r"R\d+")
    active(f"{DESK}: /place {ref} -19.77123, -174.33456")
    assert b"insulin" in active("Controller: /export map kml").to("Controller")[-1].file.content
    assert b"19.77" not in active("Police Liaison: /export map kml").to("Police Liaison")[-1].file.content
    active.confirmed(f"Controller: /erase {ref} asked for")
    assert on_the_map(active) == {}
    assert "19.77123" not in active.reply(f"Controller: /show {ref}")


def test_peoples_text_stays_text_in_kml(active):
    active("Controller: /task police <b>Close</b> & ]]> \x01 the road; at: Pangai")
    [mark] = exported(active, "map", "kml")
    assert mark["coordinates"].startswith("-174.3525")
    # Map programs show a description as HTML.
    assert "&lt;b&gt;Close&lt;/b&gt; &amp;" in mark["description"]


def test_the_crew_hears_where_the_desk_puts_their_report(active):
    ref = active(f"{STRANGER}: my father is trapped under the roof at Koulo").find(DESK, r"R\d+")
    active(f"{DESK}: /place {ref} -19.725, -174.292")
    assert "-19.72500, -174.29200" in active(f"{DESK}: /route {ref} action fire")["Fire Liaison"]
    told = active(f"{DESK}: /place {ref} Holopeka, behind the church")["Fire Liaison"]
    assert f"is at Holopeka, says {DESK}: Holopeka, behind the church" in told
    assert on_the_map(active)["T1"] == [-174.344, -19.789]


def test_a_follow_up_that_names_another_place_never_moves_the_pin_there(active):
    assert "On the map at Koulo" in active.reply("Field Officer: house on fire at Koulo")
    assert "map" not in active.reply("Field Officer: my sister in Faleloa is fine")
    assert on_the_map(active) == {}


@pytest.mark.parametrize("place", ["-174.292, -19.725", "19 48 41 S 174 21 15 W", "2 km south of Koulo"])
def test_a_place_that_could_not_be_read_is_said_to_be_off_the_map(active, place):
    assert "NOT on the map" in active.reply(f"Controller: /task fire Pump it out; at: {place}")


def test_a_real_report_is_not_exported_as_an_exercises(eoc):
    eoc.confirmed("Controller: /exercise full Drill")
    eoc("Field Officer: no duff woman collapsed at Koulo", "Controller: /task fire Pump it out; at: Fotua")
    assert list(on_the_map(eoc)) == ["T1"]
