import asyncio
import re
from xml.etree.ElementTree import fromstring

import pytest
from aiohttp import web
from aiohttp.test_utils import TestClient, TestServer

from bot.centre.documents import publishing
from bot.errors import UserError
from bot.formats.cap.reading import read_alert
from bot.plan.loading import load_plan
from bot.plan.schema.publishing import Publishing
from bot.web.alerts import alert_routes
from store import Publication

ON = ("# cap: {", "cap: {")


def turned_on(eoc):
    engine = eoc.stage.engine
    engine.plan = engine.plan.model_copy(update={"cap": Publishing(sender="eoc.example.org", area="The community")})
    return eoc


@pytest.fixture
def ecc(start):
    return turned_on(start("community-ecc"))


@pytest.fixture
def tonga(eoc):
    return turned_on(eoc)


def approve(eoc, form, writer="DEM", approver="DEM"):
    ref = eoc(f"{writer}: /{form} submit").find(approver, r"\bD\d+")
    return eoc.reply(f"{approver}: /approve {ref}")


def notice(ecc, form, area):
    ecc(f"DEM: /{form} fill; area: {area}" + ("" if form == "rescind" else "; hazard: Fire"))
    return approve(ecc, form)


def message(tonga, form="public", english="Boil water"):
    tonga.sends("Communications Manager", f"/{form} english {english}")
    tonga(f"Communications Manager: /{form} tongan Haka e vai")
    return approve(tonga, form, "Communications Manager", "Controller")


def alerts(eoc):
    return [read_alert(row.xml.encode()) for row in sorted(eoc.rows(Publication), key=lambda row: row.id)]


def referenced(alert):
    return [reference.split(",")[1] for reference in alert.references]


def in_force(eoc):
    """What a reader who follows references believes of each area. The feed must agree."""
    dropped = {identifier for alert in alerts(eoc) for identifier in referenced(alert)}
    standing = [alert for alert in alerts(eoc) if alert.identifier not in dropped]
    with eoc.stage.engine.reading() as centre:
        assert {row.identifier for row in publishing.in_force(centre, 50)} == {a.identifier for a in standing}
    return sorted((area.description, info.event) for a in standing for info in a.infos for area in info.areas)


def test_nothing_is_published_or_served_until_the_plan_says_so(eoc):
    assert "CAP" not in message(eoc)
    assert not alerts(eoc)
    assert not alert_routes(eoc.stage.engine.plan, eoc.stage.engine.reading)


def test_each_language_has_its_block_in_the_standards_order_and_text_stays_text(tonga):
    reply = message(tonga, english="Boil <b>water</b> & wait ]]> 5\uffff0")
    [row], [alert] = tonga.rows(Publication), alerts(tonga)
    assert f"/cap/{alert.identifier}.xml" in reply
    written = [each.text for each in fromstring(row.xml).iter() if each.tag.endswith("description")]
    assert [(info.language, text) for info, text in zip(alert.infos, written, strict=True)] == [
        ("en", "Boil <b>water</b> & wait ]]> 5 0"),
        ("to", "Haka e vai"),
    ]
    root = fromstring(row.xml)
    head, info = (" ".join(child.tag.partition("}")[2] for child in parent) for parent in (root, root[-1]))
    assert head == "identifier sender sent status msgType scope info info"
    assert info == (
        "language category event responseType urgency severity certainty effective expires senderName headline "
        "description area"
    )
    assert root.findtext("{*}sent") == "2027-02-07T20:00:00-00:00"
    assert not re.search("Manager|Controller", row.xml)


def test_a_general_message_is_updated_and_then_cleared(tonga):
    message(tonga)
    assert "updating D1" in message(tonga)
    message(tonga, "allclear")
    first, second, clear = alerts(tonga)
    assert [alert.msg_type for alert in (first, second, clear)] == ["Alert", "Update", "Update"]
    assert second.references == (f"eoc.example.org,{first.identifier},2027-02-07T20:00:00-00:00",)
    assert referenced(clear) == [first.identifier, second.identifier]
    assert clear.infos[0].response == ("AllClear",)


def test_an_exercise_publishes_nothing(tonga):
    tonga.confirmed("Controller: /exercise full Drill")
    assert "is approved" in message(tonga)
    assert not alerts(tonga)


