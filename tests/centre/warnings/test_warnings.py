import pytest

from bot.centre.core.need_to_know import Sight
from bot.centre.warnings import areas, suggestions
from bot.delivery.arrivals import FeedPolled, OfficialWarning
from bot.errors import UserError
from bot.formats.cap.reading import read_alert
from bot.plan.loading import bundled_ids, load_plan
from bot.rehearsal.terminal import Terminal
from bot.web import panels
from store import Bulletin, Incident, Original

SENT = "2027-02-07T19:50:00+00:00"
DESK = "Communications Manager"
WATCH = {"Controller", "Deputy Controller", DESK}


def info(event="Storm", severity="Severe", area="<areaDesc>North coast</areaDesc>", more=""):
    said = f"<event>{event}</event><severity>{severity}</severity><headline>{event} tonight</headline>"
    return f"<info>{said}{more}<area>{area}</area></info>"


def alert(name="a", infos=None, kind="Alert", status="Actual", follows="", feed="Met"):
    xml = (
        f'<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>{name}</identifier>'
        f"<sender>met@example.org</sender><sent>{SENT}</sent><status>{status}</status><msgType>{kind}</msgType>"
        f"<references>{follows and f'met@example.org,{follows},{SENT}'}</references>"
        f"{info() if infos is None else infos}</alert>"
    ).encode()
    return OfficialWarning(feed, read_alert(xml), xml)


def expiring(time):
    return info(more=f"<expires>2027-02-08T{time}:00+13:00</expires>")


def test_a_severe_warning_is_chased_ever_less_often_and_never_repeated(eoc):
    heard = eoc.arrives(alert())
    assert heard.readers == WATCH
    assert heard["Controller", "sms"].startswith("W1 SEVERE official warning: Storm. Reply ok W1")
    assert eoc("+ 3h").times("Controller") == ["09:05", "09:15", "09:30", "10:00", "11:00"]
    eoc("! restart")
    assert not eoc.arrives(alert(feed="Another")).readers
    assert "W2" in eoc.arrives(alert(infos=info("Flood")))["Controller"]


def test_one_answer_ends_the_chase_and_the_others_see_who_has_it(eoc):
    heard = eoc.arrives(alert())
    assert eoc.presses(DESK, heard.to(DESK, "telegram")[0], "I have it").readers == {DESK}
    assert eoc.card(heard.to("Controller", "telegram")[0]) == (f"{DESK} has it.", [])
    assert not eoc("+ 1h").readers
    assert f"{DESK} acknowledged" in eoc.reply("Controller: /show W1")
    assert eoc.arrives(alert("b", kind="Update", follows="a")).channels("Controller") == ["telegram"]
    assert "ok W3" in eoc.arrives(alert("c", info(severity="Extreme"), "Update", follows="b"))["Controller"]


@pytest.mark.parametrize("plan", bundled_ids())
def test_the_suggested_command_works_as_sent_and_ends_the_chase(start, plan):
    eoc = start(plan)
    ranks = {key: position.rank.name for key, position in eoc.stage.plan.positions.items()}
    chief = next(person.name for person in eoc.stage.people() if ranks.get(person.position) == "CONTROLLER")
    command = eoc.arrives(alert(infos=info("Storm; surge", "Extreme"))).find(chief, "/(?:eoc )?activate .*")
    eoc.confirmed(f"{chief}: {command}")
    assert [incident.name for incident in eoc.rows(Incident)] == ["Storm surge"]
    assert not eoc.rows(Bulletin, Bulletin.chased)
    assert "activate" not in eoc.arrives(alert("b"))[chief]
    assert "W2 SEVERE" in eoc.reply(f"{chief}: /sitrep")


def test_a_tsunami_suggests_its_timeline(start):
    eoc = start("tanzania-tsunami", at="2027-02-07 23:00")
    chief = next(person.name for person in eoc.stage.people() if person.position == "director")
    command = eoc.arrives(alert(infos=info("Tsunami Watch"))).find(chief, "/timeline .*")
    assert command == "/timeline tsunami 22:50"
    eoc(f"{chief}: {command}")
    assert not eoc.rows(Bulletin, Bulletin.chased)


