from store import Notice, Task

DESK = "Communications Manager"


def test_a_task_is_taken_and_closed_by_buttons_and_every_copy_shows_it(eoc):
    heard = eoc("Controller: /task ops Check the wharf")
    [mine], [theirs] = heard.to("Day Officer"), heard.to("Night Officer")
    assert "Can you do it?" in mine.text
    assert eoc.card(mine) == ("", ["Acknowledge", "Decline"])
    assert "acknowledged by Day Officer" in eoc.presses("Day Officer", mine, "Acknowledge")["Controller"]
    assert eoc.card(mine) == ("Taken by Day Officer.", ["Done"])
    assert eoc.card(theirs) == ("Taken by Day Officer.", [])
    eoc("Day Officer (sms): done T1")
    assert eoc.card(mine) == eoc.card(theirs) == ("Done 09:00.", [])
    assert "already closed" in eoc.presses("Night Officer", theirs, "Decline")["Night Officer"]


def test_an_answer_to_a_notice_changes_only_the_answerers_copy(eoc):
    heard = eoc.confirmed("Controller: /notify ops Meet")
    [mine], [theirs] = heard.to("Day Officer"), heard.to("Night Officer")
    eoc.presses("Day Officer", mine, "Yes")
    assert eoc.card(mine) == ("You answered yes at 09:00.", [])
    assert eoc.card(theirs) == ("", ["Yes", "No"])


def test_the_button_of_an_old_preview_never_confirms_a_newer_one(eoc):
    [old] = eoc("Controller: /notify fire Stay home").to("Controller")
    [new] = eoc("Controller: /notify fire Come in").to("Controller")
    assert eoc.card(old) == ("No longer waiting.", [])
    assert "not your latest preview" in eoc.presses("Controller", old, "Confirm")["Controller"]
    eoc.presses("Controller", old, "Cancel")
    assert not eoc.rows(Notice)
    assert "Come in" in eoc.presses("Controller", new, "Confirm")["Fire Liaison"]


def test_an_approve_button_approves_only_the_text_above_it(active):
    [old] = active("Planning Manager: /sitrep highlights One", "Planning Manager: /sitrep submit").to("Controller")
    heard = active("+ 1m", "Planning Manager: /sitrep safety Two", "Planning Manager: /sitrep submit")
    assert active.card(old) == ("Replaced by version 2.", [])
    assert "text has changed" in active.presses("Controller", old, "Approve")["Controller"]
    assert "Two" in active.presses("Controller", heard.to("Controller")[0], "Approve")["National Controller"]
    assert active.card(heard.to("Deputy Controller")[0]) == ("Approved at 09:01.", [])


def test_sending_back_by_button_asks_why(active):
    [offer] = active("Planning Manager: /sitrep highlights One", "Planning Manager: /sitrep submit").to("Controller")
    assert "Why?" in active.presses("Controller", offer, "Send back")["Controller"]
    assert "sent back by Controller: Too thin" in active("Controller: Too thin")["Planning Manager"]


def test_a_handover_is_accepted_by_button(eoc):
    [offer] = eoc("Day Officer: /handover to Night Officer").to("Night Officer")
    assert "off duty" in eoc.presses("Night Officer", offer, "Take over")["Day Officer"]
    assert eoc.card(offer) == ("Accepted at 09:00.", [])


def test_replying_to_a_message_supplies_its_reference(eoc):
    first, second = eoc("Controller: /task police Patrol", "Controller: /task police Close the road").to(
        "Police Liaison"
    )
    eoc.answers("Police Liaison", second, "ok")
    assert "about T1:\nNo fuel at the station" in eoc.answers("Police Liaison", first, "No fuel at the station")[DESK]
    assert [task.state for task in eoc.rows(Task)] == ["sent", "taken"]
    eoc.answers("Police Liaison", first, "No, we have no car")
    eoc.answers("Police Liaison", second, "done barriers are up")
    assert [task.state for task in eoc.rows(Task)] == ["declined", "done"]


def test_ok_in_reply_to_something_else_does_not_take_the_task_that_waits(eoc):
    [thanks] = eoc("Police Liaison: Tree down").to("Police Liaison")
    eoc("Controller: /task police Patrol")
    eoc.answers("Police Liaison", thanks, "ok")
    assert eoc.rows(Task)[0].state == "sent"
