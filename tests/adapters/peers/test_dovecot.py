"""E-mail through real SMTP and real Dovecot."""

import os
import sqlite3
from contextlib import closing

import pytest

from tests.adapters.peers.conftest import installed
from tests.adapters.peers.mail_servers import TOKEN, MailServers, letter, reply_to, words_of
from tests.adapters.test_mail_reading import bounce_of
from tests.support.loopback import wait_for

HARBOUR, CONTROLLER, DESK = "harbour@example.org", 101, 109


@pytest.fixture
def mail(rostered, platforms):
    if os.geteuid():
        pytest.skip("Dovecot needs a mount of its own, which only root can make")
    with closing(MailServers(installed("dovecot", "Dovecot"))) as servers:
        rostered.settings |= servers.settings
        more = (
            f"name,email,role,phone,deputy for\nHarbour Master,{HARBOUR},liaison,,\nPilot,,,+12025550160,Harbour Master"
        )
        (rostered.folder / "more.csv").write_text(more)
        assert rostered("roster", "import", "more.csv").returncode == 0
        yield servers
        rostered.kill()


def task(platforms, mail, text="Close the wharf road"):
    platforms.telegram_says(CONTROLLER, f'/task "Harbour Master" {text}')
    return mail.expect(HARBOUR, text)


def kept_files(program):
    with closing(sqlite3.connect(program.folder / "eocbot.db")) as database:
        return dict(database.execute("SELECT name, data FROM attachment JOIN content ON attachment_id = id"))


def test_a_task_is_closed_by_a_reply_that_came_while_the_bot_was_dead(rostered, platforms, mail):
    mail.arrives(letter("stranger@example.org", "Before the bot", "Old mail is left alone."))
    rostered.advance(seconds=2)
    rostered.start()
    rostered.advance(seconds=-2)
    tasking = task(platforms, mail)
    wait_for(lambda: "sent" in [row["state"] for row in rostered.messages("S") if row["channel"] == "email"], "sent")
    rostered.kill()
    answer = reply_to(tasking, "All done, barriers up at both ends.\n\nKind regards,\nHarbour Master")
    answer.add_attachment(b"a picture", "image", "jpeg", filename="barriers.jpg")
    mail.arrives(answer)
    rostered.start()

    platforms.expect(CONTROLLER, "barriers up at both ends")
    thanks = wait_for(lambda: mail.to(HARBOUR)[1:], "a reply")[0]
    assert (thanks["Subject"], thanks["In-Reply-To"]) == (f"Re: {tasking['Subject']}", answer["Message-ID"])
    assert tasking["Message-ID"] in thanks["References"]
    wait_for(lambda: len(kept_files(rostered)) == 2, "the files")
    assert kept_files(rostered)["barriers.jpg"] == b"a picture"
    assert b"> Close the wharf road" in kept_files(rostered)["message.eml"]

    rostered.kill()
    mail.renumber()
    rostered.start()
    mail.arrives(letter(HARBOUR, "Wharf", "The tide is over the steps."))
    platforms.expect(DESK, "Wharf\nThe tide is over the steps.")
    texts = [row["text"] for row in rostered.messages("R") if row["channel"] == "email"]
    assert texts == ["All done, barriers up at both ends.", "Wharf\nThe tide is over the steps."]
    assert mail.unread() == 3
    assert "Traceback" not in rostered.log


def test_an_out_of_office_answers_nothing_and_a_bounce_or_a_refusal_calls_the_deputy(rostered, platforms, mail):
    rostered.start()
    tasking = task(platforms, mail)
    assert tasking["Auto-Submitted"] == "auto-generated"
    mail.arrives(reply_to(tasking, "Will do. I am on leave.", Auto_Submitted="auto-replied"))
    platforms.expect(DESK, "I am on leave")
    mail.arrives(bounce_of(tasking["Message-ID"]))
    platforms.expect("+12025550160", "Close the wharf road")
    assert len(mail.to(HARBOUR)) == 1

    mail.refusals[HARBOUR].append("550 5.1.1 No such user")
    platforms.telegram_says(CONTROLLER, '/task "Harbour Master" Check the buoys')
    platforms.expect("+12025550160", "Check the buoys")


def test_oauth_signs_in_to_both_servers_and_a_busy_server_is_tried_again(rostered, platforms, mail):
    platforms.access_token = TOKEN
    oauth = {"TOKEN_URL": f"{platforms.url}/token", "CLIENT_ID": "id", "CLIENT_SECRET": "s3", "REFRESH_TOKEN": "r3"}
    rostered.settings |= {f"EMAIL_OAUTH_{name}": value for name, value in oauth.items()} | {"EMAIL_PASSWORD": ""}
    rostered.start()
    mail.refusals[HARBOUR].append("451 4.3.0 Try again later")
    platforms.telegram_says(CONTROLLER, '/task "Harbour Master" Check the buoys')
    wait_for(lambda: "asked to wait" in rostered.log, "the refusal")
    wait_for(lambda: rostered.advance(seconds=1) or mail.to(HARBOUR), "a second try")
    mail.arrives(reply_to(mail.expect(HARBOUR, "buoys"), "Will do"))
    assert "T1" in words_of(mail.expect(HARBOUR, "is yours"))
    assert set(mail.logins) == {"XOAUTH2"}
    assert platforms.called("token").fields["grant_type"] == "refresh_token"


@pytest.mark.parametrize(
    ("change", "finding"),
    [
        ({}, "It answers, and accepts the login"),
        ({"EMAIL_CA_FILE": ""}, "the SMTP server's certificate is not trusted"),
        ({"EMAIL_PASSWORD": "wrong-password"}, "the SMTP server refuses the login"),
        ({"EMAIL_IMAP_URL": "imaps://localhost:{imaps}"}, "the IMAP server's certificate is not trusted"),
        ({"EMAIL_IMAP_URL": "imap://127.0.0.1:{imap}/Missing"}, "no folder 'Missing'"),
        ({"EMAIL_SMTP_URL": "smtps://eoc:secret@127.0.0.1"}, "must not hold the password"),
    ],
)
def test_the_doctor_names_what_is_wrong_with_the_mailbox(rostered, mail, change, finding):
    rostered.settings |= {name: value.format(imap=mail.imap, imaps=mail.imaps) for name, value in change.items()}
    assert finding in rostered("doctor").stdout
