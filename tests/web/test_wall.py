"""The wall in Chromium, against the real process. The browser's clock is moved on, so that nothing waits for a poll."""

import re

from playwright.sync_api import expect

CONTROLLER, DAY, POLICE = 101, 104, 111
FIELD = "+12025550110"
MARKUP = '<img src=x onerror="alert(1)"> & <b>bold</b>'


def open_wall(page, platforms, count=1):
    platforms.telegram_says(DAY, "/wall")
    address = re.search(r"http\S+", platforms.expect(DAY, "/wall/", count).text)[0]
    response = page.goto(address)
    expect(page.locator("h1")).to_be_visible()
    return response


def comes_to_show(page, selector, words):
    for _ in range(100):
        if words in " ".join(" ".join(page.locator(selector).all_inner_texts()).split()):
            return
        page.clock.run_for(2000)
        page.wait_for_timeout(100)
    raise AssertionError(f"{selector} never showed {words!r}: {page.inner_text('body')}")


def test_the_wall_follows_a_call_out_and_its_tasks(bot, platforms, page):
    page.clock.install()
    headers = open_wall(page, platforms).headers
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
    assert (headers["cache-control"], headers["referrer-policy"]) == ("no-store", "no-referrer")
    expect(page.locator("h1")).to_have_text("No incident is open")

    platforms.telegram_says(CONTROLLER, "/activate full Cyclone Ana")
    platforms.telegram_says(CONTROLLER, "/confirm")
    comes_to_show(page, "#call-out", "Police Liaison")
    expect(page.locator("header")).to_contain_text("Full activation")

    platforms.expect(POLICE, "Cyclone Ana")
    platforms.telegram_says(POLICE, "ok N1")
    platforms.sms_says(FIELD, MARKUP)
    for number in range(1, 21):
        platforms.telegram_says(CONTROLLER, f"/task police Close road {number}")
    comes_to_show(page, "#tasks", "20 open")
    expect(page.locator("#call-out li").last).to_have_text("YES Police Liaison")
    expect(page.locator("#reports .words")).to_have_text(MARKUP)

    # The big screen counts what it has no room for; a phone shows it all, and keeps its place.
    shown = page.locator("#tasks li:visible").count()
    assert 3 < shown < 20
    assert page.locator("#tasks .words").first.evaluate("each => parseFloat(getComputedStyle(each).fontSize)") >= 28
    expect(page.locator("#tasks .more")).to_have_text(f"and {20 - shown} more")
    assert page.evaluate("document.documentElement.scrollHeight") == 1080
    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.locator("#tasks li:visible")).to_have_count(20)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    page.locator("#tasks li").nth(15).scroll_into_view_if_needed()
    platforms.telegram_says(POLICE, "done T20")
    comes_to_show(page, "#tasks", "19 open")
    expect(page.locator("#tasks li").nth(15)).to_be_in_viewport()

    page.set_viewport_size({"width": 1920, "height": 1080})
    page.emulate_media(media="print")
    expect(page.locator("#tasks li:visible")).to_have_count(19)
    expect(page.locator("#copy")).to_contain_text(re.compile(r"Copy at \d+ \w+ \d{4} \d\d:\d\d"))


def test_the_wall_is_refused_without_a_link_and_never_passes_for_fresh(bot, platforms, page):
    page.expected_errors += ["403", "ERR_CONNECTION", "ERR_EMPTY_RESPONSE", "ERR_FAILED"]
    page.clock.install()
    for path in ("/wall", f"/wall/{'0' * 32}"):
        assert page.goto(bot.url + path).status == 403
        expect(page.locator("body")).to_contain_text("send /wall")

    open_wall(page, platforms)
    platforms.telegram_says(DAY, "/wall off")
    comes_to_show(page, "body", "send /wall")
    expect(page.locator("#wall")).to_have_count(0)

    open_wall(page, platforms, count=2)
    stale = page.locator("#stale")
    expect(stale).to_be_hidden()
    hung = []
    page.route("**/wall/*", lambda route: hung.append(route), times=1)
    with page.expect_request("**/wall/*"):
        page.clock.run_for(2000)
    page.clock.fast_forward(9000)
    expect(stale).to_be_visible()
    hung.pop().abort()
    comes_to_show(page, "#stale[hidden]", "STALE")

    bot.kill()
    comes_to_show(page, "#stale:visible", "STALE No update since")
    page.clock.fast_forward("24:00:00")
    expect(page.locator("#wall")).to_have_count(0)
