from bot.plan.loading import beside_plan
from tests.adapters.test_feeds import atom, link, site
from tests.formats.test_cap import alert

__all__ = ["site"]


def test_a_warning_on_a_feed_reaches_the_desk_through_the_real_process(rostered, platforms, site):
    site.pages |= {"/feed": atom(link("a")), "/a": alert(headline="River over its banks")}
    plan = beside_plan("tonga-ieoc", "plan.yaml").read_text(encoding="utf-8")
    feeds = f"\nwarnings:\n  feeds:\n    - {{title: Met, url: '{site.feed}'}}"
    (rostered.folder / "plan.yaml").write_text(plan.replace("\nwarnings:", feeds), encoding="utf-8")
    rostered.settings["EOC_PLAN"] = "plan.yaml"
    rostered.start()
    platforms.expect(109, "River over its banks")
    assert "Traceback" not in rostered.log
