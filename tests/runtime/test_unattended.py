"""The real program, left alone: its backups, its heartbeat, and what it says after a time off."""

import re
from datetime import UTC, datetime, timedelta

from bot.runtime import backup_files
from tests.support.loopback import wait_for

CONTROLLER = 101


def backups(program, count):
    return wait_for(
        lambda: len(found := list(backup_files.in_folder(program.folder / "safe"))) >= count and found,
        lambda: program.log,
    )


def test_encrypted_backups_come_by_themselves_and_restore_with_their_plan(rostered, platforms, edited_plan):
    plan = edited_plan(("Island EOC", "Atoll EOC"))
    (plan.parent / "wording" / "en").mkdir(parents=True)
    (plan.parent / "wording" / "en" / "notice.j2").write_text("{% block signed_in %}here{% endblock %}")
    public = re.search("age1\\w+", rostered("backup-key", "secret.txt").stdout)[0]
    rostered.settings |= {"EOC_PLAN": str(plan), "EOC_BACKUP_FOLDER": "safe", "EOC_BACKUP_KEY": public}
    rostered.advance_to(9, 0)
    rostered.start()
    backups(rostered, 1)
    platforms.sms_says("+12025550199", "my mother needs insulin")
    platforms.telegram_says(CONTROLLER, "/activate full Cyclone Ana")
    platforms.expect(CONTROLLER, "confirm")
    platforms.telegram_says(CONTROLLER, "/confirm")
    platforms.expect(102, "Cyclone Ana")
    rostered.advance(hours=12)
    latest = backups(rostered, 2)[-1]
    rostered.kill()
    assert b"insulin" not in latest.read_bytes()
    plan.unlink()

    assert "Add --key" in rostered("restore", latest).stderr
    (rostered.folder / "cut.age").write_bytes(latest.read_bytes()[:-99])
    assert "is damaged" in rostered("restore", "cut.age", "--key", "secret.txt").stderr
    assert "The logs are intact" in rostered("restore", latest, "--key", "secret.txt").stdout
    rostered.settings["EOC_PLAN"] = "restored-plan-1/plan.yaml"
    assert "my mother needs insulin" in [row["text"] for row in rostered.messages("R")]
    assert (rostered.folder / "restored-plan-1" / "wording" / "en" / "notice.j2").exists()


def test_a_failed_backup_is_told_once_and_so_is_its_end(rostered, platforms):
    (rostered.folder / "safe").write_text("in the way")
    rostered.settings["EOC_BACKUP_FOLDER"] = "safe"
    rostered.start()
    platforms.expect(CONTROLLER, "backup has FAILED: Cannot write")
    rostered.advance(minutes=16)
    wait_for(lambda: rostered.log.count("The backup failed") == 2, "a second try")
    (rostered.folder / "safe").unlink()
    rostered.advance(minutes=16)
    platforms.expect(CONTROLLER, "Backups are working again")
    assert len(platforms.sent(CONTROLLER, "FAILED")) == 1


def test_a_filling_disk_is_told_once(rostered, platforms):
    rostered.settings["TEST_LEAST_FREE_BYTES"] = str(10**18)
    rostered.start()
    platforms.expect(CONTROLLER, "running out of room")
    wait_for(lambda: any(row["state"] == "sent" and "room" in row["text"] for row in rostered.messages("S")), "sent")
    rostered.kill()
    del rostered.settings["TEST_LEAST_FREE_BYTES"]
    rostered.start()
    platforms.expect(CONTROLLER, "has room again")
    assert len(platforms.sent(CONTROLLER, "running out")) == 1


def test_the_heartbeat_comes_each_minute_and_a_time_off_is_told(rostered, platforms):
    rostered.settings["EOC_HEARTBEAT_URL"] = f"{platforms.url}/any/secret-check"
    rostered.start()
    platforms.called("any")
    rostered.advance(seconds=61)
    platforms.called("any", 2)
    rostered.kill()
    rostered.advance(hours=2)
    platforms.telegram_says(104, "urgent the roof is off")
    rostered.start()
    platforms.expect(104, "received")
    rostered.advance(seconds=31)
    told = platforms.expect(CONTROLLER, "The bot was off").text
    assert re.search(r"\(2 h( 1 min)?\)", told)
    assert "1 message from people (1 URGENT)" in told
    assert "secret-check" not in rostered.log


def test_old_backups_are_thinned_and_other_files_left(tmp_path):
    now = datetime(2027, 6, 30, 23, tzinfo=UTC)
    for hours in range(0, 200 * 24, 6):
        (tmp_path / backup_files.name_for(now - timedelta(hours=hours), encrypted=True)).touch()
    (tmp_path / "eocbot-by-hand.db").touch()
    backup_files.thin(tmp_path, now)
    ages = sorted(now - made for made in backup_files.in_folder(tmp_path).values())
    assert ages[:10] == [timedelta(hours=6 * step) for step in range(10)]
    assert timedelta(weeks=12) < ages[-1] <= timedelta(weeks=13)
    assert 30 <= len(ages) <= 37
    assert (tmp_path / "eocbot-by-hand.db").exists()
