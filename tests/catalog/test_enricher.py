import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms.catalog.enricher import Enricher
from demonyms.marc.iso2709 import IsoRecord
from demonyms.marc.lines import line
from tests.conftest import cases
from tests.marc.samples import book, encoded, record


@pytest.fixture(scope="module")
def enricher(vocabulary):
    return Enricher(vocabulary)


def findings(enricher, made):
    return enricher.findings(IsoRecord(encoded(made)))


def terms(enricher, made, outcome="added", tag="386"):
    fields = [f for found in findings(enricher, made) if found.outcome == outcome for f in found.fields]
    return "; ".join(f.subfields[0].value for f in fields if f.tag == tag)


def bare(text):
    return "; ".join(term.partition(" (")[0] for term in text.split("; "))


MORE_CASES = [
    ("$a Finnish poetry (Swedish)", "book", "Finns", ""),
    ("$a Arabic literature $z Egypt.", "book", "Egyptians", ""),
    ("$a Indic poetry (English)", "book", "East Indians", ""),
    ("$a American poetry $x African American authors.", "book", "Americans; African Americans", ""),
    ("$a American poetry $x Women authors.", "book", "Americans", ""),
    ("$a American poetry $z California $z Oakland.", "book", "Americans; Oaklanders", ""),
    ("$a American poetry $z Northwest, Pacific.", "book", "Americans; Pacific Northwesterners", ""),
    ("$a American literature $z France.", "book", "Americans", "French"),
    ("$a Canadian poetry $v Translations into French.", "book", "Canadians", ""),
    ("$a Speeches, addresses, etc., Canadian.", "book", "Canadians", ""),
    ("$a English poetry $x Early modern, 1500-1700.", "book", "", "English"),
    ("$a Motion pictures, French.", "film", "French", ""),
    ("$a Folk songs, Spanish $z Mexico.", "score", "Mexicans", ""),
    ("$a Rock music $z Georgia.", "music recording", "Georgians", ""),
    ("$a Jazz $z Belgium $x History and criticism.", "music recording", "", ""),
    ("$a Documentary films $z China.", "film", "", ""),
    ("$a Motion pictures, French.", "book", "", ""),
    ("$a French literature $z Foreign countries.", "book", "", ""),
    ("$a French poetry $z Atlantis.", "book", "", ""),
    ("$a African Americans in literature.", "book", "", ""),
    ("$a African American women in literature.", "book", "", ""),
    ("$a Science fiction $z Japan.", "book", "", ""),
    ("$a Authors, Canadian.", "book", "", ""),
    ("$a Art, Finnish.", "book", "", ""),
    ("$a Lesbian poetry.", "book", "", ""),
    ("$a Western stories.", "book", "", ""),
    ("$a Peruvian poetry.", "authority", "", ""),
]


@pytest.mark.slow
@pytest.mark.parametrize(("subject", "material", "certain", "probable"), [*cases("enrich"), *MORE_CASES])
def test_cases(enricher, subject, material, certain, probable):
    made = book(subject, material=material)
    assert (bare(terms(enricher, made)), bare(terms(enricher, made, "probable"))) == (certain, probable)


@pytest.mark.parametrize(
    ("subject", "area", "added"),
    [
        ("$a Russian poetry.", "e-ru---", "Russians"),
        ("$a Russian poetry.", "e-fr---", ""),
        ("$a Chinese poetry.", "a-cc-sz", "Chinese"),
        ("$a English poetry.", "e-uk---", ""),
        ("$a English poetry $x Translations from Romanian.", "e-rm---", "Romanians"),
        ("$a Executive orders $z Pakistan.", "a-pk---", ""),
        ("$a Tales $z Uganda.", "f-ug---", ""),
    ],
)
def test_043_settles_a_doubt_when_it_agrees(enricher, subject, area, added):
    assert terms(enricher, book(subject, f"043 ## $a {area}")) == added


def test_a_study_that_lacks_its_subdivision_is_only_probable(enricher):
    author, notes = "100 1# $a Lam, Andrzej.", "504 ## $a Includes bibliographical references."
    study = book("$a Polish literature.", "043 ## $a e-pl---", author, notes)
    assert [found.outcome for found in findings(enricher, study)] == ["probable"]
    assert terms(enricher, book("$a Peruvian poetry.", f"{author} $e compiler.", notes)) == "Peruvians"


def test_only_lists_worded_like_lcsh_count(enricher):
    assert not findings(enricher, record("650 #7 $a American poetry. $2 gnd", "650 #2 $a American poetry."))
    assert terms(enricher, record("655 #0 $a American poetry.")) == "Americans"


@pytest.mark.parametrize(
    ("subject", "places"),
    [
        ("$a English fiction $x Welsh authors.", "Wales"),
        ("$a Canadian literature $x Ukrainian authors.", "Canada"),
        ("$a German literature $x Turkish authors.", ""),
        ("$a German literature $z Germany (East)", "Germany (East)"),
    ],
)
def test_an_ancestral_country_is_not_the_place_of_origin(enricher, subject, places):
    assert terms(enricher, book(subject), tag="370") == places


def test_a_place_without_an_english_demonym_takes_the_nearest(enricher):
    made = book("$a Folk music $z Spain $z Segovia (Province)", material="music recording")
    assert (terms(enricher, made), terms(enricher, made, tag="370")) == (
        "Castilian-Leonese",
        "Segovia (Spain : Province)",
    )


def test_what_a_record_says_already_is_not_said_again(enricher):
    made = book("$a Thai poetry (English)", "370 ## $g Thailand $2 naf", "386 ## $a Thai $2 lcdgt")
    assert [(found.outcome, found.fields) for found in findings(enricher, made)] == [("present", ())]
    twice = book("$a Peruvian poetry.", "650 #0 $a Peruvian fiction.")
    assert terms(enricher, twice) == "Peruvians"


def test_options(vocabulary):
    enricher = Enricher(vocabulary, place_field="751", probable=True, source_code="dem")
    (found,) = findings(enricher, book("$a Finnish poetry $z Finland $z Helsinki."))
    assert [line(each, blank="#").partition(" $1")[0] for each in found.fields] == [
        f"386 ## $a Helsinkians $2 dem $0 {found.concept.uri}",
        "751 ## $a Helsinki (Finland) $e place of origin of work"
        " $4 http://id.loc.gov/ontologies/bibframe/originPlace $2 naf"
        " $0 http://id.loc.gov/authorities/names/n80123283",
    ]
    assert terms(enricher, book("$a Russian poetry.")) == "Russians"


WORDS = [
    "Canadian",
    "poetry",
    "Jazz",
    "Finland",
    " authors",
    "Welsh",
    ", ",
    " ",
    " (",
    ")",
    ", Southern",
    " : ",
]
VALUES = st.lists(st.sampled_from([*WORDS, "Translations from ", "é", "."]), max_size=5).map("".join)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(VALUES, st.lists(st.tuples(st.sampled_from("avxyz0"), VALUES), max_size=3), st.booleans())
def test_any_heading_gives_fields_that_a_second_run_accepts(enricher, main, rest, is_music):
    subject = " ".join(f"${code} {value}" for code, value in [("a", main or "Canadian poetry"), *rest])
    stored = IsoRecord(encoded(book(subject, material="music recording" if is_music else "book")))
    fields = [f for found in enricher.findings(stored) if found.outcome == "added" for f in found.fields]
    assert all(found.outcome != "added" for found in enricher.findings(IsoRecord(stored.adding(fields))))
