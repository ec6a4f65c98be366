"""The cases of `cases/recognition.tsv` are model-written. Each stands for its kind."""

import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms import Vocabulary
from demonyms.errors import InputError
from demonyms.search.recognition import Recognizer, keys
from demonyms.search.recognition.cues import Role
from demonyms.search.recognition.namesakes import concepts_of
from demonyms.search.recognition.recognizer import EVIDENCE_NAMES
from demonyms.search.recognition.weights import number
from demonyms.storage.tables import Row
from tests.conftest import ROOT, cases

LANGUAGES = "ar ca cs da de el en es fi fr hu it ja ko nb nl pl pt ro ru sv tr zh"


@pytest.fixture(scope="module")
def recognizer(vocabulary):
    return Recognizer(vocabulary.index)


def found(mentions):
    concepts = [mention.concepts[0] for mention in mentions]
    return "; ".join(concept.place.name if concept.place else concept.label for concept in concepts)


@pytest.mark.slow
@pytest.mark.parametrize(("query", "lang", "expected", "peoples"), cases("recognition"))
def test_cases_with_or_without_their_language(recognizer, query, lang, expected, peoples):
    assert recognizer.decisions(query, lang, peoples=bool(peoples)), "no word of the case is a term"
    for given_lang in (lang, None):
        assert found(recognizer.mentions(query, given_lang, peoples=bool(peoples))) == expected, given_lang


@pytest.mark.parametrize(
    ("query", "parts"),
    [
        ("Russlanddeutsche", ["Russland", "deutsche"]),
        ("die Südfrankreichreise", ["frankreich"]),
        ("Großbritannienpolitik", ["Großbritannien"]),
        ("Indonesiëbeleid", ["Indonesië"]),
        ("한미관계", ["한", "미"]),
        ("中美关系", ["中", "美"]),
    ],
)
@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_a_match_covers_its_own_part_of_a_word(vocabulary, query, parts, form):
    matches = vocabulary.expand(unicodedata.normalize(form, query)).matches
    assert [unicodedata.normalize("NFC", match.text) for match in matches] == parts


def test_a_rewritten_query_keeps_a_compound_as_typed(vocabulary):
    assert vocabulary.expand("Polenfeldzug 1939", "de").as_lucene() == "Polenfeldzug AND 1939"


@pytest.mark.parametrize(
    ("query", "country"),
    [
        ("The battle of Waterloo", "BE"),
        ("Waterloo and Toronto", "CA"),
        ("Georgia and Alabama", "US"),
        ("Georgia and Armenia", "GE"),
        ("Cambridge and Boston", "US"),
        ("From London to Canada", "GB"),
        ("Belgian rule in the Congo", "CD"),
    ],
)
def test_namesakes_go_by_prominence_and_by_the_other_places(recognizer, query, country):
    ambiguous = [mention for mention in recognizer.mentions(query, "en") if len(mention.concepts) > 1]
    assert ambiguous[0].concepts[0].place.country == country


def test_the_rest_of_a_record_settles_a_namesake_and_bears_out_a_doubtful_word(vocabulary, recognizer):
    (mention,) = recognizer.mentions("London", "en", named=[vocabulary.concept("iso:CA-ON").id])
    assert mention.concepts[0].place.country == "CA"
    assert found(recognizer.mentions("Old Bath Days", "en")) == ""
    assert found(recognizer.mentions("Old Bath Days", "en", named=[vocabulary.concept("Bath").id])) == "Bath"


@pytest.mark.parametrize("query", ["Inuit art", "Sami poetry", "Maori carving", "Yoruba", "Navajo", "Arabs"])
def test_a_people_has_its_ring_and_heading_only_when_asked_for(vocabulary, query):
    assert vocabulary.expand(query).matches == ()
    (match,) = vocabulary.expand(query, peoples=True).matches
    reading = match.readings[0]
    assert reading.as_json()["place"] is None and reading.lcsh[0] in reading.concept.lcsh
    assert reading.terms and set(reading.terms) <= {form.text for form in reading.concept.offered("en")}


def test_a_people_is_no_reading_of_an_unrelated_place_nor_the_other_way(vocabulary):
    def labels(query, lang):
        (match,) = vocabulary.expand(query, lang, peoples=True).matches
        return {reading.concept.scheme for reading in match.readings}

    assert labels("Roma", "en") == {"peoples"}
    assert labels("Roma", "it") == labels("Bali", "en") == {"demonyms"}


