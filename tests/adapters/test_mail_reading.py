"""Mail as programs write it, from its bytes to what the centre does about it."""

from email.message import EmailMessage

import pytest

from bot.adapters.email import incoming
from bot.adapters.email.mailbox import Stored
from store import Received, Sent, SentState

HARBOUR = "harbour@example.org"
OURS = f"<eocbot.1-0.{'a' * 24}@example.org>"
TASK = "T1 task for Harbour Master from Controller:\nClose the wharf road\nCan you do it? If not, say why."
QUOTED = "".join(f"> {line}\n" for line in TASK.splitlines())
OUTLOOK = f"From: EOC <eoc@example.org>\nSent: 8 February 2027 09:00\nTo: Harbour\nSubject: T1\n\n{TASK}"


def mail(text, subject="Re: T1 task", *, kind="plain", charset="utf-8", replying=True, params=None, **headers):
    made = EmailMessage()
    headers = {"From": f"Harbour Master <{HARBOUR}>", "Subject": subject} | headers
    for name, value in (headers | ({"In-Reply-To": OURS} if replying else {})).items():
        made[name.replace("_", "-")] = value
    made.set_content(text, kind, charset, params=params)
    return made


def bounce_of(message_id, action="failed"):
    return f"""From: MAILER-DAEMON@example.org
Auto-Submitted: auto-replied
Content-Type: multipart/report; report-type=delivery-status; boundary=b

--b

It could not be delivered.
--b
Content-Type: message/delivery-status

Reporting-MTA: dns; example.org

Final-Recipient: rfc822; {HARBOUR}
Action: {action}
Status: 5.2.2
--b
Content-Type: text/rfc822-headers

References: <eocbot.9-0.{"b" * 24}@example.org>
Message-ID: {message_id}
--b--
""".encode()


@pytest.fixture
def centre(start):
    eoc = start(channels=("telegram", "slack", "sms", "email"))
    eoc(f"Controller: /roster add Harbour Master; email: {HARBOUR}; role: liaison")
    eoc("Controller: /roster add Pilot; phone: +12025550160; deputy for: Harbour Master")
    [tasking] = eoc('Controller: /task "Harbour Master" Close the wharf road').to("Harbour Master")
    own_id = OURS.replace("1-0", tasking.parcel.tag)
    with eoc.stage.database.transaction() as session:
        session.connection().exec_driver_sql(f"UPDATE part SET platform_id = '{own_id}' WHERE channel = 'email'")

    def gets(made, *, strict=False):
        raw = (made if isinstance(made, bytes) else made.as_bytes()).replace(OURS.encode(), own_id.encode())
        arrival = incoming.read(Stored("1:1", raw, len(raw), eoc.stage.clock()), strict=strict)
        return eoc.arrives(*filter(None, [arrival]))

    eoc.gets = gets
    return eoc


def words(centre):
    return centre.rows(Received, Received.channel == "email")[-1].text


def state(centre):
    return centre.reply("Controller: /show T1")


REPLIES = {
    "Will do\n\nWe need:\n- 6 barriers": mail(f"Will do\n\nWe need:\n- 6 barriers\n\nOn Monday, EOC wrote:\n{QUOTED}"),
    "Will do.": mail(f"Will do.\n\nBest regards\nHarbour Master\nPorts Authority\nTel: +1 202 555 0161\n\n{OUTLOOK}"),
    "Will do, thanks": mail(
        f"Will do, thanks\n\nDISCLAIMER: do not act on this.\n\n-----Original Message-----\n{OUTLOOK}"
    ),
    "On it\nPS: bring lamps": mail(f"On it\nCheers,\nHarbour Master\nPS: bring lamps\n\n{QUOTED}"),
    "Will do\nFrom: the wharf\nTo: the school": mail(f"Will do\nFrom: the wharf\nTo: the school\n\n{QUOTED}"),
    "Will do\n>50 cars are waiting": mail(f"Will do\n>50 cars are waiting\n\nOn Monday, EOC wrote:\n{QUOTED}"),
    "ok T1 près du dépôt": mail(f"ok T1 près du dépôt\n\nLe 8/2 à 09:05, EOC a dit :\n{QUOTED}", charset="latin-1"),
    "Will do, at once": mail(f"{QUOTED}\nWill do, \nat once\n\n-- \nHarbour Master", params={"format": "flowed"}),
    "Will do & gladly": mail(
        "<p>Will&nbsp;do &amp; gladly</p><blockquote>Close the wharf road</blockquote>", kind="html"
    ),
    "Roger": mail(f"<p>Roger</p><hr><div>{OUTLOOK.replace('<', '&lt;').replace(chr(10), '<br>')}</div>", kind="html"),
    "Okay": mail("Okay\n\nSent from my iPhone", "AW: [EXTERNAL] T1 task", replying=False),
    "ack T1": mail("ack T1", "Hello", replying=False),
    "ok T1": mail("", "ok T1", replying=False),
}


@pytest.mark.parametrize("typed", REPLIES)
def test_a_reply_is_read_without_its_quotation_or_sign_off(centre, typed):
    centre('Controller: /task "Harbour Master" Check the buoys')
    heard = centre.gets(REPLIES[typed])
    assert words(centre) == typed
    assert 'T1 "Close the wharf road" is yours' in heard["Harbour Master", "email"]


