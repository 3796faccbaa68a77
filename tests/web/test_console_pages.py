"""The console's three pages, in Chromium."""

import re

import pytest
from playwright.sync_api import expect

from bot.delivery.arrivals import Inbound
from store import Document, Received, Task
from tests.centre.test_map import on_the_map
from tests.support.pages import serving

expect.set_options(timeout=20_000)

DESK = "Communications Manager"
MARKUP = '<img src=x onerror="alert(1)"> & <b>bold</b>'
PLEA = "my mother is trapped under the roof at Holopeka"


def reports(eoc, *texts, first=0):
    eoc(*(f"+130355501{first + number:02} (sms): {text}" for number, text in enumerate(texts)))
    return [each.ref for each in eoc.rows(Received)[-len(texts) :]]


def keys(page, *pressed):
    for key in pressed:
        page.keyboard.press(key) if key in ("Enter", "Tab", "Escape") else page.keyboard.type(key)


def shows(page, ref):
    expect(page.locator("#about h2")).to_contain_text(ref)
    expect(page.locator("body")).not_to_have_attribute("aria-busy", "true")


def test_the_desk_is_worked_by_keyboard_alone(site, page):
    power, tree, plea, twin = reports(site.eoc, "when is the power back?", "tree down", PLEA, "a tree is down")
    site.open(page, DESK)
    shows(page, plea)
    expect(page.locator("#small-map .pin")).to_have_text(plea)
    keys(page, "q", "Is she awake?", "Enter")
    expect(page.locator("#thread")).to_contain_text("Is she awake?")
    assert "Is she awake?" in site.heard()["+13035550102"]
    site.eoc("+13035550102 (sms): yes she is")
    expect(page.locator("#thread")).to_contain_text("yes she is")
    site.eoc("+ 1m")
    keys(page, "a", "Fire", "Tab", "Take a medic", "Enter")
    expect(page.locator("#count")).to_contain_text("3 waiting")
    assert re.search("Take a medic.*trapped", site.heard()["Fire Liaison"], re.DOTALL)

    expect(page.locator("body")).to_have_attribute("aria-busy", "false")
    for _ in range(2):
        if (chosen := page.get_attribute("#report", "data-ref")) != twin:
            keys(page, "j")
            expect(page.locator("#report")).not_to_have_attribute("data-ref", chosen)
    keys(page, "s")
    page.keyboard.press("Control+a")
    keys(page, tree, "Enter")
    expect(page.locator("#count")).to_contain_text("2 waiting")
    page.locator(f"#rows [data-ref={power}]").click()
    shows(page, power)
    keys(page, "x", "Escape", "r", "By noon", "Enter")
    expect(page.locator("#reply")).to_contain_text(power)
    assert "By noon" in site.heard()["+13035550100"]


def test_nothing_moves_under_the_pointer_and_typing_is_kept(site, page):
    first, second = reports(site.eoc, "tree down", "when is the power back?")
    site.open(page, DESK)
    row = page.locator(f"#rows [data-ref={second}]")
    row.hover()
    before, chosen = row.bounding_box(), page.get_attribute("#report", "data-ref")
    keys(page, "r", "half a thought")
    [plea] = reports(site.eoc, PLEA, first=5)
    site.eoc(f"Controller: /route {first} file")
    expect(page.locator("#show-news")).to_have_text("1 new, 1 URGENT: show (N)")
    assert (row.bounding_box(), page.get_attribute("#report", "data-ref")) == (before, chosen)
    expect(page.get_by_label("Your reply")).to_have_value("half a thought")
    page.mouse.move(1200, 300)
    expect(page.locator("#rows li").first).to_contain_text(plea)
    expect(page.get_by_label("Your reply")).to_have_value("half a thought")


