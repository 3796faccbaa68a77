import pytest

from bot.runtime.env_file import ENV, Line, read_env


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "utf-32"])
def test_settings_are_read_in_the_same_encodings_as_a_plan(tmp_path, monkeypatch, encoding):
    monkeypatch.chdir(tmp_path)
    ENV.write_bytes("KANNEL_PASSWORD=pässword\r\n".encode(encoding))
    assert read_env() == [Line(1, "KANNEL_PASSWORD", "pässword")]
