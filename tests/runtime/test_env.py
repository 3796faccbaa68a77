import os

import pytest

from bot.errors import UserError
from bot.runtime.settings import load_settings

CLEAN = "EOC_PLAN=sevenoaks\n# Mālō\nKANNEL_PASSWORD=pässword\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", {})
    return tmp_path


@pytest.mark.parametrize("name", [".env", ".env.txt"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_a_file_saved_by_notepad_reads_like_a_clean_one(folder, name, encoding):
    (folder / name).write_bytes(("\ufeff" + CLEAN.replace("\n", "\r\n")).encode(encoding))
    settings = load_settings()
    assert (settings.eoc_plan, settings.value("KANNEL_PASSWORD")) == ("sevenoaks", "pässword")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("pa$$${HOME}", "pa$$${HOME}"),
        ("#pa#ss=", "#pa#ss="),
        (" word \u00a0", "word"),
        ("word  # why", "word"),
        (" # why", None),
        ('"a # b\\n " # "why"', "a # b\\n "),
        ("'it's'", "it's"),
        ("“word”", "word"),
    ],
)
def test_a_password_is_read_as_it_was_meant(folder, typed, meant):
    (folder / ".env").write_text(f"export kannel_password ={typed}\n", encoding="utf-8")
    assert load_settings().value("KANNEL_PASSWORD") == meant


def test_a_password_in_a_code_page_is_not_guessed_at(folder):
    (folder / ".env").write_bytes("KANNEL_PASSWORD=p#ässword".encode("cp1252"))
    with pytest.raises(UserError, match="Save it again as UTF-8"):
        load_settings()


def test_the_environment_wins_under_any_of_a_settings_names(folder):
    (folder / ".env").write_text("TWILIO_AUTH_TOKEN=filed\nTWILIO_USERNAME=AC1")
    os.environ["TWILIO_PASSWORD"] = "exported"
    settings = load_settings()
    assert (settings.value("TWILIO_AUTH_TOKEN"), settings.twilio_account_sid) == ("exported", "AC1")


@pytest.mark.parametrize(
    ("listen", "url"),
    [("0.0.0.0:80", "http://127.0.0.1:80"), ("[::]:80", "http://[::1]:80"), ("::1:80", "http://[::1]:80")],
)
def test_the_bots_own_address_follows_where_it_listens(listen, url):
    os.environ["EOC_LISTEN"] = listen
    assert load_settings().local_url == url