NEWS = {
    "4 people trapped": mail(
        f"Yes, comments inline\n\n{OUTLOOK.replace('road', 'road' + chr(10) + '4 people trapped')}"
    ),
    "house on fire at Pangai": mail("Yes", "Re: URGENT house on fire at Pangai"),
    "Lights are out": mail("", "Re: Lights are out - T1 task for Harbour Master from Controller: Close the..."),
    "two cars in the water": mail("Will do\n\nOn Foa road the officer wrote:\nbridge closed, two cars in the water"),
    "among the dead": mail("Will do\n\nThis message is confidential: the chief's son is among the dead."),
    "Need Insulin": mail("Will do\n\nRegards\nHal\nNeed Insulin"),
    "> 2 m at the school": mail(f"Will do. Depth:\n> 2 m at the school, people on roof\n\n{QUOTED}"),
    "https://maps.example.org/1": mail('<p>Yes, <a href="https://maps.example.org/1">here</a></p>', kind="html"),
}


@pytest.mark.parametrize("news", NEWS)
def test_news_reaches_the_desk_wherever_in_the_mail_it_was_typed(centre, news):
    assert news in centre.gets(NEWS[news])["Communications Manager"]


def test_a_quoted_code_and_a_servers_banner_are_not_the_writers_words(centre):
    centre.gets(mail(f"Will do\n\n{OUTLOOK.replace(TASK, f'CAUTION: from outside{chr(10)}{TASK} 1234')}"))
    assert words(centre) == "Will do"


def test_a_mail_that_is_forwarded_as_a_file_is_read(centre):
    outer = mail("", "FYI", replying=False)
    outer.add_attachment(mail("Five trapped at the clinic", "Help"))
    assert "URGENT" in centre.gets(outer)["Communications Manager"]


def test_a_plain_answer_does_not_reach_the_desk_for_its_logo_but_a_photo_does(centre):
    logo, photo = mail("Will do"), mail("All done")
    logo.add_related(b"x" * 500, "image", "png", cid="<logo>")
    photo.add_attachment(b"x" * 500, "image", "jpeg", filename="road.jpg")
    assert "Communications Manager" not in centre.gets(logo).readers
    assert "(photo)" in centre.gets(photo)["Communications Manager"]


def test_a_forwarded_mail_is_a_report_with_all_that_it_quotes(centre):
    heard = centre.gets(mail(f"---------- Forwarded message ---------\n{OUTLOOK}", "Fwd: done T1"))
    assert "Close the wharf road" in heard["Communications Manager"]
    assert "not yet acknowledged" in state(centre)


@pytest.mark.parametrize(
    "mark", [{"Auto_Submitted": "auto-replied"}, {"Return_Path": "<>"}, {"Subject": "Automatic reply: T1 task"}]
)
def test_an_automatic_reply_answers_nothing_and_is_never_answered(centre, mark):
    assert centre.gets(mail("Will do", **mark)).readers == {"Communications Manager"}
    assert "Not yet acknowledged" in centre("+ 10m")["Harbour Master"]
    assert centre.gets(mail("Gauge at 3 m", From="gauge@example.org", **mark)).readers == {"Communications Manager"}


def test_only_a_final_bounce_of_our_own_mail_calls_the_deputy(centre):
    [sent] = centre.rows(Sent, Sent.channel == "email")
    centre.gets(bounce_of(OURS, "delayed"))
    centre.gets(bounce_of(f"<eocbot.{sent.id}-0.{'c' * 24}@example.org>"))
    assert not centre("+ 10s").readers
    centre.gets(bounce_of(OURS))
    assert "Close the wharf road" in centre("+ 10s")["Pilot"]
    [sent] = centre.rows(Sent, Sent.channel == "email")
    assert (sent.state, sent.problem) == (SentState.FAILED, "the mail bounced: 5.2.2")


def test_a_bounce_in_plain_words_counts_too(centre):
    text = f"Hi. This is the qmail-send program at example.org.\nI'm afraid I wasn't able to deliver your message.\n\n<{HARBOUR}>:\nNo mailbox.\n\n--- Below this line is a copy of the message.\n\nMessage-ID: {OURS}"  # noqa: E501
    centre.gets(f"From: MAILER-DAEMON@example.org\nSubject: failure notice\n\n{text}".encode())
    assert "Close the wharf road" in centre("+ 10s")["Pilot"]


PASSES, FAILS = (f"mx.example.org; dmarc={word} (p=NONE) header.from=example.org" for word in ("pass", "fail"))


@pytest.mark.parametrize(
    ("verdicts", "strict", "replying", "is_believed"),
    [
        ([], False, False, True),
        ([FAILS, PASSES], False, False, False),
        ([FAILS], False, True, True),
        ([], True, False, False),
        ([PASSES.partition("; ")[2]], True, False, True),
        ([PASSES.replace("from=example", "from=other")], True, False, False),
        ([], True, True, True),
    ],
)
def test_a_sender_whom_the_provider_doubts_is_a_stranger_unless_they_reply(
    centre, verdicts, strict, replying, is_believed
):
    made = mail("done T1", replying=replying)
    for verdict in verdicts:
        made["Authentication-Results"] = verdict
    heard = centre.gets(made, strict=strict)
    assert ("Controller" in heard.readers) == is_believed
    assert ("did not vouch for you" in heard[HARBOUR]) != is_believed


@pytest.mark.parametrize(
    "raw",
    [
        b"\xff\xfe no headers at all",
        b"From: =?nonsense?Q?x?= <a@example.org>\nContent-Type: text/plain; charset=nonsense\n\ncaf\xe9 flooded",
        b"From: a@example.org\nSubject: caf\xc3\xa9\nContent-Type: multipart/mixed; boundary=b\n\nflooded",
        b"From: a@example.org, harbour@example.org\nContent-Type: text/html\n\ndone T1\x00<blockquote>\x01",
    ],
)
def test_a_damaged_mail_still_reaches_the_desk(centre, raw):
    assert "unverified" in centre.gets(raw)["Communications Manager"]
