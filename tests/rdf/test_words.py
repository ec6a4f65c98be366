import pytest

from demonyms import Vocabulary, query
from demonyms.rdf.words import words_of
from tests.folders import built, concept_of, write_tables

WORDS, HARVESTED = "place,lang,noun,plural\n", "place,lang,form,pos,number,gender\n"


def test_a_query_pairs_each_singular_with_its_own_plural(small):
    write_tables(
        small, {"sources/book/forms": "place,lang,form,pos,number\niso:FI,en,Finlander,noun,singular"}
    )
    rows = query(Vocabulary(small), "singular-and-plural")
    assert [(one.value, many.value) for one, many in rows] == [("Finlander", "Finlanders"), ("Finn", "Finns")]


@pytest.mark.parametrize(
    ("table", "rows", "expected"),
    [
        ("editorial/words", WORDS + "iso:FI,en,Motswana,Batswana", [["Motswana", "Batswana"]]),
        (
            "editorial/words",
            WORDS + "iso:FI,en,Inuk,Inuit\niso:FI,en,Inuk,Inuks",
            [["Inuk", "Inuit", "Inuks"]],
        ),
        (
            "editorial/words",
            WORDS + "iso:FI,en,Mosotho,Basotho\niso:FI,en,Sotho,Basotho",
            [["Mosotho", "Basotho"], ["Sotho", "Basotho"]],
        ),
        (
            "sources/book/forms",
            HARVESTED
            + "iso:FI,fr,Finnoise,noun,singular,feminine\niso:FI,fr,Finnois,noun,singular,masculine",
            [["Finnois", "Finnoise", "Finnoises", "Finnois"]],
        ),
    ],
)
def test_the_forms_of_a_word(tmp_path, table, rows, expected):
    words = words_of(concept_of(built(tmp_path, {table: rows}), "Finland").forms)
    nouns = [
        (head.text, sorted(f.text for f in others)) for head, others in words.items() if head.pos == "noun"
    ]
    assert nouns == [(head, sorted(others)) for head, *others in expected]
