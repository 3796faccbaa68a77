import os
import signal
import socket
import subprocess
from contextlib import contextmanager

import httpx
import pytest
from playwright.sync_api import expect

from bot.errors import UserError
from bot.plan.loading import bundled_ids
from bot.rehearsal.training import server
from tests.support.process import EOCBOT

# The wall asks for news every two seconds, and a busy machine adds to that.
expect.set_options(timeout=20_000)


@contextmanager
def demo(folder, *arguments, ending=signal.SIGTERM):
    """The real program, which must end cleanly and leave nothing behind. The live bot would refuse this setting."""
    settings = {"PATH": os.defpath, "TMPDIR": str(folder), "EOC_LISTEN": "nonsense"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([EOCBOT, "demo", *arguments], cwd=folder, env=settings, **pipes) as process:
        try:
            yield next(line.strip() for line in process.stdout if line.startswith("http://127.0.0.1:"))
        finally:
            process.send_signal(ending)
            _, errors = process.communicate(timeout=20)
    assert (process.returncode, errors, list(folder.glob("eocbot*"))) == (0, "", [])


def say(phone, text):
    phone.get_by_role("textbox").fill(text)
    phone.get_by_role("textbox").press("Enter")


def test_a_newcomer_calls_out_answers_tasks_winds_the_clock_on_and_changes_plan(page, tmp_path):
    with demo(tmp_path, "--port", "0") as address:
        page.goto(address)
        controller, group, field = page.locator(".phone").all()
        wall = page.frame_locator("iframe").locator("body")
        expect(page.locator("#next")).to_be_focused()
        page.keyboard.press("Enter")
        expect(field).to_contain_text("FULL ACTIVATION for Cyclone Ana")
        expect(field.locator(".thread button")).to_have_count(0)
        expect(page.locator("#next")).to_be_focused()

        field.get_by_role("textbox").fill("half a thought")
        group.get_by_role("button", name="Yes").click()
        expect(group).to_contain_text("Yes: Police Liaison.")
        expect(field.get_by_role("textbox")).to_have_value("half a thought")

        say(controller, "/task police Close the <b>wharf</b> road")
        group.get_by_role("button", name="Acknowledge").click()
        card = group.locator("li", has_text="T1 task for Police")
        expect(card).to_contain_text("Close the <b>wharf</b> road")
        expect(card).to_contain_text("Taken by Police Liaison.")
        expect(card.get_by_role("button")).to_have_text(["Done"])
        expect(wall).to_contain_text("Close the <b>wharf</b> road")

        page.get_by_role("button", name="Next deadline").click()
        expect(field).to_contain_text("Field Officer (Phone call), 1 new")
        page.get_by_role("button", name="+5 min").click()
        expect(field).to_contain_text("Still no answer from you")
        page.get_by_role("button", name="+1 h").click()
        expect(page.locator("#time")).to_contain_text("07:18")
        expect(wall).to_contain_text("07:18")

        field.get_by_role("combobox").select_option("telegram:107")
        expect(field).to_have_attribute("aria-label", "Logistics Manager, Telegram")
        say(field, "/export messages pdf")
        file = httpx.get(address + field.locator(".file").get_attribute("href")[1:], trust_env=False)
        assert (file.headers["Content-Type"], file.content[:4]) == ("application/pdf", b"%PDF")

        # The old wall may ask once more for a link that has gone with its room.
        page.expected_errors.append("403")
        page.get_by_label("Plan").select_option("sevenoaks")
        expect(wall).to_contain_text("District Emergency Centre")
        expect(page.locator("#story")).to_contain_text("Step 1 of")
        expect(controller).to_have_attribute("aria-label", "Coordinator, Slack")
        page.set_viewport_size({"width": 390, "height": 844})
        page.reload()
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        page.goto("about:blank")


def test_the_story_plays_to_its_end_on_every_plan_and_the_console_reaches_the_phones(page, tmp_path):
    with demo(tmp_path, "--port", "0") as address:
        page.goto(address)
        page.expected_errors.append("403")
        say(page.locator(".phone").last, "A tree is down at Koulo")
        page.get_by_role("link", name="The desk's console").click()
        console = page.frame_locator("iframe")
        console.locator("summary", has_text="Reply").click()
        console.get_by_label("Your reply").fill("Keep clear of it")
        console.get_by_label("Your reply").press("Enter")
        expect(page.locator(".phone").last).to_contain_text("Keep clear of it")

        for plan in reversed(bundled_ids()):
            page.get_by_label("Plan").select_option(plan)
            expect(page.locator("#story")).to_contain_text("Step 1 of")
            while page.locator("#next").count():
                story = page.inner_text("#story")
                page.click("#next")
                expect(page.locator("#story")).not_to_have_text(story, use_inner_text=True)
                expect(page.locator("#remark")).to_be_empty()
            assert "end of the story" in page.inner_text("#story")
        page.goto("about:blank")


@pytest.mark.slow
def test_the_room_answers_only_its_own_page_explains_bad_input_and_ends_at_ctrl_c(tmp_path):
    with demo(tmp_path, "--port", "0", ending=signal.SIGINT) as address, httpx.Client(trust_env=False) as client:
        own, wind = {"Origin": address.rstrip("/")}, {"do": "wind", "minutes": "5"}
        assert client.get(address, headers={"Host": "elsewhere.example"}).status_code == 403
        for origin in ({}, {"Origin": "null"}, {"Origin": "http://elsewhere.example"}):
            assert client.post(address, data=wind, headers=origin).status_code == 403
        assert client.get(f"{address}wall/{'0' * 32}").status_code == 403
        for form, told in [
            ({"do": "start", "plan": "pyproject.toml"}, "no such plan"),
            ({"do": "say", "phone": "sms:1", "text": "ok"}, "no such phone"),
            ({"do": "wind", "minutes": "soon"}, "not a whole number"),
            ({"do": "dance"}, "did not understand"),
        ]:
            answer = client.post(address, data=form, headers=own)
            assert answer.status_code == 400
            assert told in answer.text
        assert "<time>06:15</time>" in client.post(address, data=wind, headers=own).text


def test_a_taken_port_is_passed_over_unless_it_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(server, "USUAL_PORT", port)
        with server.listen(None) as listener:
            assert listener.getsockname()[0] == "127.0.0.1"
            assert listener.getsockname()[1] != port
        with pytest.raises(UserError, match="Try without --port"):
            server.listen(port)
