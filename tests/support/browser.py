import asyncio
import os
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
REPORT_VIOLATIONS = """addEventListener("securitypolicyviolation",
    (event) => console.error(`Policy violation: ${event.violatedDirective} ${event.blockedURI}`))"""


@pytest.fixture(scope="session")
def browser():
    chromium = os.environ.get("EOC_TEST_CHROMIUM") or shutil.which("chromium")
    if not chromium:
        pytest.skip("Chromium is not installed: run .ci/install-peers, or set EOC_TEST_CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
        # Playwright leaves its loop marked as running on this thread, where no other could then start.
        browser.loop = asyncio.get_running_loop()
        asyncio._set_running_loop(None)
        yield browser
        asyncio._set_running_loop(browser.loop)
        browser.close()


@pytest.fixture
def page(browser):
    """A 1920x1080 tab. A console error, a policy violation or a request off loopback fails the test.

    A test that means to cause an error adds some of its words to `page.expected_errors`.
    Ask for this after `bot`, whose platforms start an event loop."""
    asyncio._set_running_loop(browser.loop)
    context = browser.new_context(viewport={"width": 1920, "height": 1080})
    errors = []

    def stop(route):
        errors.append(f"Request off loopback: {route.request.url}")
        route.abort()

    context.route(lambda url: urlsplit(url).hostname not in ("127.0.0.1", "localhost", "::1"), stop)
    context.add_init_script(REPORT_VIOLATIONS)
    context.on("console", lambda message: message.type == "error" and errors.append(message.text))
    context.on("weberror", lambda error: errors.append(str(error.error)))
    page = context.new_page()
    page.expected_errors = []
    yield page
    context.close()
    asyncio._set_running_loop(None)
    assert not [error for error in errors if not any(words in error for words in page.expected_errors)]
