def test_a_flood_runs_from_the_first_report_to_the_close(rehearse):
    council, heard = rehearse("sevenoaks")

    assert heard.times("Coordinator", "River flooding, about 30 homes") == ["13:50"]
    assert heard.times("Contact Centre") == ["13:55", "14:52"]
    assert "Call back Care agency" in heard["Welfare Officer"]
    assert "pass this on to Care agency" in heard["Information Officer"]
    assert heard.times("Coordinator", "2 of 3 actions have an update") == ["14:37"]
    assert "1.1 T1 Open a rest centre - Welfare Officer, expected 15:00, actual 14:42" in heard["Coordinator"]
    assert (
        "2.1 T2 Put flood advice on the website - Media Manager, expected 15:00, actual 14:27" in heard["Coordinator"]
    )
    assert "overdue" not in heard["Welfare Officer"]
    assert "nothing is open" in heard["Information Manager"]

    assert "The High Street bridge is closed" in council.reply("Secretary: /board situation")
    assert "People in rest centres: 45" in council.reply("Secretary: /board rest-centres")
