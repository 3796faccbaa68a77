import json

import pytest


def test_the_text_demo_plays_and_exits_and_leaves_nothing_behind(program):
    result = program("demo", "--terminal")
    assert (result.returncode, result.stderr) == (0, "")
    assert "accepted handover" in result.stdout
    assert not list(program.folder.glob("*.db"))


def test_simulate_answers_each_line_with_a_line_of_json(program):
    script = "\ufeff# comment\n@ 2027-02-08 06:00\r\n\nField Officer: Vavaʻu\\nis dark\n"
    first, second = map(
        json.loads, program("simulate", "--plan", "tonga-ieoc", "--json", stdin=script).stdout.splitlines()
    )
    assert first == {"sent": []}
    assert second["sent"][0] == {
        "time": "2027-02-08T06:00:00+13:00",
        "to": "Communications Manager",
        "channel": "telegram",
        "text": "R1 from Field Officer, 06:00:\nVavaʻu\nis dark\n"
        "/route R1 action WHO, /route R1 info WHO, /ask R1 TEXT, or noted R1",
    }


def test_a_roster_is_tried_imported_exported_and_imported_back(program):
    (program.folder / "list.csv").write_text("Name,Phone,Role,Shoe size\n=Duty Officer,+1 202 555 0150,Field,9\n")
    assert "Without --dry-run: 1 added" in program("roster", "import", "list.csv", "--dry-run").stdout
    assert (
        program("roster", "import", "list.csv").stdout
        == "Columns used: Name, Phone, Role.\nColumns ignored: Shoe size.\n1 added, 0 updated, 0 unchanged.\n"
    )
    assert (program.folder / "eocbot.db").stat().st_mode & 0o777 == 0o600
    program("export", "roster", "--format", "csv", "--output", "out.csv")
    assert "'=Duty Officer,+12025550150,field" in (program.folder / "out.csv").read_text()
    assert "1 unchanged" in program("roster", "import", "out.csv").stdout


@pytest.mark.parametrize(
    ("arguments", "settings", "told"),
    [
        ("simulate --plan tonga", {}, "Did you mean 'tonga-ieoc'?"),
        ("simulate --plan tonga-ieoc absent.txt", {}, "Cannot read absent.txt"),
        ("export rooster", {}, "Did you mean 'roster'?"),
        ("export roster --output absent/out.csv", {}, "Cannot write"),
        ("export roster", {"EOC_DATABASE_URL": "eocbot.db"}, "not a database address"),
        ("export roster", {"EOC_DATABASE_URL": "sqlite:///absent/eocbot.db"}, "Cannot use the database"),
        ("run", {"EOC_LISTEN": "8080"}, "an address and a port"),
    ],
)
def test_a_mistake_gets_one_plain_line(program, arguments, settings, told):
    program.settings |= settings
    result = program(*arguments.split())
    assert result.returncode == 1
    [line] = result.stderr.splitlines()
    assert told in line


def test_an_incident_is_archived_and_verified_against_its_fingerprint(bot, platforms):
    assert "no incident to archive" in bot("archive").stderr
    platforms.telegram_says(101, "/activate standby Cyclone Ana")
    platforms.telegram_says(101, "/confirm")
    platforms.expect(101, "N1 is going")
    fingerprint = bot("archive").stdout.split()[-1]
    assert bot("verify", "incident-1-Cyclone-Ana.zip", "--fingerprint", fingerprint).stdout.startswith("Intact")
    assert bot("verify", "--fingerprint", fingerprint).stdout.startswith("Intact")
    assert "does not hold that fingerprint" in bot("verify", "--fingerprint", "0" * 64).stderr