def test_an_order_or_an_all_clear_for_one_area_leaves_the_others_warned(ecc):
    notice(ecc, "evacalert", "North End, South End")
    ecc("DEM: /advisory message Boil water")
    approve(ecc, "advisory")
    assert "Still published: D1 for North End." in notice(ecc, "mandatory", "South End")
    rest = [("North End", "Evacuation alert"), ("The community", "Public advisory")]
    assert in_force(ecc) == sorted([*rest, ("South End", "Mandatory evacuation")])
    notice(ecc, "rescind", "the south end")
    assert in_force(ecc) == [*rest, ("the south end", "All clear")]


def test_an_area_named_by_mistake_returns_to_its_earlier_notice(ecc):
    notice(ecc, "mandatory", "North End, East End")
    notice(ecc, "rescind", "North End")
    ecc("DEM: /correct D2", "DEM: /rescind edit 1 East End")
    assert "updating D2" in approve(ecc, "rescind")
    assert in_force(ecc) == [("East End", "All clear"), ("North End", "Mandatory evacuation")]


def test_correcting_an_old_alert_never_undoes_a_later_order(ecc):
    notice(ecc, "evacalert", "North End, South End")
    notice(ecc, "mandatory", "South End")
    for ref in ("D1", "D3"):
        ecc(f"DEM: /correct {ref}", "DEM: /evacalert edit 2 Wildfire")
        approve(ecc, "evacalert")
        assert in_force(ecc) == [("North End", "Evacuation alert"), ("South End", "Mandatory evacuation")]
    ecc("DEM: /correct D4", "DEM: /evacalert edit 1 South End")
    assert "NOT published" in approve(ecc, "evacalert")
    assert alerts(ecc)[-1].msg_type == "Cancel"
    assert in_force(ecc) == [("South End", "Mandatory evacuation")]


def test_a_hidden_section_that_was_not_sent_is_not_published(ecc):
    ecc("DEM: /shelter fill; notice: Stay indoors near the school; area: Safe house; hazard: Suspect")
    approve(ecc, "shelter")
    assert not re.search("Safe house|Suspect", ecc.rows(Publication)[0].xml)


def test_a_timeline_publishes_what_it_tells_the_public(start):
    coast = turned_on(start("tanzania-tsunami"))
    coast("Director: /timeline tsunami 09:00", "Director: /decide C6 confirmed")
    assert "Published as CAP" in coast.reply("Director: /approve C11")
    coast.confirmed("Director: /approve C18")
    order, clear = alerts(coast)
    assert order.infos[0].description.startswith("TSUNAMI EVACUATION ORDER.")
    assert (referenced(clear), clear.infos[0].response) == ([order.identifier], ("AllClear",))


def test_the_feed_lists_what_is_in_force_and_answers_conditional_requests(tonga):
    async def browse():
        app = web.Application()
        app.add_routes(alert_routes(tonga.stage.engine.plan, tonga.stage.engine.reading))
        async with TestClient(TestServer(app)) as client:
            empty = {"If-None-Match": (await client.get("/cap/feed.atom")).headers["ETag"]}
            assert (await client.get("/cap/feed.atom", headers=empty)).status == 304
            message(tonga)
            feed = await client.get("/cap/feed.atom", headers=empty)
            [link] = fromstring(await feed.read()).findall("{*}entry/{*}link")
            tonga("@ 2027-02-09 09:01")
            assert "<entry>" not in await (await client.get("/cap/feed.atom")).text()
            alert = await client.get("/cap/" + link.get("href").rpartition("/cap/")[2])
            assert (alert.content_type, await alert.text()) == ("application/cap+xml", tonga.rows(Publication)[0].xml)
            assert (await client.get("/cap/none.xml")).status == 404

    asyncio.run(browse())
    message(tonga)
    assert alerts(tonga)[-1].msg_type == "Alert"


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (("sender: eoc.example.org", "sender: Our EOC"), "a domain or an email address"),
        (("{english: en,", "{englsh: en,"), "'englsh', which is no section"),
        (("      series: messages\n", ""), "an all-clear needs the 'series'"),
    ],
)
def test_a_mistake_in_the_plan_is_explained(edited_plan, change, said):
    with pytest.raises(UserError, match=said):
        load_plan(str(edited_plan(ON, change)))