def test_what_is_unreal_expired_or_already_cancelled_alarms_nobody(eoc):
    unreal = [alert(status, status=status) for status in ("Test", "Draft", "System")]
    assert not eoc.arrives(*unreal, alert("old", expiring("08:55")), alert("c", "", "Cancel", follows="a")).readers
    assert not eoc.arrives(alert()).readers
    drill = eoc.arrives(alert("x", status="Exercise"))
    assert (drill.readers, "NOT A REAL WARNING" in drill[DESK]) == ({DESK}, True)
    stub = eoc.arrives(alert("stub", "<info><event/><description>This alert has expired</description></info>"))
    assert (stub.readers, "has expired" in stub[DESK]) == ({DESK}, True)
    assert "No official warning" in eoc.reply("Controller: /warnings")
    assert "not a real warning" in eoc.reply("Controller: /forward W1 staff")


@pytest.mark.parametrize(("infos", "kind"), [("", "Cancel"), ("", "Update"), (info(severity="Minor"), "Update")])
def test_an_ending_or_lowering_reaches_those_who_had_the_warning(eoc, infos, kind):
    eoc.arrives(alert(), alert("t", "", "Cancel", "Test", follows="a"))
    heard = eoc.arrives(alert("b", infos, kind, follows="a"))
    assert heard.readers == WATCH
    assert "replaces W1" in heard["Controller"]
    assert not eoc("+ 1h").readers
    assert "W1" not in eoc.reply("Controller: /now")


def test_a_cancellation_that_overtakes_an_update_still_reaches_them(eoc):
    eoc.arrives(alert())
    eoc.arrives(alert("c", "", "Cancel", follows="b"))
    assert "W2 CANCELLED" in eoc.arrives(alert("b", kind="Update", follows="a"))["Controller"]
    assert not eoc("+ 1h").readers


def test_expiry_ends_the_chase(eoc):
    eoc.arrives(alert(infos=expiring("09:07")))
    assert eoc("+ 1h").times("Controller") == ["09:05"]
    assert "Nothing is waiting" in eoc.reply("Controller: ok")


def test_a_warning_and_its_forwarding_are_real_during_an_exercise(eoc):
    eoc.confirmed("Controller: /exercise standby Drill")
    told = eoc.arrives(alert())["Controller"]
    assert "/activate standby Storm" in told
    assert "EXERCISE" not in told + eoc.reply("Controller: ok W1") + eoc.reply("Controller: /forward W1 field")
    assert eoc("Controller: /confirm")["Field Officer"].startswith("N2 URGENT")
    assert "REAL: W1" in eoc.reply("Controller: /now")
    with eoc.stage.engine.reading() as centre:
        assert 'class="banner alarm">REAL: W1' in panels.draw(Sight(centre))


def test_a_rush_shares_a_few_messages_and_one_answer_covers_each(eoc):
    buzzes = sum(len(eoc.arrives(alert(f"a{n}")).to("Controller", "sms")) for n in range(12))
    later = eoc("+ 30s")
    assert (buzzes, len(later.to("Controller", "telegram"))) == (3, 1)
    eoc("Controller: ok W12")
    assert [each.id for each in eoc.rows(Bulletin, Bulletin.chased)] == [1, 2, 3]


def test_text_that_only_looks_like_an_answer_is_a_report(eoc):
    eoc.arrives(alert())
    for text in ("W1 road is closed", "W9 ok", "W1 ok now", "W1 update: flooded"):
        assert text in eoc(f"Field Officer: {text}")[DESK]
    assert eoc.rows(Bulletin, Bulletin.chased)


def test_readers_get_their_own_language_and_deputies_are_called(start, tmp_path):
    (roster := tmp_path / "people.csv").write_text(
        "name,phone,role,language,deputy for\nChief,+12025550101,controller,fr,\n"
        "Desk,+12025550102,comms-manager,de,\nReserve,+12025550103,,,Chief\n"
    )
    eoc = start(roster=roster)
    heard = eoc.arrives(alert(infos=info("Orage", more="<language>fr-CA</language>") + info()))
    assert "Orage tonight" in heard["Chief"]
    assert "Storm tonight" in heard["Desk"]
    assert eoc("+ 10m").times("Reserve") == ["09:10"]
    assert "Reserve has W1" in eoc("Reserve: ok")["Chief"]


