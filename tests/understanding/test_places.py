import pytest
from hypothesis import given
from hypothesis import strategies as st

from bot.plan.loading import load_plan
from bot.plan.schema.maps import Place
from bot.understanding import places

PLAN = load_plan("tonga-ieoc")
WHARF = (-19.8114, -174.3542)


@pytest.mark.parametrize(
    "text",
    [
        "-19.8114, -174.3542",
        "boat adrift at -19.8114 -174.3542, two aboard",
        "(−19.8114,−174.3542)",
        "-19,8114 -174,3542",
        "19.8114 S, 174.3542 W",
        "S 19.8114 W 174.3542",
        "19°48'41.04\"S 174°21'15.12\"W",
        "19°48.684'S 174°21.252'W",
        "https://maps.google.com/?q=-19.8114,-174.3542",
        "https://www.google.com/maps/place/Wharf/@-19.7,-174.2,17z/data=!3d-19.8114!4d-174.3542",
        "https://maps.apple.com/?ll=-19.8114%2C-174.3542&q=Here",
        "https://www.openstreetmap.org/?mlat=-19.8114&mlon=-174.3542#map=17/-19.8/-174.3",
        "geo:-19.8114,-174.3542;u=35",
        "from Koulo, now at -19.8114, -174.3542",
    ],
)
def test_coordinates_as_people_send_them(text):
    position = places.read(text, PLAN)
    assert (position.latitude, position.longitude) == pytest.approx(WHARF, abs=1e-5)
    assert not position.is_too_far


@pytest.mark.parametrize(
    "text",
    [
        "need 20, 30 blankets",
        "level rose from 1.5, 2.25 by noon",
        "cost $12.500, 14.250",
        "12,500 14,250",
        "ring 676.555.0123",
        "on 8.2.2027 at 10.30",
        "-174.3542, -19.8114",
        "19°68'41\"S 174°21'15\"W",
        "https://www.google.com/maps/@-19.8114,-174.3542,12z",
        "https://maps.app.goo.gl/Pangai",
        "geo:0,0?q=wharf",
        "-19.8114, -174.3542 or -19.7001, -174.3001",
        "between Pangai and Koulo",
        "-19.725, -174.292 or -19.81, -174.35",
        "5 km north of Pangai",
        "2km SW of Koulo",
        "not Pangai",
        "I left Pangai an hour ago, now at a house in the bush",
        "flood on Koulo Road",
        "Pangaimotu",
        "Pangia",
    ],
)
def test_what_is_doubtful_is_no_position(text):
    assert places.read(text, PLAN) is None


def test_a_place_is_found_by_any_of_its_names_and_the_longest_wins():
    named = {"Foa": Place(latitude=1, longitude=1), "Foa Bridge": Place(latitude=2, longitude=2, also=["the causeway"])}
    plan = PLAN.model_copy(update={"places": named})
    said = ("tree down in FOA.", "foa bridge is out", "stuck on the causeway")
    assert [places.read(text, plan).name for text in said] == ["Foa", "Foa Bridge", "Foa Bridge"]


def test_a_lost_sign_is_too_far():
    assert places.read("19.8114, -174.3542", PLAN).is_too_far


@pytest.mark.parametrize(("west", "east"), [(179.5, -179.5), (-0.5, 0.5), (-175.5, -174.5)])
def test_a_bearing_is_right_on_any_meridian(west, east):
    plan = PLAN.model_copy(update={"places": {"Base": Place(latitude=-20, longitude=west)}})
    bearing = places.bearing_of(places.Position(-20, east), plan)
    assert (round(bearing.km), bearing.point) == (104, "E")


@given(st.text("0123456789.,-+ °'\"NSEWgeo:", max_size=40))
def test_whatever_is_read_is_on_the_earth(text):
    position = places.read(text, PLAN)
    assert position is None or (abs(position.latitude) <= 90 and abs(position.longitude) <= 180)