def test_the_decisions_are_those_of_expand_and_every_kind_of_evidence_has_a_case(recognizer):
    heard = set()
    for query, lang, *_ in cases("recognition") + cases("expand-kinds"):
        decisions = recognizer.decisions(query, lang)
        taken = [(decision.start, decision.end) for decision in decisions if decision.taken]
        assert taken == [(mention.start, mention.end) for mention in recognizer.mentions(query, lang)]
        for decision in decisions:
            heard.update(each.name for part in (decision, *decision.standings) for each in part.evidence)
    assert set(EVIDENCE_NAMES) - heard == {"namesake-in-record"}  # A query has no record.


def test_a_long_job_loads_every_key_and_finds_the_same(vocabulary, recognizer, monkeypatch):
    monkeypatch.setattr(keys, "_QUESTIONS_BEFORE_LOADING", 3)
    loading = Recognizer(vocabulary.index)
    for query, lang, *_ in cases("recognition")[::5]:
        assert loading.mentions(query, lang) == recognizer.mentions(query, lang)


def test_every_kind_of_evidence_has_a_weight_and_words(vocabulary):
    rows = vocabulary.index.rows("weights")
    assert sorted(row["evidence"] for row in rows if row["says"]) == sorted(EVIDENCE_NAMES)


@pytest.mark.parametrize("table", ["cues", "phrases", "senses"])
def test_every_language_has_its_words(vocabulary, table):
    assert set(LANGUAGES.split()) <= {row["lang"] for row in vocabulary.index.rows(table)}


@pytest.mark.parametrize(
    ("table", "column"), [("namesakes", "place"), ("namesakes", "within"), ("landmarks", "place")]
)
def test_the_bundled_rows_name_concepts(vocabulary, table, column):
    rows = vocabulary.index.rows(table)
    assert rows and not [
        r for r in rows if len(concepts_of(vocabulary.index, r, column)) != len(r.items_of(column))
    ]


def test_the_manual_explains_every_role():
    manual = (ROOT / "docs" / "recognition.md").read_text(encoding="utf-8")
    assert [role.value for role in Role if f"`{role}`" not in manual] == []


def row_of(**cells):
    row = Row(cells)
    row.path, row.line = Path("mine.tsv"), 2
    return row


def test_a_faulty_row_is_named(vocabulary):
    assert number(row_of(weight="-1,5"), "weight") == -1.5
    with pytest.raises(InputError, match=r"mine\.tsv, line 2: weight is 'much'"):
        number(row_of(weight="much"), "weight")
    with pytest.raises(InputError, match=r"mine\.tsv, line 2: .* 'iso:QQ'"):
        concepts_of(vocabulary.index, row_of(place="iso:QQ"), "place")


@pytest.mark.slow
def test_a_folder_of_ones_own_overrides_the_tables(tmp_path):
    folder = tmp_path / "editorial" / "expansion"
    folder.mkdir(parents=True)
    tables = {
        # The first three have the columns that they were released with.
        "phrases.csv": "lang,phrase,verdict\nen,Peruvian Connection,\nen,Swiss chard,free\n",
        "senses.csv": "lang,word,sense\nen,Nice,place\n",
        "cues.csv": "word,role\nBrigadier,title\n",
        "weights.csv": "evidence,weight\nlanguage-follows,0\n",
        "namesakes.csv": "place,lead\niso:US-GA,1\n",
        "../variants.csv": "place,lang,kind,terms\niso:IL,he,variant,ישראל\n",
    }
    for name, content in tables.items():
        (folder / name).write_text(content, encoding="utf-8")
    own = Recognizer(Vocabulary(tmp_path).index)
    expected = {
        "peruvian connections": "",
        "Swiss chard": "Switzerland",
        "a nice day": "Nice",
        "Brigadier Holland": "",
        "Danish verb tables": "Denmark",
        "חינוך בישראל": "Israel",
    }
    assert {query: found(own.mentions(query)) for query in expected} == expected
    assert own.mentions("Georgia")[0].concepts[0].place.country == "US"


@pytest.mark.parametrize("query", ["a.k.a. Jones", "S.O.S. Stand to", "Romanistik", "Francophone"])
def test_initials_and_the_start_of_a_word_spell_nothing(recognizer, query):
    assert recognizer.mentions(query, peoples=True) == []


PIECES = [
    "Finnland",
    "suomalais",
    "Schweiz",
    "krieg",
    "kirjallisuus",
    "s",
    "-",
    "ß",
    "İ",
    "ö",
    "o\u0308",
    "中",
    "美",
]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join), st.sampled_from([None, "de", "fi", "zh"]))
def test_the_parts_of_any_compound_lie_in_order_within_it(recognizer, word, lang):
    end = 0
    for mention in recognizer.mentions(word, lang):
        assert end <= mention.start < mention.end <= len(word)
        assert not unicodedata.combining(word[mention.start])
        end = mention.end
