"""A language needs nothing but a table of words."""

import json
import shutil
from pathlib import Path

import pytest

from demonyms import Vocabulary
from demonyms.compiler.inflect import Grammar, grammar_of
from tests.folders import built, concept_of, write_tables
from tests.small import small, words  # noqa: F401

WEIGHTS = "editorial/expansion/weights.tsv"
IRISH = """
    place,lang,name,noun,plural,adjective
    iso:FI,ga,An Fhionlainn,Fionlannach,Fionlannaigh,Fionlannach
"""


@pytest.fixture
def irish(small):  # noqa: F811
    assert grammar_of("ga") == Grammar()
    write_tables(small, {"editorial/words/ga": IRISH})
    # The small vocabulary lacks the weights of evidence, which are the same for every language.
    (small / WEIGHTS).parent.mkdir()
    shutil.copy(Path(__file__).parents[1] / "vocab" / WEIGHTS, small / WEIGHTS)
    return small


def test_its_words_are_found_and_expanded(irish, cli):
    assert words(Vocabulary(irish), "Fionlannaigh", "ga") == {"Fionlannach", "Fionlannaigh"}
    result = json.loads(cli("expand", "ceol Fionlannach", "--lang", "ga", "--json", "--vocab", irish).out)
    (match,) = result["matches"]
    assert {"Fionlannaigh", "An Fhionlainn"} <= set(match["concepts"][0]["terms"])


def test_it_is_tagged_under_its_marc_code(irish, cli, tmp_path):
    records = tmp_path / "records.jsonl"
    records.write_text(json.dumps({"id": "1", "lang": "gle", "title": "Na Fionlannaigh"}) + "\n")
    tagged = json.loads(cli("tag", records, "--field", "title", "--vocab", irish).out)
    assert [c["place"]["name"] for c in tagged["concepts"] if c["direct"]] == ["Finland"]


def test_it_has_a_synonym_file(irish, cli):
    lines = cli("export", "solr", "--lang", "ga", "--vocab", irish).out.lower().splitlines()
    assert any("fionlannach" in line and "fionlannaigh" in line for line in lines)


def test_one_serbian_table_gives_both_alphabets(tmp_path):
    tables = {
        "editorial/words": "place,lang,name,noun,feminine\niso:FI,sr,Финска,Финац,Финкиња",
        "editorial/forms": "action,place,lang,form,reason\nreject,iso:FI,sr,Финкиње,to try a decision",
    }
    finns = concept_of(built(tmp_path, tables), "Finland")
    assert {(form.lang, form.text) for form in finns.forms} == {
        *(("sr", text) for text in ("Финац", "Финци", "Финкиња")),
        *(("sr-Latn", text) for text in ("Finac", "Finci", "Finkinja")),
    }
    assert finns.place.name_in("sr-Latn") == "Finska"
