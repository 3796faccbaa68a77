"""Real Dovecot for IMAP, and an SMTP server that keeps what it is given. Both listen on loopback only."""

import email
import email.policy
import imaplib
import os
import shutil
import ssl
import subprocess
import tempfile
from base64 import b64decode
from collections import defaultdict, deque
from email.message import EmailMessage
from email.utils import formatdate, make_msgid
from pathlib import Path

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from tests.support.loopback import free_port, wait_for

CENTRE, PASSWORD = "eoc@example.org", "mailbox-password"
TOKEN = "an-oauth-access-token"
CONFIG = """
base_dir = {folder}/run
state_dir = {folder}/run
log_path = {folder}/log
listen = 127.0.0.1
protocols = imap
default_login_user = nobody
default_internal_user = nobody
default_internal_group = nogroup
auth_mechanisms = plain xoauth2
auth_failure_delay = 0
mail_location = maildir:{folder}/mail
ssl_key = <{folder}/key.pem
ssl_cert = <{folder}/certificate.pem
passdb {{
  driver = static
  mechanisms = plain
  args = password={password}
}}
passdb {{
  driver = static
  mechanisms = xoauth2
  args = password={token}
}}
userdb {{
  driver = static
  args = uid=nobody gid=nogroup
}}
service anvil {{
  chroot =
}}
service imap-login {{
  chroot =
  inet_listener imap {{
    port = {imap}
  }}
  inet_listener imaps {{
    port = {imaps}
  }}
}}
"""


class MailServers:
    def __init__(self, unpacked):
        self._unpacked = unpacked
        # Dovecot runs as nobody, who cannot enter pytest's own folders.
        self.folder = Path(tempfile.mkdtemp(prefix="mail"))
        self.imap, self.imaps, self.smtps = free_port(), free_port(), free_port()
        self.sent, self.logins, self.refusals = [], [], defaultdict(deque)
        self.certificate = self.folder / "certificate.pem"
        request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
        files = f"-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out {self.certificate}"
        subprocess.run(f"{request} {files}".split(), cwd=self.folder, check=True, capture_output=True)
        values = {"folder": self.folder, "password": PASSWORD, "token": TOKEN, "imap": self.imap, "imaps": self.imaps}
        (self.folder / "dovecot.conf").write_text(CONFIG.format(**values))
        for path in (self.folder, *self.folder.iterdir()):
            shutil.chown(path, "nobody", "nogroup")
        tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        tls.load_cert_chain(self.certificate, self.folder / "key.pem")
        login = {"authenticator": self._authenticate, "auth_require_tls": False}
        self._smtp = Controller(self, hostname="127.0.0.1", port=self.smtps, ssl_context=tls, **login)
        self._smtp.start()
        self.start_dovecot()

    def start_dovecot(self):
        # It looks for its modules under /usr, so it gets a view of /usr of its own with the unpacked files on top.
        overlay = f"mount -t overlay overlay -o ro,lowerdir={self._unpacked}/usr:/usr /usr"
        as_nobody = (
            f"setpriv --reuid nobody --regid nogroup --clear-groups /usr/sbin/dovecot -F -c {self.folder}/dovecot.conf"
        )
        command = ["unshare", "--mount", "sh", "-c", f"{overlay} && exec {as_nobody}"]
        self._dovecot = subprocess.Popen(command, cwd=self.folder, env={"PATH": os.defpath})
        wait_for(self._answers, "Dovecot")

    def _answers(self):
        assert self._dovecot.poll() is None, "Dovecot has stopped"
        try:
            with imaplib.IMAP4("127.0.0.1", self.imap):
                return True
        except OSError:
            return False

    def stop_dovecot(self):
        self._dovecot.terminate()
        self._dovecot.wait()

    def close(self):
        self._smtp.stop()
        self.stop_dovecot()
        shutil.rmtree(self.folder, ignore_errors=True)

    def renumber(self):
        """As after a move to another server: every mail gets a new number."""
        self.stop_dovecot()
        for index in (self.folder / "mail").glob("dovecot*"):
            if "uidvalidity" not in index.name:
                index.unlink()
        self.start_dovecot()

    @property
    def settings(self):
        return {
            "EMAIL_FROM": f"Island EOC <{CENTRE}>",
            "EMAIL_SMTP_URL": f"smtps://{CENTRE}@127.0.0.1:{self.smtps}",
            "EMAIL_IMAP_URL": f"imaps://{CENTRE}@127.0.0.1:{self.imaps}",
            "EMAIL_PASSWORD": PASSWORD,
            "EMAIL_CA_FILE": str(self.certificate),
            "EMAIL_RATE": "50",
        }

    def _authenticate(self, _server, _session, _envelope, mechanism, login):
        self.logins.append(mechanism)
        return AuthResult(success=login.password == PASSWORD.encode(), handled=False)

    async def auth_XOAUTH2(self, _server, arguments):
        self.logins.append("XOAUTH2")
        return AuthResult(success=f"auth=Bearer {TOKEN}\1" in b64decode(arguments[1]).decode(), handled=False)

    async def handle_RCPT(self, _server, _session, envelope, address, _options):
        if self.refusals[address]:
            return self.refusals[address].popleft()
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, _server, _session, envelope):
        self.sent.append(email.message_from_bytes(envelope.content, policy=email.policy.default))
        return "250 OK"

    def to(self, address, containing=""):
        return [mail for mail in list(self.sent) if mail["To"] == address and containing in words_of(mail)]

    def expect(self, address, containing):
        waiting = lambda: f"{containing!r} to {address}, who has {list(map(words_of, self.to(address)))}"  # noqa: E731
        return wait_for(lambda: self.to(address, containing), waiting)[0]

    def arrives(self, mail):
        with imaplib.IMAP4("127.0.0.1", self.imap) as mailbox:
            mailbox.login(CENTRE, PASSWORD)
            mailbox.append("INBOX", None, None, mail if isinstance(mail, bytes) else mail.as_bytes())

    def unread(self):
        with imaplib.IMAP4("127.0.0.1", self.imap) as mailbox:
            mailbox.login(CENTRE, PASSWORD)
            mailbox.select("INBOX", readonly=True)
            return len(mailbox.search(None, "UNSEEN")[1][0].split())


def words_of(mail):
    return mail.get_body().get_content().replace("\r\n", "\n")


def letter(sender, subject, text, **headers):
    mail = EmailMessage()
    mail["From"], mail["To"], mail["Subject"] = sender, CENTRE, subject
    mail["Date"], mail["Message-ID"] = formatdate(), make_msgid(domain="example.org")
    for name, value in headers.items():
        mail[name.replace("_", "-")] = value
    mail.set_content(text)
    return mail


def reply_to(ours, text, **headers):
    quoted = "".join(f"> {line}\n" for line in words_of(ours).splitlines())
    text = f"{text}\n\nOn Monday at 09:05, Island EOC <{CENTRE}> wrote:\n{quoted}"
    return letter(ours["To"], f"Re: {ours['Subject']}", text, In_Reply_To=ours["Message-ID"], **headers)