def test_a_surge_is_paged_with_the_plea_on_top(site, page):
    site.eoc.arrives(*(Inbound("sms", f"k{n}", f"+1303555{n:04}", f"is the ferry running {n}") for n in range(120)))
    site.eoc(f"+12025550199 (sms): {PLEA}")
    site.open(page, DESK)
    expect(page.locator("#rows li")).to_have_count(50)
    expect(page.locator("#thread")).to_contain_text(PLEA)
    page.get_by_role("link", name="Less pressing").click()
    expect(page.locator("#paging")).to_contain_text("Page 2 of 3")


@pytest.mark.parametrize("width", [1920, 820])
def test_peoples_text_stays_text_and_every_page_fits(site, page, width):
    reports(site.eoc, f"Koulo {MARKUP} {'x' * 300}")
    site.eoc(f"Day Officer: /sitrep highlights {MARKUP}", f"Day Officer: /board shelters {MARKUP}; location: Fotua")
    page.set_viewport_size({"width": width, "height": 1080})
    site.open(page, "Controller")
    for name in ("Documents", "Desk", "Map"):
        page.get_by_role("link", name=name, exact=True).click()
        expect(page.locator("main")).to_contain_text(MARKUP)
        assert page.evaluate("document.documentElement.scrollWidth") == width
    for pin in page.locator("#big-map .pin").all():
        pin.click()
        expect(page.locator(".leaflet-popup").last).to_contain_text(MARKUP)
    expect(page.locator("img[src=x]")).to_have_count(0)


def test_a_sitrep_is_edited_submitted_and_approved_only_as_it_was_read(site, page):
    site.eoc("Health Liaison: /sitrep impacts Clinic floded")
    site.open(page, "Planning Manager", "documents")
    line = page.locator("#lines-impacts li")
    expect(line).to_contain_text("Health Liaison")
    line.get_by_text("Change").click()
    line.get_by_role("textbox").fill("Clinic flooded; patients: moved")
    line.get_by_role("button", name="Save").click()
    expect(line.locator(".words")).to_have_text("Clinic flooded; patients: moved")
    page.get_by_label("Add to Highlights").fill("The eye has passed")
    keys(page, "Enter")
    expect(page.locator("#lines-highlights")).to_contain_text("The eye has passed")
    page.get_by_role("button", name="Submit for approval").click()
    expect(page.locator("#title")).to_contain_text("SUBMITTED")

    site.open(page, "Controller", "documents")
    expect(page.get_by_role("button", name="Approve version 1")).to_be_visible()
    site.eoc("Planning Manager: /sitrep highlights Two are missing", "Planning Manager: /sitrep submit")
    page.get_by_role("button", name="This document has changed").click()
    expect(page.locator("article")).to_contain_text("Two are missing")
    page.get_by_role("button", name="Approve version 2").click()
    expect(page.locator("#shelf")).to_contain_text("D1 SitRep 1")
    assert "Clinic flooded" in site.eoc.rows(Document)[0].issued


def test_a_click_or_a_typed_name_gives_something_a_place(site, page):
    [ref] = reports(site.eoc, "tree down")
    site.eoc("Day Officer: /board shelters Hall; occupants: 9", "Controller: /task police Close the road; at: Pangai")
    site.open(page, DESK)
    page.get_by_role("link", name="put it on the map").click()
    expect(page.locator("#big-map .land").first).to_be_attached()
    spot = page.evaluate("document.querySelector('#big-map .marker').getBoundingClientRect().toJSON()")
    page.mouse.click(spot["x"] + 200, spot["y"] - 100)
    keys(page, "Enter")
    expect(page.locator("#reply")).to_contain_text(f"{ref} is on the map")
    longitude, latitude = on_the_map(site.eoc)[ref]
    assert -174.3525 < longitude < -174.2
    assert -19.8114 < latitude < -19.7

    page.locator("#things button", has_text="Hall").press("Enter")
    keys(page, "Fotua", "Enter")
    expect(page.locator("#big-map .pin", has_text="Hall")).to_be_visible()
    page.get_by_label("On a board").uncheck()
    expect(page.locator("#big-map .pin", has_text="Hall")).to_have_count(0)
    assert len(site.eoc.rows(Task)) == 1


