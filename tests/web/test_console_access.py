"""Who gets into the console, and that its actions are the chat's commands."""

import pytest

from bot.delivery.arrivals import Upload
from store import Access, Task

DESK, STRANGER = "Communications Manager", "+12025550199"
PAGES = ("desk", "documents", "map")


def is_in(client):
    return client.get("/console/map").status_code == 200


def test_a_link_changes_nothing_until_its_button_is_pressed_and_then_works_once(site):
    link, previewer, owner = site.link(DESK), site.client(), site.client()
    assert [previewer.get(link).status_code for _ in range(3)] == [200] * 3
    assert not previewer.cookies
    signed_in = owner.post(link)
    assert signed_in.url.path == "/console/desk"
    assert "HttpOnly" in signed_in.history[0].headers["set-cookie"]
    assert previewer.post(link).status_code == 403
    assert [previewer.get(f"/console/{page}").status_code for page in PAGES] == [403] * 3
    assert link.rpartition("/")[2] not in str(site.eoc("Controller: /export messages json").to("Controller")[-1].file)


def test_a_link_runs_out_and_is_no_session(site):
    link, client = site.link(DESK), site.client()
    client.cookies["eocbot_console"] = link.rpartition("/")[2]
    assert not is_in(client)
    site.eoc("+ 16m")
    assert client.post(link).status_code == 403


@pytest.mark.parametrize("ending", ["+ 14h", "Day Officer: /console off", "sign out", "leave"])
def test_a_session_ends(site, ending):
    client = site.client("Day Officer")
    assert is_in(client)
    if ending == "sign out":
        kept = dict(client.cookies)
        client.post("/console/out", data={"token": client.token})
        client.cookies = kept
    elif ending == "leave":
        site.eoc.confirmed("Controller: /roster remove Day Officer")
    else:
        site.eoc(ending)
    assert not is_in(client)
    assert client.does("/log Still here").status_code == 403


def test_another_site_cannot_act(site):
    client, other = site.client("Controller"), site.client("Day Officer")
    order = "/task police Close the road"
    assert client.does(order, form={"token": ""}).status_code == 403
    assert client.does(order, form={"token": other.token}).status_code == 403
    assert client.does(order, headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403
    assert site.client().post(site.link(DESK), headers={"Sec-Fetch-Site": "cross-site"}).status_code == 403
    assert not site.eoc.rows(Task)
    assert "frame-ancestors 'none'" in client.get("/console/desk").headers["content-security-policy"]


def test_an_action_has_the_chats_ranks_and_previews_and_is_done_once(site):
    assert "refused" in site.client("Day Officer").reply("/deactivate All over")
    client = site.client("Controller")
    assert "confirm" in client.reply("/notify all The wharf is closed")
    assert not site.heard().to("Police Liaison")
    client.does("/confirm")
    assert "The wharf is closed" in site.heard()["Police Liaison"]
    for _ in range(2):
        assert client.does("/task police Close the road", form={"key": "same"}).json()["done"]
    assert len(site.eoc.rows(Task)) == 1


def test_an_outsider_sees_no_strangers_words_or_files_and_the_desks_look_is_logged_once(site):
    photo = {"uploads": (Upload("photo", "handle", "page.html", size=8),)}
    ref = site.eoc.sends(STRANGER, "my mother needs insulin at Koulo", "sms", **photo).find(DESK, r"R\d+")
    engine = site.eoc.stage.engine
    engine.fetched(engine.next_to_fetch("sms")[0], b"<script>")
    outsider, desk = site.client("Police Liaison"), site.client(DESK)
    for page in PAGES:
        assert "insulin" not in outsider.get(f"/console/{page}?report={ref}").text
    assert outsider.get("/console/files/1").status_code == 404
    assert all("insulin" in desk.get("/console/desk").text for _ in range(2))
    assert desk.get("/console/files/1").headers["content-type"] == "application/octet-stream"
    assert [each.what for each in site.eoc.rows(Access)].count(f"Opened {ref}") == 1


@pytest.mark.parametrize(
    "query", ["report=R99999", "report=%00", "page=0", "page=9999", "document=D7", "form=x", "said=%00"]
)
def test_a_wrong_address_still_gives_a_page(site, query):
    client = site.client("Controller")
    assert [client.get(f"/console/{page}?{query}").status_code for page in PAGES] == [200] * 3
