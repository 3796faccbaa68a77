import pytest

from bot.errors import UserError
from bot.plan.wording.checks import families, source_of
from store import Task

DESK = "Communications Manager"
WORDS = "country: TO\nanswer_words: {yes: [io], no: [ʻikai], done: [ʻosi]}"


@pytest.fixture
def worded(start, edited_plan, tmp_path):
    def worded(files=None, keys="country: TO", **saving):
        for name, text in (files or {}).items():
            (tmp_path / "wording" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "wording" / name).write_text(text, **{"encoding": "utf-8"} | saving)
        return start(edited_plan(("country: TO", keys)))

    return worded


def received(words):
    return "{% block received %}" + words + "{% endblock %}\n"


def test_each_person_gets_their_language_and_english_for_what_it_lacks(worded):
    eoc = worded(
        {"to/report.j2": received("{{ received.ref }} [to]"), "en/report.j2": received("Got {{ received.ref }}")}
    )
    eoc(
        'Controller: /roster change "Field Officer"; language: to-TO',
        'Controller: /roster change "Fire Liaison"; language: fr',
    )
    assert eoc.reply("Field Officer: Tree down") == "R3 [to]"
    assert eoc.reply("Fire Liaison: Tree down") == "Got R4"
    assert "Nothing is open for you" in eoc.reply("Field Officer: tasks")


def test_the_centres_language_serves_those_with_none_and_notepad_may_have_saved_it(worded):
    files = {"to/report.j2.txt": received("\nʻio {{ received.ref }}\n")}
    eoc = worded(files, "country: TO\nlanguage: to", encoding="utf-16", newline="\r\n")
    assert eoc.reply("Field Officer: Tree down") == "ʻio R1"


def test_a_block_can_add_to_the_words_that_it_replaces_and_help_can_be_reworded(worded):
    about = '{% block about %}{{ "Look around." if command.name == "now" else use("menu/about") }}{% endblock %}'
    eoc = worded({"en/report.j2": received('{{ use("report/received") }} Stay safe.'), "en/menu.j2": about})
    assert eoc.reply("Field Officer: Tree down") == "R1 received 09:00 and passed to the desk. Stay safe."
    assert "/now - Look around.\n/tasks - See your open work." in eoc.reply("Controller: /menu")


@pytest.mark.faulty
@pytest.mark.parametrize(
    "words",
    [
        "{{ received.title }}",
        '{{ received["sqlmodel_update"]({"text": "forged"}) }}',
        '{{ received["__class__"] }}',
        '{{ "x" * 10 ** 12 }}',
        '{{ plan.desk["append"]("public") }}',
    ],
)
def test_a_block_that_fails_or_reaches_too_far_is_passed_over(worded, words):
    heard = worded({"en/report.j2": received(words)})("Field Officer: Tree down")
    assert heard["Field Officer"] == "R1 received 09:00 and passed to the desk."
    assert "Tree down" in heard[DESK]


@pytest.mark.parametrize(
    ("name", "text", "told"),
    [
        ("to/reprot.j2", received("x"), "Did you mean 'report'?"),
        ("Tongan/report.j2", received("x"), "language's code"),
        (
            "to/report.j2",
            "\n{% block recieved %}x{% endblock %}",
            "line 2: report.j2 has no block 'recieved'. Did you mean",
        ),
        ("to/report.j2", received("\n{{ recieved.ref }}"), "line 2: this message has no fact 'recieved'. Did you mean"),
        ("to/report.j2", received("{{ received.txet }}"), "Did you mean 'text'?"),
        ("to/report.j2", received("{{ received.ref }"), "line 1: unexpected '}'"),
        ("to/report.j2", received("{{ now | tiem }}"), "No filter named 'tiem'"),
        ("to/report.j2", received('{{ use("report/hole") }}'), "Did you mean 'report/whole'?"),
        ("to/report.j2", received('{% include "../../.env" %}'), "files and macros cannot be used"),
        ("to/report.j2", "Thank you", "outside any block"),
        ("to/confirm.j2", "{% block how %}Say confirm{% endblock %}", "must show {{ code }}"),
    ],
)
def test_a_mistake_in_it_is_named_before_the_centre_opens(worded, name, text, told):
    with pytest.raises(UserError) as mistake:
        worded({name: text})
    assert told in str(mistake.value)


@pytest.mark.slow
def test_a_copy_of_the_built_in_wording_is_accepted_and_changes_nothing(worded, start):
    lines = ("Controller: /activate full Ana", "Controller: /confirm", "Controller: /task fire Go", "Controller: /now")
    assert repr(worded({f"en/{family}.j2": source_of(family) for family in families()})(*lines)) == repr(
        start()(*lines)
    )


def test_its_own_answer_words_answer_but_never_swallow_a_report(worded):
    eoc = worded(keys=WORDS)
    eoc("Controller: /task fire Clear the tree")
    assert "Io bridge is out" in eoc("Fire Liaison: Io bridge is out")[DESK]
    assert "ikai ha vai" in eoc("Fire Liaison: ikai ha vai")[DESK]
    for answer, state in [
        ("'Io!", "taken"),
        ("T1 IKAI, no fuel", "declined"),
        ("/io t1", "taken"),
        ("ʻosi T1", "done"),
    ]:
        eoc(f"Fire Liaison: {answer}")
        assert eoc.rows(Task)[0].state == state, answer


@pytest.mark.parametrize("words", ["{yes: [no]}", "{yes: [io], no: [Io]}", "{done: [all over]}", "{yes: [task]}"])
def test_an_answer_word_with_another_meaning_is_refused(worded, words):
    with pytest.raises(UserError, match="one word of letters, with no other meaning"):
        worded(keys=f"country: TO\nanswer_words: {words}")
