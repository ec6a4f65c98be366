import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms.compiler.clean import clean, verdict_of
from demonyms.storage.records import ACCEPTED, HELD, REJECTED
from tests.conftest import cases

LANGUAGES = {
    **dict.fromkeys(["Abbeville", "Woippy", "Aix-en-Provence"], "fr"),
    **dict.fromkeys(["Utah", "Santo Domingo", "Gran Colombia"], "es"),
}


def accepted(value, lang, place, **options):
    records = clean(value, lang, names=[place], run_together=True, **options)
    return [record for record in records if record.verdict == ACCEPTED]


@pytest.mark.parametrize(("place", "value", "forms", "note"), cases("source-values"))
def test_source_values(place, value, forms, note):
    records = clean(value, LANGUAGES.get(place, "en"), names=[place], run_together=True)
    assert "; ".join(record.form for record in records if record.verdict == ACCEPTED) == forms
    assert all(record.reason for record in records if record.verdict != ACCEPTED)
    assert ("review" in note) == any(record.verdict == HELD for record in records)
    assert ("rejected" in note) == (verdict_of(records) == REJECTED)


@pytest.mark.parametrize(
    ("place", "lang", "value", "forms"),
    [
        ("Sri Lanka", "en", "Sri Lankan Ceylonese", "Sri Lankan; Ceylonese"),
        ("Massachusetts", "en", "Massachusettsan Bay Stater", "Massachusettsan; Bay Stater"),
        ("Australia", "en", "Aussie Australian", "Aussie; Australian"),
        ("Northern Cyprus", "en", "Turkish Cypriot", "Turkish Cypriot"),
        ("Botswana", "en", "Motswana Batswana", "Motswana; Batswana"),
        ("Serbia", "en", "SerbSerbian", "Serb; Serbian"),
        ("McAllen", "en", "McAllenite", "McAllenite"),
        ("Leeds", "en", "[[Loiner]]<ref>A book</ref><br />Leodensian[2]", "Loiner; Leodensian"),
        ("Wales", "en", "Welshman (men)", "Welshman; Welshmen"),
        ("Peru", "en", "Peruvian Peruvianb", "Peruvian"),
        ("Gaza", "en", "Gazans Refugees", "Gazans"),
        ("Nancy", "fr", "les nancéien(ne)(s)", "Nancéien; Nancéienne; Nancéiens; Nancéiennes"),
        ("Brest", "fr", "Brestois, -oise", "Brestois; Brestoise"),
        ("Caen", "fr", "Caennais (es)", "Caennais; Caennaises"),
        ("La Rochelle", "fr", "Rochelais Rochelaises", "Rochelais; Rochelaises"),
        ("Saint-Malo", "fr", "Malouins (anciennement Maloins)", "Malouins"),
        ("Burgos", "es", "Burgalés, -esa", "burgalés; burgalesa"),
        ("Lima", "es", "limeño, ña o capitalino/a", "limeño; limeña; capitalino; capitalina"),
        ("Castile and León", "es", "castellano y leonés", "castellano y leonés"),
        ("Porto Alegre", "pt", "porto-alegrense; gaúcho(a)", "porto-alegrense; gaúcho; gaúcha"),
        ("Bonn", "de", "Bonner(in)", "Bonner; Bonnerin"),
        ("Sweden", "sv", "polack", "polack"),
    ],
)
def test_other_values_of_the_same_kinds(place, lang, value, forms):
    assert "; ".join(record.form for record in accepted(value, lang, place)) == forms


def test_notes_give_grammar_and_usage():
    value = "Mosotho (singular), Basotho (plural); Sotho (colloquial), Basuto (dated)"
    assert [(r.form, r.number, r.usage) for r in accepted(value, "en", "Lesotho", pos="noun")] == [
        ("Mosotho", "singular", ""),
        ("Basotho", "plural", ""),
        ("Sotho", "", "informal"),
        ("Basuto", "", "dated"),
    ]
    both = accepted("Chinese (singular and plural)", "en", "China", pos="noun")
    assert [record.number for record in both] == ["singular", "plural"]


def test_local_words_under_an_english_tag():
    records = accepted("Nantaises, Nantais", "en", "Nantes")
    assert [(r.lang, r.gender) for r in records] == [("fr", "feminine"), ("fr", "masculine")]
    records = accepted("Sevillian, sevillano", "en", "Seville", local="es")
    assert [record.lang for record in records] == ["en", "es"]
    records = accepted("Bastiais ou Bastiacci", "fr", "Bastia", local="co")
    assert [record.lang for record in records] == ["fr", "co"]


@pytest.mark.parametrize(
    ("value", "verdict"),
    [
        ("Krauts", REJECTED),
        ("Citizens", REJECTED),
        ("n/a", REJECTED),
        ("", REJECTED),
        ("German idiots", HELD),
        ("Germaaaaan", HELD),
        ("Germаn", HELD),
        ("Germany", HELD),
        ("Germany resident", HELD),
    ],
)
def test_what_is_no_demonym(value, verdict):
    assert verdict_of(clean(value, "en", names=["Germany"], run_together=True)) == verdict


PARTS = st.sampled_from(
    [*"()[]/,;-. \n:?", "(e)", "(s)", "(ne)s", " or ", " ou ", "les ", "Finn", "ois", "a"]
)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.lists(PARTS | st.text(max_size=3), max_size=12).map("".join),
    st.sampled_from(["en", "fr", "es", "de", "ja"]),
    st.text(max_size=8),
)
def test_every_value_gets_a_verdict(value, lang, name):
    records = clean(value, lang, names=[name], run_together=True)
    assert records
    for record in records:
        assert record.form
        assert bool(record.reason) == (record.verdict != ACCEPTED)
        if record.verdict == ACCEPTED:
            assert not set(record.form) & set("()[],;/|\t\n0123456789")
