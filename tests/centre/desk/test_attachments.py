import pytest

from bot.delivery.arrivals import Upload
from bot.delivery.contract import Down
from store import Task
from tests.support.conversation import Heard

DESK = "Communications Manager"
PHOTO = Upload("photo", "handle", "photo.jpg", "image/jpeg", 4)


def fetch(eoc, outcome):
    attachment_id, handle = eoc.stage.engine.next_to_fetch("telegram")
    assert handle == "handle"
    eoc.stage.engine.fetched(attachment_id, outcome)
    return Heard(eoc.stage.collect())


def test_the_words_go_at_once_and_the_photo_follows_and_is_kept(eoc):
    assert "Roof off\n(photo)" in eoc.sends("Day Officer", "Roof off", uploads=(PHOTO,))[DESK]
    eoc("! restart")
    [passed] = fetch(eoc, b"JPEG").deliveries
    assert (passed.to, passed.text, passed.parcel.enclosure.content) == (DESK, "R1 photo", b"JPEG")
    assert [d.parcel.enclosure.content for d in eoc("Controller: /show R1").deliveries if d.parcel.enclosure] == [
        b"JPEG"
    ]


def test_a_photo_sent_with_an_answer_also_reaches_the_desk(eoc):
    eoc("Controller: /task police Patrol")
    assert "(photo)" in eoc.sends("Police Liaison", "done T1", uploads=(PHOTO,))[DESK]
    assert eoc.rows(Task)[0].state == "done"


@pytest.mark.parametrize(
    ("upload", "why"), [(Upload("video", "handle", size=20_000_001), "over 20 MB"), (Upload("poll"), "cannot read")]
)
def test_what_cannot_be_kept_is_refused_at_once_and_both_sides_know(eoc, upload, why):
    heard = eoc.sends("Day Officer", uploads=(upload,))
    assert why in heard["Day Officer"]
    assert why in heard[DESK]
    assert eoc.stage.engine.next_to_fetch("telegram") is None


def test_a_file_that_never_comes_is_given_up_and_both_sides_know(eoc):
    eoc.sends("Day Officer", uploads=(PHOTO,))
    for _ in range(7):
        assert not fetch(eoc, Down("no connection")).readers
        eoc("+ 1h")
    assert fetch(eoc, Down("no connection")).readers == {"Day Officer", DESK}


def test_strangers_cannot_fill_the_disk(eoc):
    eoc.sends("555", uploads=(PHOTO,) * 20)
    assert "too many files" in eoc.sends("556", uploads=(PHOTO,))[DESK]


def test_a_location_is_kept_with_the_report(eoc):
    assert "Location: -19.80690, -174.35130" in eoc.sends("Day Officer", latitude=-19.8069, longitude=-174.3513)[DESK]


def test_an_edited_command_is_logged_as_a_correction_and_not_run(eoc):
    eoc.sends("Controller", "/task fire Pump", platform_id="7")
    heard = eoc.sends("Controller", "/task police Pump", platform_id="7", edited=True)
    assert heard.readers == {"Controller", DESK}
    assert "never run" in heard["Controller"]
    assert "correcting R1" in heard[DESK]
    assert "edited it: R2 /task police Pump" in eoc.reply("Controller: /show R1")
    assert len(eoc.rows(Task)) == 1
