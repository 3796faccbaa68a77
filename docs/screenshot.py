"""Takes the pictures of the training room and its console, part-way through the story. Run by `make screenshot`."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

PICTURE = Path(__file__).with_name("training-room.png")
QUIET = ["--disable-background-networking", "--disable-component-update"]
STOP_AT = "/approve T3"
"""The suggestion to stop at: the phones then show a group chat, an SMS and buttons."""
FOR_THE_DESK = ("A man is trapped in a car at Holopeka", "The water is rising, we need a boat")


def take(address: str) -> None:
    chromium = os.environ.get("EOC_TEST_CHROMIUM") or shutil.which("chromium")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=QUIET).new_page()
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.goto(address)
        while STOP_AT not in (story := page.inner_text("#story")):
            page.click("#next")
            expect(page.locator("#story")).not_to_have_text(story, use_inner_text=True, timeout=30_000)
        # A fresh load, so that the wall is not a moment behind.
        page.reload()
        page.evaluate("document.activeElement.blur()")
        page.screenshot(path=PICTURE)
        for text in FOR_THE_DESK:
            box = page.locator(".phone").last.get_by_role("textbox")
            box.fill(text)
            box.press("Enter")
            expect(page.locator(".phone").last.locator(".thread")).to_contain_text(text)
        page.set_viewport_size({"width": 1280, "height": 720})
        page.goto(f"{address}console/desk")
        page.wait_for_selector("#small-map .land")
        page.keyboard.press("a")
        page.screenshot(path=PICTURE.with_name("console.png"))


if __name__ == "__main__":
    command = [Path(sys.executable).with_name("eocbot"), "demo", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as demo:
        try:
            take(next(line.strip() for line in demo.stdout if line.startswith("http")))
        finally:
            demo.terminate()
