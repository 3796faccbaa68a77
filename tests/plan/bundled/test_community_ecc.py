from store import Document

PLAN = "community-ecc"


def test_the_rehearsal_runs_from_first_report_to_debrief(rehearse):
    ecc, heard = rehearse(PLAN)
    assert "Grass fire north of River Flats" in heard["DEM"]
    assert "Avoid North Road" in heard["Incident Commander", "sms"]
    assert heard.times("Safety Officer", "Still no answer") == ["13:05"]
    assert "Agree the operational period with the IC" in heard["Operations Chief"]
    assert "T1 task for Operations Section Chief" in heard["Operations Chief"]
    assert "Approved by EMAC Chair, EMAC Member (acting in the Chief's absence)" in heard["Provincial Duty Officer"]
    assert "The Nation ends the state of local emergency" in heard["Provincial Duty Officer"]
    assert "Still no answer" not in heard["Provincial Duty Officer"]

    public = [
        "declared a state of local emergency in River Flats",
        "MANDATORY EVACUATION",
        "ALL CLEAR",
        "has ended",
        "STAND DOWN",
    ]
    for delivery, words in zip(heard.to("Resident"), public, strict=True):
        assert words in delivery.text
    assert "{" not in repr(heard)

    sitrep = heard.find("Chief", r"(?s)D4 SitRep 1.*?Next due")
    assert "Areas under order: 1, Evacuees: 112" in sitrep
    assert "break cut, fire is held" in sitrep
    assert "STAND DOWN" in heard["Neighbouring DEM"]
    assert "stress debrief" in heard["DEM"]
    assert "Keep a grader" in heard["ECC Director"]
    assert {document.state for document in ecc.rows(Document)} == {"approved"}
    assert "in force" not in ecc.reply("DEM: /now")


def test_a_call_out_names_the_details_that_it_lacks(start):
    reply = start(PLAN).reply("DEM: /activate type-1 Flood; location: Community Hall; ecc: nation")
    assert "safety" in reply
    assert "transport" in reply
    assert "/confirm" not in reply


def test_the_public_hear_of_a_stand_down_only_if_they_heard_of_the_incident(start):
    ecc = start(PLAN)
    opened = ecc.confirmed("DEM: /activate type-3 Flood")
    assert "Flood" in opened["Police Representative"]
    assert "Send a public notice" in opened["DEM"]
    closed = ecc.confirmed("DEM: /deactivate The river fell")
    assert "STAND DOWN" in closed["Neighbouring DEM"]
    assert "Resident" not in opened.readers | closed.readers


def test_a_yes_to_one_of_the_five_questions_chases_the_dem_and_then_the_deputy(start):
    ecc = start(PLAN)
    ecc("Incident Commander: /checklist start notify-dem")
    ecc.confirmed("Incident Commander: /decide C2 yes")
    heard = ecc("+ 11m")
    assert "Still no answer" in heard["DEM"]
    assert "in place of DEM. Call the Incident Commander" in heard["Deputy DEM"]
    assert "no open steps" in ecc("Incident Commander: /checklist")["Incident Commander"]
