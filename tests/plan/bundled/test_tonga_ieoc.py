from store import Task


def test_a_cyclone_from_call_out_to_stand_down(rehearse):
    eoc, heard = rehearse("tonga-ieoc")
    assert heard.times("Police Sergeant", "in place of Police Liaison")[0] == "06:20"
    assert "Fire Liaison +12025550114" in heard["Controller"]
    assert heard.times("Police Liaison", "Close the wharf road")[1] == "07:15"
    assert "barriers up" in heard["Field Officer"]
    assert "left at the church hall" in heard["Field Officer"]
    assert "1,800.00" in heard["Logistics Manager"]
    sitrep = heard.find("National Controller", r"(?s)D1 SitRep.*Next due")
    for part in ("Injured: 2", "Occupants: 85", "12 roofs lost at Hihifo, two people hurt (Health Liaison)", "T3"):
        assert part in sitrep
    [barge] = eoc.rows(Task, Task.closed_at.is_(None))
    assert barge.assignee_title == "Night Officer"
    assert "track the supply barge" in heard.find("Controller", r"(?s)Still open.*")
    assert "STAND DOWN" in heard["Committee Chair"]


def test_the_checklists_have_the_manuals_number_of_steps(eoc):
    lists = eoc.stage.plan.checklists
    assert [len(lists[name].steps) for name in ("standby", "standby-to-full", "full")] == [15, 11, 10]