def test_the_map_is_whole_across_180_degrees(start, edited_plan, page):
    plan = edited_plan(("longitude: -174.3525", "longitude: 179.9"), ("{outline: outline.geojson, ", "{"))
    text = re.sub(r"  \w+: {latitude: -19[.0-9]+, longitude: -174.*\n", "", plan.read_text(encoding="utf-8"))
    plan.write_text(text, encoding="utf-8")
    eoc = start(plan)
    eoc("Controller: /task police West; at: -19.8, 179.8", "Controller: /task fire East; at: -19.8, -179.8")
    with serving(eoc) as site:
        site.open(page, "Controller", "map")
        west, east = (page.locator("#big-map .pin", has_text=ref) for ref in ("T1", "T2"))
        expect(east).to_be_in_viewport()
        assert west.bounding_box()["x"] + 500 < east.bounding_box()["x"]
        page.locator("#things button", has_text="West").click()
        page.mouse.click(east.bounding_box()["x"], east.bounding_box()["y"] + 200)
        expect(page.locator("#spot")).to_have_value(re.compile(r", -179\.8"))
        page.goto("about:blank")


def test_a_page_says_when_it_is_cut_off_and_empties_when_its_session_ends(site, page):
    reports(site.eoc, PLEA)
    site.open(page, DESK)
    page.expected_errors += ["net::ERR", "403"]
    page.context.set_offline(True)
    expect(page.locator("#stale")).to_be_visible()
    page.context.set_offline(False)
    expect(page.locator("#stale")).to_be_hidden()
    site.eoc(f"{DESK}: /console off")
    expect(page.locator("body")).to_contain_text("You are not signed in")
    assert "trapped" not in page.content()


def test_slips_of_the_keys_file_nothing(site, page):
    reports(site.eoc, PLEA)
    site.open(page, DESK)
    keys(page, "x", "Enter", "Escape", "fire crew is coming, relax", "Enter")
    expect(page.locator("#stray")).to_be_visible()
    expect(page.locator("#ways [open]")).to_have_count(0)
    assert not site.eoc.rows(Received, Received.channel == "console")


def test_a_colleagues_correction_is_shown_before_it_can_be_overwritten(site, page):
    site.eoc("Planning Manager: /sitrep impacts 2 dead")
    site.open(page, "Controller", "documents")
    page.get_by_text("Change").click()
    page.get_by_label("Line 1", exact=True).fill("2 dead, 1 hurt")
    site.eoc("Planning Manager: /sitrep edit 1 5 dead")
    expect(page.locator(".changed")).to_have_text("Someone has just changed this line to: 5 dead")
    with page.expect_event("dialog", lambda dialog: dialog.dismiss() or True):
        page.get_by_role("button", name="Save").click()
    assert not site.eoc.rows(Received, Received.channel == "console")


def test_with_two_incidents_a_line_goes_to_the_one_on_the_screen_and_the_map_has_both(site, page):
    site.eoc("Field Officer: urgent boat adrift at Koulo")
    site.eoc.confirmed("Controller: /incident new standby Ferry fire")
    site.eoc("Controller: /incident use I2")
    site.open(page, "Controller", "map")
    expect(page.locator("#things")).to_contain_text("boat adrift")
    page.get_by_role("link", name="Documents").click()
    page.get_by_label("Add to Impacts").fill("Roofs are off")
    page.get_by_role("button", name="Switch to Cyclone Ana").click()
    expect(page.locator("#title")).to_contain_text("Cyclone Ana")
    page.get_by_label("Add to Impacts").press("Enter")
    expect(page.locator("#reply")).to_contain_text("(Cyclone Ana) Added")
    expect(page.locator("#lines-impacts")).to_contain_text("Roofs are off")
