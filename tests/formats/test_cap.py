import json
from datetime import UTC, datetime

import pytest
from typer.testing import CliRunner

from bot.cli import app
from bot.errors import UserError
from bot.formats.cap.feeds import read_feed
from bot.formats.cap.markup import MOST_BYTES
from bot.formats.cap.reading import read_alert


def alert(inside="", *, headline="Crue à Ré", identifier="A1"):
    return (
        f'<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><info><headline>{headline}</headline><event>Flood</event>'
        f"<severity>Severe</severity>{inside}</info><status>Actual</status><identifier>{identifier}</identifier>"
        "<sender>met.example.org</sender><sent>2027-02-08T06:00:00-00:00</sent><msgType>Alert</msgType></alert>"
    )


def info(inside):
    return read_alert(alert(inside).encode()).infos[0]


def show(tmp_path, content, *flags):
    (tmp_path / "saved.xml").write_text(content, encoding="utf-8")
    return (
        CliRunner().invoke(app, ["warning", "show", str(tmp_path / "saved.xml"), *flags], catch_exceptions=False).output
    )


@pytest.mark.parametrize("declared", [None, "UTF-8", "UTF-16", "ISO-8859-1", "no-such-code"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_letters_survive_whatever_is_declared(declared, encoding):
    start = f'\n<?xml version="1.0" encoding="{declared}"?>' if declared else ""
    assert read_alert((start + alert()).encode(encoding)).infos[0].headline == "Crue à Ré"


@pytest.mark.parametrize(("encoding", "word"), [("shift_jis", "津波警報"), ("cp1251", "Паводок")])
def test_a_declared_code_page_is_believed(encoding, word):
    raw = f"<?xml version='1.0' encoding='{encoding}'?>{alert(headline=word)}".encode(encoding)
    assert read_alert(raw).infos[0].headline == word


def test_prefixes_versions_and_signatures_change_nothing():
    other = alert().replace("<", "<c:").replace("<c:/", "</c:").replace("xmlns", "xmlns:c").replace("1.2", "1.1")
    signed = other.replace("</c:alert>", "<Signature><identifier>Key</identifier></Signature></c:alert>")
    assert read_alert(signed.encode()) == read_alert(alert().encode())


def test_stray_ampersands_do_not_lose_the_alert():
    assert info("<description>Wind & rain &amp; d&eacute;bris<![CDATA[ &lt;]]></description>").description == (
        "Wind & rain & débris <"
    )


@pytest.mark.parametrize(
    "written",
    ["2027-02-08T13:00:00+13:00", "2027-02-07T24:00:00Z", "2027-02-08 00:00 UTC", "Mon, 08 Feb 2027 00:00:00 -0000"],
)
def test_odd_times_are_read(written):
    assert info(f"<expires>{written}</expires>").expires == datetime(2027, 2, 8, tzinfo=UTC)


@pytest.mark.parametrize("written", ["", "soon", "2027-02-08T06:00:00", "0001-01-01T00:00:00+14:00"])
def test_a_doubtful_expiry_is_no_expiry(written):
    assert info(f"<expires>{written}</expires>").expires is None


def test_bad_shapes_are_dropped_and_good_ones_kept():
    polygons = "".join(f"<polygon>{each}</polygon>" for each in ("", "1,2 3", "nan,1 2,2 3,3", "0,179 1, 181 2,179"))
    (area,) = info(f"<area>{polygons}<circle>5,6 0</circle><circle>95,6 1</circle></area>").areas
    assert area.polygons == (((0, 179), (1, -179), (2, 179), (0, 179)),)
    assert area.circles == (((5, 6), 0),)


@pytest.mark.parametrize(
    ("raw", "cause"),
    [
        (b"", "empty"),
        (b"<html/>", "not a CAP alert"),
        (alert().encode()[:-3], "not well-formed"),
        (b'<!DOCTYPE alert [<!ENTITY a "b">]>' + alert().encode(), "entities"),
        (b" " * (MOST_BYTES + 1), "limit"),
    ],
    ids=range(5),
)
def test_a_refusal_gives_its_cause(raw, cause):
    with pytest.raises(UserError, match=cause):
        read_alert(raw)


def test_an_alert_is_shown(tmp_path):
    assert "Headline     Crue à Ré" in show(tmp_path, alert())
    shown = json.loads(show(tmp_path, alert("<expires/>"), "--json"))
    assert (shown["sent"], shown["info"]["expires"], shown["info"]["language"]) == (
        "2027-02-08T06:00:00-00:00",
        "",
        None,
    )


def test_a_feed_is_listed(tmp_path):
    feed = f"<feed><entry><title>Gale</title><link href='a.xml'/></entry><entry>{alert()}</entry></feed>"
    assert "Gale\n  Links to a.xml" in show(tmp_path, feed)
    assert json.loads(show(tmp_path, feed, "--json"))["entries"][1]["alert"]["identifier"] == "A1"


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("Leave now&lt;br /&gt;Go to &amp;quot;Hihifo&amp;quot;", 'Leave now\nGo to "Hihifo"'),
        (
            "<![CDATA[<p><b>Leave</b>&nbsp;now</p><ul><li>Water</li><li>Radio</li></ul>]]>",
            "Leave now\n- Water\n- Radio",
        ),
        (
            "<s>Zone A</s> 10<sup>3</sup><tr><td>Gauge 1</td><td>2 m</td></tr>",
            "[struck out: Zone A] 10^3\nGauge 1 | 2 m",
        ),
        ("Leave now<br/>Go <b>up</b>hill", "Leave now\nGo uphill"),
        ("&amp;lt;p&amp;gt;Leave&amp;lt;/p&amp;gt;", "Leave"),
        ('<![CDATA[See <a href="https://example.org/map">the map</a>.]]>', "See the map (https://example.org/map)."),
        ("Waves &lt;1 m, gusts &gt;90. If a &lt;b and c&gt; d", "Waves <1 m, gusts >90. If a <b and c> d"),
        ("One\n\n  Two https://example.org/?a=1&amp;copy=2", "One\n\n  Two https://example.org/?a=1&copy=2"),
    ],
)
def test_html_becomes_plain_text_and_nothing_else_changes(written, read):
    assert info(f"<instruction>{written}</instruction>").instruction == read


@pytest.mark.parametrize("count", [0, 1, 17])
def test_a_feed_may_be_a_bare_list_of_alerts(count):
    entries = read_feed(f"<alerts>{''.join(alert(identifier=f'A{n}') for n in range(count))}</alerts>".encode())
    assert [read_alert(entry.embedded).identifier for entry in entries] == [f"A{n}" for n in range(count)]
