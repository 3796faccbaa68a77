from store import Step, StepState


def test_the_rehearsal_runs_from_the_earthquake_to_the_all_clear(rehearse):
    eoc, heard = rehearse("tanzania-tsunami")

    assert heard.times("Director", "set by Duty Officer") == ["03:30", "04:25"]
    assert heard.times("Director", "/approve C3") == ["03:45", "03:50"]
    assert heard.times("Deputy Director", "/approve C3") == ["03:55"]
    assert heard.times("Police Commander", "STANDBY 1") == ["03:40"]
    assert heard.times("District Chair", "STANDBY 1") == ["03:55"]
    assert "Report to the centre" in heard["Field Officer"]

    assert heard.times("Director", "which has PASSED") == ["04:25"]
    assert heard.times("Director", "/approve C14") == ["07:10"]
    assert heard.times("Director", "/approve C15") == ["07:40", "07:45"]

    public = [(f"{sent.time:%H:%M}", sent.text) for sent in heard.to("Coastal Resident")]
    assert [time for time, _ in public] == ["04:00", "04:20", "04:25", "06:40", "11:00", "11:00"]
    expected = ["STANDBY 2", "Shelters", "expected Mon 5 Apr 07:10", "under way", "last tsunami wave", "ALL CLEAR"]
    for (_, text), words in zip(public, expected, strict=True):
        assert words in text
    for name in ("Police Commander", "Red Cross Coordinator", "District Chair", "Radio Station"):
        assert heard.times(name, "ALL CLEAR") == ["11:00"]

    assert public[-1][1].count("This cancels the earlier alerts.") == 1
    assert 'N13 "FINAL CHECK": you answered YES' in heard["Police Commander"]
    assert [step.state for step in eoc.rows(Step)] == [StepState.DONE] * 19
    assert not eoc("+ 1d").deliveries
