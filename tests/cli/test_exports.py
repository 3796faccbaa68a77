from tests.centre.exports.reading import read, row


def test_the_live_bot_sends_an_export_as_a_telegram_document(bot, platforms):
    platforms.telegram_says(101, "/export roster xlsx")
    sent = platforms.expect(101, "The roster, ready to import")
    assert row(read(sent.fields["document"], "xlsx")["Roster"], name="Field Officer")["phone"] == "+12025550110"
