"""A message is worded for each reader, and linked to its item by id, whatever its words."""

import pytest

from bot.plan.loading import load_plan

DELEGATION = "DEM: /delegation fill; delegate: Commander; authority: All; accountable: DEM; effective: Now"


def reword(plan, language, family, **blocks):
    folder = plan.with_name("wording") / language
    folder.mkdir(parents=True, exist_ok=True)
    text = "\n".join(f"{{% block {name} %}}{words}{{% endblock %}}" for name, words in blocks.items())
    (folder / f"{family}.j2").write_text(text, encoding="utf-8")


def test_call_outs_roll_calls_and_stand_downs_come_in_each_readers_language(start, edited_plan):
    plan = edited_plan()
    reword(plan, "to", "incident", call_out="Ha'u: {{ call_out.name }}", stand_down="Kuo 'osi: {{ reason }}")
    reword(plan, "to", "notice", roll_call="'Oku ke sai pe?")
    eoc = start(plan)
    eoc("Controller: /roster change Day Officer; language: to")
    for line, theirs in {
        "/activate full Ana": "Ha'u: Ana",
        "/rollcall staff": "'Oku ke sai pe?",
        "/deactivate Over": "Kuo 'osi: Over",
    }.items():
        heard = eoc.confirmed(f"Controller: {line}")
        assert theirs in heard["Day Officer"]
        assert heard["Night Officer"]
        assert theirs not in heard["Night Officer"]


def delegate(ecc, ref):
    ecc(DELEGATION, "DEM: /delegation submit", f"Chief: /approve {ref}")


def test_a_receipt_is_for_its_own_document_when_two_read_alike(start, edited_plan):
    plan = edited_plan(plan="community-ecc")
    reword(plan, "en", "document", to_confirm="Please confirm.")
    ecc = start(plan)
    ecc.confirmed("DEM: /activate type-4 Flood")
    delegate(ecc, "D1")
    delegate(ecc, "D2")
    assert ecc.reply("Incident Commander: ok D1").startswith("N2")
    chased = ecc("+ 20m")["Incident Commander"]
    assert "N3" in chased
    assert "N2" not in chased


@pytest.mark.parametrize("answer", ["ok D1", "ok N2"])
def test_a_receipt_is_recorded_after_its_wording_has_changed(start, edited_plan, answer):
    plan = edited_plan(plan="community-ecc")
    ecc = start(plan)
    ecc.confirmed("DEM: /activate type-4 Flood")
    delegate(ecc, "D1")
    reword(plan, "en", "document", to_confirm="Please confirm.")
    ecc.stage.plan = load_plan(str(plan))
    ecc("! restart")
    assert "you answered YES" in ecc.reply(f"Incident Commander: {answer}")
