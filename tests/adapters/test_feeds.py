import asyncio
import gzip
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from zlib import crc32

import pytest

from bot.adapters.feeds import FeedPoller
from bot.cli.doctor.feeds import check_feed
from bot.delivery.arrivals import FeedPolled, Unavailable
from bot.formats.cap.markup import MOST_BYTES
from bot.plan.schema.warnings import Feed
from tests.formats.test_cap import alert

DATE = "<updated>2027-02-08T06:00:00Z</updated>"


class Page(BaseHTTPRequestHandler):
    def do_GET(self):
        page = self.server.pages.get(self.path, (404, {}, b""))
        if page is None:
            self.rfile.read()
            return
        if isinstance(page, str):
            tag = f'"{crc32(page.encode())}"'
            page = (304, {}, b"") if self.headers["If-None-Match"] == tag else (200, {"ETag": tag}, page.encode())
        status, headers, body = page
        self.server.asked.append((self.path, status))
        with suppress(ConnectionError):
            self.send_response_only(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)


def serve():
    with ThreadingHTTPServer(("127.0.0.1", 0), Page) as server:
        server.pages, server.asked, server.host = {}, [], f"127.0.0.1:{server.server_port}"
        server.feed = f"http://{server.host}/feed"
        threading.Thread(target=server.serve_forever, args=[0.005], daemon=True).start()
        yield server
        server.shutdown()


site = pytest.fixture(serve, name="site")
elsewhere = pytest.fixture(serve, name="elsewhere")


class Listener:
    def __init__(self, site, hosts=(), **limits):
        self.poller = FeedPoller("Met", site.feed, hosts, self.intake, **limits)
        self.problems, self.alerts, self.is_full = [], [], False

    async def intake(self, arrival):
        if self.is_full:
            raise Unavailable
        if isinstance(arrival, FeedPolled):
            self.problems.append(arrival.problem)
        else:
            self.alerts.append(arrival.alert)

    def round(self):
        before = len(self.alerts)
        asyncio.run(self.poller.poll())
        return sorted(each.infos[0].headline for each in self.alerts[before:])


def atom(*entries):
    inside = "".join(f"<entry>{entry}</entry>" for entry in entries)
    return f'<feed xmlns="http://www.w3.org/2005/Atom" xmlns:cap="urn:oasis:names:tc:emergency:cap:1.1">{inside}</feed>'


def link(to, date=DATE):
    return f'{date}<link href="{to}"/>'


@pytest.mark.parametrize(
    "feed",
    [
        alert(headline="Gale"),
        atom(f"<content>{alert(headline='Gale')}</content>"),
        atom(link("page") + '<link rel="related" type="application/cap+xml" href="a"/>'),
        "<rss><channel><item><link>page</link><enclosure url='/a' type='text/xml'/></item></channel></rss>",
    ],
    ids=["alone", "embedded", "atom", "rss"],
)
def test_each_kind_of_feed_is_delivered_once(site, feed):
    site.pages |= {"/feed": feed, "/a": alert(headline="Gale")}
    bot = Listener(site)
    assert (bot.round(), bot.round(), bot.problems) == (["Gale"], [], [None])
    assert ("/feed", 304) in site.asked


def test_a_reused_address_is_fetched_again_when_the_index_changes_or_cannot_tell(site):
    site.pages |= {"/feed": atom(link("a"), link("b", "")), "/a": alert(headline="A1"), "/b": alert(headline="B1")}
    bot = Listener(site)
    assert bot.round() == ["A1", "B1"]
    site.pages |= {"/a": alert(headline="A2"), "/b": alert(headline="B2")}
    assert bot.round() == ["B2"]
    site.pages["/feed"] = site.pages["/feed"].replace("06:00", "07:00")
    assert bot.round() == ["A2"]


def test_a_bad_entry_hides_no_other_and_is_tried_again_under_an_unchanged_index(site):
    site.pages |= {"/feed": atom(link("a"), link("b"), link("c")), "/b": alert(headline="B"), "/c": alert(headline="C")}
    bot = Listener(site, most_links=1)
    assert [bot.round() for _ in range(4)] == [[], ["B"], ["C"], []]
    site.pages["/a"] = alert(headline="A")
    assert bot.round() == ["A"]
    assert bot.problems == ["an entry cannot be read in full: its server answers 404", None]


def test_senseless_entries_are_reported(site):
    site.pages |= {
        "/feed": atom("", link("http://["), "<a>" * 3000 + "</a>" * 3000, link("a")),
        "/a": alert(headline="A"),
    }
    bot = Listener(site)
    assert bot.round() == ["A"]
    assert "(and 2 more)" in bot.problems[0]


def test_what_could_not_be_stored_is_offered_again(site):
    site.pages |= {"/feed": atom(link("a", ""), alert(headline="B")), "/a": alert(headline="A")}
    bot = Listener(site)
    bot.is_full = True
    with pytest.raises(Unavailable):
        bot.round()
    bot.is_full = False
    assert (bot.round(), bot.problems) == (["A", "B"], [None])


@pytest.mark.parametrize("redirected", [False, True])
def test_another_port_is_visited_only_if_the_plan_lists_it(site, elsewhere, redirected):
    there = f"http://{elsewhere.host}/a"
    site.pages |= {"/feed": atom(link("hop" if redirected else there)), "/hop": (302, {"Location": there}, b"")}
    elsewhere.pages["/a"] = alert(headline="A")
    bot = Listener(site)
    assert (bot.round(), elsewhere.asked) == ([], [])
    assert elsewhere.host in bot.problems[0]
    assert Listener(site, [elsewhere.host]).round() == ["A"]


def test_an_entrys_own_fields_stand_in_until_its_link_works(site):
    site.pages["/feed"] = atom(link("a") + "<id>E1</id><title>Short</title><cap:severity>Extreme</cap:severity>")
    bot = Listener(site)
    assert (bot.round(), bot.round()) == (["Short"], [])
    assert (bot.alerts[0].status, bot.alerts[0].infos[0].severity) == ("Actual", "Extreme")
    assert "404" in bot.problems[0]
    site.pages["/a"] = alert(headline="Whole")
    assert bot.round() == ["Whole"]


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (None, "took over"),
        ((503, {}, b""), "503"),
        ("<html/>", "not a CAP"),
        ((302, {"Location": "/feed"}, b""), "redirects"),
        ((200, {}, bytes(MOST_BYTES + 1)), "limit"),
        ((200, {"Content-Encoding": "gzip"}, gzip.compress(bytes(MOST_BYTES + 1), 1)), "limit"),
    ],
)
def test_a_feed_that_cannot_be_read_says_why(site, page, cause):
    site.pages["/feed"] = page
    bot = Listener(site, limit_seconds=20 if page else 0.05)
    assert bot.round() == []
    assert cause in bot.problems[0]


def test_doctor_tries_the_links_too(site):
    site.pages["/feed"] = atom(link("a"))
    feed = Feed(title="Met", url=site.feed)
    assert asyncio.run(check_feed(feed))[0].verdict == "FAIL"
    site.pages["/a"] = (200, {"Content-Encoding": "gzip"}, gzip.compress(alert().encode()))
    assert asyncio.run(check_feed(feed))[0].text == "Met answers. Alerts read as a trial: 1."