def test_an_area_holds_back_only_what_is_surely_elsewhere(start, edited_plan):
    own = "  area: {names: [Tonga], geocodes: {ISO: [TO]}, near: {latitude: -21, longitude: -175, km: 50}}\n  rules:"
    eoc = start(edited_plan(("  rules:", own)))
    delivered = {
        "<areaDesc>Fiji</areaDesc>": False,
        "<areaDesc>Fiji and Tonga</areaDesc>": True,
        "<areaDesc>Off Chile</areaDesc><circle>-30,-72 0</circle>": True,
        "<circle>-30,-72 100</circle>": False,
        "<circle>-21,-176 60</circle>": True,
        "<polygon>-25,170 -15,170 -15,-170 -25,-170 -25,170</polygon>": True,
        "<polygon>-25,160 -15,160 -15,170 -25,170 -25,160</polygon>": False,
        "<geocode><valueName>ISO</valueName><value>FJ</value></geocode>": False,
        "<geocode><valueName>Other</valueName><value>FJ</value></geocode>": True,
    }
    eoc.arrives(*(alert(infos=info(area=area)) for area in delivered))
    assert [each.chased for each in eoc.rows(Bulletin)] == list(delivered.values())


@pytest.mark.faulty
@pytest.mark.parametrize(("module", "name"), [(areas, "is_elsewhere"), (suggestions, "suggest")])
def test_a_fault_loses_neither_the_warning_nor_its_neighbours(eoc, monkeypatch, module, name):
    monkeypatch.setattr(module, name, None)
    heard = eoc.arrives(alert(), alert("b", info("Flood")))
    assert "Storm tonight" in heard["Controller"]
    assert "Flood tonight" in heard["Controller"]
    assert eoc.rows(Original)[0].xml == alert().xml


def test_the_desk_hears_once_of_a_dead_feed_and_once_of_its_return(start, edited_plan):
    eoc = start(edited_plan(("  rules:", "  feeds: [{title: Met, url: 'http://127.0.0.1/cap'}]\n  rules:")))
    assert not eoc.arrives(FeedPolled("Met", "refused"), FeedPolled("Met", None), FeedPolled("Met", "refused")).readers
    assert eoc("+ 1h", "! restart").times(DESK, "NOT arriving") == ["09:05"]
    assert not eoc.arrives(FeedPolled("Met", "refused")).readers | eoc("+ 1h").readers
    assert len(eoc.arrives(FeedPolled("Met", None), FeedPolled("Met", None)).to(DESK)) == 1


def test_the_plans_feeds_and_rules_are_checked(edited_plan):
    wrong = "  feeds: [{title: Met, url: cap.xml}]\n  rules:\n    - {mode: ful, tells: [public]}\n   "
    with pytest.raises(UserError) as mistake:
        load_plan(str(edited_plan(("  rules:", wrong))))
    assert all(words in str(mistake.value) for words in ("whole address", "no mode 'ful'", "never warns the public"))


def test_a_script_names_a_warning_beside_itself(eoc, tmp_path):
    (tmp_path / "Storm.xml").write_bytes(alert().xml)
    (script := tmp_path / "script.txt").write_text("! warning Storm.xml\n! warning script.txt\n")
    with pytest.raises(UserError, match="line 2"):
        Terminal(eoc.stage, as_json=True).play_file(script)
    assert len(eoc.rows(Bulletin)) == 1


def test_one_hazard_from_two_feeds_alarms_once_and_can_be_found(eoc):
    eoc.arrives(alert(), alert("x", info("Storm Warning"), feed="Region"))
    eoc("Controller: ok W1")
    assert not eoc("+ 1h").readers
    assert eoc.arrives(alert("y", info("Storm warning"), feed="Third")).readers == {DESK}
    assert [line[:2] for line in sorted(eoc.reply("Controller: /find storm north").splitlines())] == ["W1", "W2", "W3"]
    assert eoc.arrives(alert("z", info(severity="Extreme"), feed="Fourth")).readers == WATCH
    assert eoc.arrives(alert("w", info(area="<areaDesc>South coast</areaDesc>"), feed="Fifth")).readers == WATCH
