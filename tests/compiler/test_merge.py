import pytest

from demonyms.errors import InputError
from tests.folders import built, concept_of

FINN = "place,lang,noun,adjective,source\niso:FI,en,Finn,Finnish,model"
DECISION = "action,place,lang,form,pos,usage,replacement,reason\n"


def provenance(result, name="Finland"):
    return {form.text: (form.status, form.sources) for form in concept_of(result, name).forms}


def test_a_rule_does_not_make_a_models_word_attested(tmp_path):
    assert provenance(built(tmp_path, {"editorial/words": FINN})) == {
        "Finn": ("model-labelled", ("model",)),
        "Finns": ("model-labelled", ("model", "rules")),
        "Finnish": ("model-labelled", ("model",)),
    }


def test_a_published_source_takes_the_credit_for_the_word_and_its_inflections(tmp_path):
    result = built(
        tmp_path, {"editorial/words": FINN, "sources/book/forms": "place,lang,form\niso:FI,en,Finn"}
    )
    assert provenance(result) == {
        "Finn": ("attested", ("book",)),
        "Finns": ("derived", ("rules", "book")),
        "Finnish": ("model-labelled", ("model",)),
    }
    assert concept_of(result, "Finland").label == "Finns"


def test_a_noisy_source_confirms_words_and_adds_none(tmp_path):
    noisy = "place,lang,form,verdict\niso:FI,en,finnish,corroborating\niso:FI,en,Lapp,corroborating"
    result = built(tmp_path, {"editorial/words": FINN, "sources/noisy/forms": noisy})
    assert provenance(result)["Finnish"] == ("attested", ("noisy",))
    assert "Lapp" not in provenance(result)
    assert [held.form for held in result.held] == ["Lapp"]


def test_a_stated_plural_overrides_the_rule_even_for_a_harvested_singular(tmp_path):
    tables = {
        "editorial/words": "place,lang,noun,plural\niso:FI,en,Motswana,Batswana\niso:FI,en,Finn,-",
        "sources/book/forms": "place,lang,form,pos,number\niso:FI,en,Motswana,noun,singular",
    }
    assert set(provenance(built(tmp_path, tables))) == {"Motswana", "Batswana", "Finn"}


def test_decisions_outlive_a_new_harvest(tmp_path):
    tables = {
        "editorial/forms": DECISION
        + "reject,iso:FI,en,Swede,,,,another people\n"
        + "correct,iso:FI,en,Finish,adjective,,Finnish,a misspelling\n"
        + "add,iso:FI,en,Finno-,combining,,,in compounds",
        "sources/book/forms": "place,lang,form\niso:FI,en,Finn",
    }
    assert set(provenance(built(tmp_path, tables))) == {"Finn", "Finno-"}
    again = {"sources/book/forms": "place,lang,form\niso:FI,en,Finn\niso:FI,en,Swede\niso:FI,en,Finish"}
    result = built(tmp_path, again)
    assert set(provenance(result)) == {"Finn", "Finnish", "Finno-"}
    assert provenance(result)["Finnish"] == ("attested", ("book",))


def test_a_later_add_overrules_a_rejection(tmp_path):
    decisions = DECISION + "reject,iso:FI,en,Finn,,,,a slip\nadd,iso:FI,en,Finn,noun,,,it is right"
    assert "Finn" in provenance(built(tmp_path, {"editorial/forms": decisions}))


@pytest.mark.parametrize("model_labelled", [True, False])
def test_an_offensive_mark_covers_every_source_and_inflection(tmp_path, model_labelled):
    tables = {
        "editorial/words": "place,lang,noun,usage,source\niso:FI,en,Badword,offensive,model",
        "sources/book/forms": "place,lang,form,pos\niso:FI,en,Badword,noun\n"
        "iso:FI,en,Badword,adjective\niso:FI,en,Finn,noun",
    }
    finns = concept_of(built(tmp_path, tables, model_labelled=model_labelled), "Finland")
    assert [form.text for form in finns.offered()] == ["Finn"]
    assert {form.text for form in finns.forms if form.hidden} == {"Badword", "Badwords"}


def test_leaving_out_the_model_keeps_only_what_a_source_supports(tmp_path):
    tables = {
        "editorial/words": FINN + "\niso:FR,en,Frenchman,French,model",
        "sources/book/forms": "place,lang,form\niso:FI,en,Finn",
    }
    result = built(tmp_path, tables, model_labelled=False)
    assert set(provenance(result)) == {"Finn", "Finns"}
    assert len(result.concepts) == 1


@pytest.mark.parametrize(
    ("table", "text", "cause"),
    [
        ("words", "place,lang,noun\niso:FI,English language,Finn", "line 2.*language tag"),
        ("words", "place,lang,noun,usage\niso:FI,en,Finn,rude", "line 2: usage is 'rude'"),
        ("forms", DECISION + "reject,iso:FI,en,Finn,,,,", "line 2: the reason is missing"),
        ("places", "place,name\nFinland,Finland", "line 2: 'Finland' is not a place key"),
        ("places", "place,lat,lon\niso:FI,north,3", "line 2: lat is 'north'"),
    ],
)
def test_a_bad_row_is_named(tmp_path, table, text, cause):
    with pytest.raises(InputError, match=cause):
        built(tmp_path, {f"editorial/{table}": text})
