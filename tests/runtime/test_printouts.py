import io

from pypdf import PdfReader

CONTROLLER, NATIONAL, PLANNING = 101, 117, "U106"


def test_a_pdf_follows_its_text_on_telegram_and_slack(bot, platforms):
    platforms.slack_command(PLANNING, "sitrep impacts 12 roofs lost")
    platforms.slack_command(PLANNING, "sitrep submit")
    platforms.expect(CONTROLLER, "Draft of D1")
    platforms.telegram_says(CONTROLLER, "/approve D1")

    for reader, words in ((NATIONAL, "12 roofs lost"), (CONTROLLER, "is approved")):
        file, text = platforms.expect(reader, "SitRep 1, as a PDF"), platforms.expect(reader, words)
        assert text.id < file.id
        assert (file.method, file.fields["disable_notification"]) == ("sendDocument", "true")
        assert "disable_notification" not in text.fields
    content = file.fields["document"]
    assert "12 roofs lost" in PdfReader(io.BytesIO(content)).pages[0].extract_text()
    assert platforms.called("upload").fields["content"] == content
    assert "SitRep 1, as a PDF" in platforms.called("files.completeUploadExternal").fields["initial_comment"]
