def test_a_tornado_runs_from_the_watch_to_the_stand_down(rehearse):
    county, heard = rehearse("hunt-county")

    assert heard.times("Dispatch") == ["07:34", "10:35"]
    assert "DONE, says Shelter Officer: The Armory is open" in heard["Incident Commander"]
    assert "Power lines are down across FM 118" in heard["Law Officer"]
    assert "It is released: send it now" in heard["Communications Operator"]
    assert "cannot meet this request: none left in the county" in heard["District Chair"]
    assert "DONE, says District Chair: 100 cots delivered" in heard["Shelter Officer"]

    for reader in ("District Chair", "Adjacent County EMC"):
        assert "A tornado struck Elm Street" in heard[reader]
        [sitrep] = [sent.text for sent in heard.to(reader) if "Elm Street and FM 118" in sent.text]
        for fact in ("Forty people", "Injured: 6", "Fatalities: 0", "Homes destroyed: 4", "Occupants: 40"):
            assert fact in sitrep
    assert not {"News Desk", "Resident"} & heard.readers

    assert "nothing is open" in county.reply("Supervisor: /desk")
    assert "Equipment: 1,250.50" in county.reply("EMC: /cost")
