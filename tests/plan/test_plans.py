import pytest

from bot.errors import UserError
from bot.plan.loading import load_plan


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("desk: [comms]", "desk: [coms]", "desk: there is no group or position 'coms'. Did you mean 'comms'?"),
        ("desk: [comms]", "desk: comms", "expected a list"),
        ("country: TO", "contry: TO", "no such key"),
        ("country: TO", "country: Samoa", "Did you mean 'WS'?"),
        ("country: TO", "country: TO\ncountry: FJ", "already on line"),
        ("Pacific/Tongatapu", "Pacific/Tonga", "time zone's full name"),
        ("prompt: 30m", "prompt: 30", "with its unit"),
        ("rank: manager, function: ops", "rank: boss, function: ops", "a rank is controller"),
        ("  prompt: 30m", "\tprompt: 30m", "not valid YAML"),
    ],
)
def test_a_mistake_is_traced_to_its_line(edited_plan, old, new, told):
    path = edited_plan((old, new))
    lines = path.read_text().splitlines()
    line = next(number for number, text in enumerate(lines, 1) if new.splitlines()[-1] in text)
    with pytest.raises(UserError) as mistake:
        load_plan(str(path))
    assert any(f"line {line}:" in problem and told in problem for problem in str(mistake.value).splitlines())


def test_yaml_cannot_turn_norway_into_false_or_a_time_into_a_number(edited_plan):
    plan = load_plan(str(edited_plan(("country: TO", "country: NO"), ('"18:00"', "18:00"))))
    assert (plan.country, plan.shifts.changes[1].hour) == ("NO", 18)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_plan_saved_by_notepad_reads_the_same(edited_plan, encoding):
    path = edited_plan()
    path.write_text(path.read_text(), encoding=encoding, newline="\r\n")
    assert load_plan(str(path)).model_dump() == load_plan("tonga-ieoc").model_dump()


def test_aliases_that_multiply_are_refused(tmp_path):
    levels = [f"k{level}: &k{level} [{', '.join([f'*k{level - 1}'] * 9)}]" for level in range(1, 12)]
    (tmp_path / "plan.yaml").write_text("\n".join(["k0: &k0 [x]", *levels]))
    with pytest.raises(UserError, match="more than 50,000 values"):
        load_plan(str(tmp_path / "plan.yaml"))


@pytest.mark.parametrize("name", ["task", "ok"])
def test_a_form_cannot_take_a_commands_name(start, edited_plan, name):
    with pytest.raises(UserError, match=f"form '{name}' has the name of a built-in command"):
        start(edited_plan(("\n  iap:", f"\n  {name}:")))
