"""Lists as people publish them: JSON, odd headings, no header, and towns that we lack."""

import json
import random
from contextlib import suppress

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from demonyms import DemonymsError, Vocabulary
from demonyms.sources.lists import import_list
from tests.folders import write_tables
from tests.small import waiting, words
from tests.sources.lists.test_import import LCDGT, marc

FINNS = ["Finn", "Finlander"]


@pytest.mark.parametrize(
    "content",
    [
        [{"country": "Finland", "demonyms": FINNS}],
        {"version": 2, "data": [{"name": {"common": "Finland"}, "demonym": "Finn, Finlander"}]},
        {"Finland": FINNS, "Sweden": "Swede"},
        {"FI": FINNS, "SE": "Swede"},
        [["Country", "Demonym"], ["Finland", "Finn; Finlander"]],
    ],
)
def test_json_records_and_maps(imported, small, content):
    imported(json.dumps(content), name="list.json")
    assert "Finlanders" in words(Vocabulary(small), "Finland")


@pytest.mark.parametrize(
    ("content", "options", "said"),
    [
        (
            "Finn; Finlander,Finland\nSwede,Sweden\n",
            ["--column", "form=1", "--column", "place=2"],
            "2 as place",
        ),
        ("Country,Name for Citizen,Area\nFinland,Finn; Finlander,1\n", [], "ignored: 3 (Area)"),
        ("Country,Adjectival Name,Noun\nFinland,Finnish,Finlander\n", [], "(Adjectival Name) as adjective"),
    ],
)
def test_it_says_which_columns_were_used(imported, small, content, options, said):
    assert said in imported(content, *options).err
    assert "Finlanders" in words(Vocabulary(small), "Finland")


def test_unknown_headings_are_shown_with_the_option_to_type(imported):
    err = imported("mcode,munnom,mgentile\n46005,Abercorn,Abercornien\n", status=2).err
    assert "1 'mcode', 2 'munnom', 3 'mgentile'" in err
    assert "--column form=" in err


@pytest.mark.parametrize("heading", ["city", "zzz"])
def test_a_word_alone_never_chooses_a_place_when_the_row_names_one(imported, heading):
    assert "0 mapped, 1 sent to review" in imported(f"{heading},demonym\nFinn Hill,Finn\n").out


@pytest.mark.parametrize("detail", ["", ",Somme", ",Somme,France", ",Picardie,France", ",80,France"])
def test_more_detail_never_makes_a_match_worse(imported, detail):
    header = ",".join(["city", "gentilé", "province", "country"][: 2 + detail.count(",")])
    assert "1 mapped" in imported(f"{header}\nAbbeville,Abbevillois{detail}\n", "--lang", "fr").out


def test_within_adds_the_towns_that_we_lack_and_matches_none_abroad(imported, small, cli):
    content = 'city,gentilé\nAbbeville,Abbevillois\nBoston,"Bostonnais, aise*"\nAdstock,"Adstockois, oise"\n'
    assert "3 mapped, 0 sent to review" in imported(content, "--lang", "fr", "--within", "France").out
    vocabulary = Vocabulary(small)
    assert len(list(vocabulary)) == len(list(Vocabulary())) + 2
    assert [found.place.country for found in vocabulary.lookup("Bostonnaise")] == ["FR"]
    assert {"Adstockois", "Adstockoise"} <= words(vocabulary, "Adstock")
    assert not vocabulary.lookup("Oise")
    assert not waiting(cli, small)


def test_within_must_name_one_place(imported):
    assert "give its key" in imported("city,demonym\nAthens,Athenian\n", "--within", "Georgia", status=2).err


def test_thousands_of_towns_arrive(imported, small):
    chance = random.Random(17)
    names = {"".join(chance.choices(["ba", "ri", "lo", "mu", "te", "gna"], k=6)).title() for _ in range(2000)}
    rows = "".join(f"{name}ville,{name}villois\n" for name in sorted(names))
    out = imported(f"commune,gentilé\n{rows}", "--lang", "fr", "--within", "FR").out
    assert f"{len(names):,} mapped, 0 sent to review" in out


def test_nicknames_and_slurs_are_not_taken(imported, small, cli):
    imported("place,demonym\nFinland,Finn\nFinland,Troll\nFrance,Frenchman\nFrance,Frog\nFrance,Kraut\n")
    vocabulary = Vocabulary(small)
    assert not {"Troll", "Frog", "Kraut"} & (words(vocabulary, "Finland") | words(vocabulary, "France"))
    assert ("Finland", "Troll") in waiting(cli, small)


def test_stress_marks_are_no_part_of_a_word(imported, small):
    write_tables(small, {"editorial/words": "place,name,lang,noun\niso:SE,Швеция,ru,швед"})
    assert "1 accepted" in imported("place\tmasculine\nШве́ция\tшве́д\n", "--lang", "ru").out


def test_a_word_may_mark_its_own_language(imported, small):
    imported("city,demonym\nTerlano,Terlanesi (IT); Terlaner (DE)\n", "--lang", "it", "--within", "FR")
    assert "Terlaner" in words(Vocabulary(small), "Terlano", "de")
    assert "Terlaner" not in words(Vocabulary(small), "Terlano", "it")


def test_an_occupation_is_no_nationality(imported):
    mads = "http://www.loc.gov/mads/rdf/v1#"
    content = "".join(
        f'<{LCDGT}dg209900000{number}> a <{mads}Authority>; <{mads}authoritativeLabel> "{label}"@en;'
        f" <{mads}isMemberOfMADSCollection> <{LCDGT}collection_LCDGT_{kind}> .\n"
        for number, (label, kind) in enumerate([("Finns", "Nationality"), ("Nurses", "Occupational")])
    )
    assert "1 mapped, 0 sent to review, 1 skipped" in imported(content, name="terms.ttl").out


@pytest.mark.slow
def test_lcdgts_states_and_ethnic_groups_reach_enrich(cli, tmp_path):
    terms = [("nat", "Washingtonians (Washington State)"), ("eth", "African Americans")]
    records = [
        [f"010$a dg209900000{number}", f"072  7$a {category}$2 lcdgt", f"150$a {label}"]
        for number, (category, label) in enumerate(terms)
    ]
    (tmp_path / "terms.mrc").write_bytes(marc("marc", *records))
    assert "2 mapped" in cli("import", tmp_path / "terms.mrc", "--vocab", tmp_path / "mine").out
    (tmp_path / "in.mrk").write_text(
        "=LDR  00000nam a2200000 a 4500\n=650  \\0$aAmerican poetry$xAfrican American authors\n"
        "=650  \\0$aAmerican poetry$zWashington (State)\n"
    )
    out = cli("enrich", tmp_path / "in.mrk", "-o", "-", "--vocab", tmp_path / "mine").out
    assert all(f"$a{label}$2lcdgt" in out for _, label in terms)


def test_a_list_past_the_limit_is_refused_by_its_name(imported, monkeypatch):
    monkeypatch.setenv("DEMONYMS_MAX_LIST_BYTES", "100")
    assert "max_list_bytes" in imported("place,demonym\n" + "Finland,Finn\n" * 20, status=2).err
    assert "max_list_bytes" in imported(json.dumps([{"demonym": "Finn"}] * 20), name="a.json", status=2).err


TEXTS = st.sampled_from(["Finland", "Finn", "FI", "demonym", "country", "name", "data", "", "\ud800"])
JSON = st.recursive(
    TEXTS | st.none() | st.booleans() | st.floats(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=10,
)


@settings(derandomize=True, max_examples=150, deadline=None, suppress_health_check=list(HealthCheck))
@given(JSON)
def test_any_json_is_refused_or_leaves_a_folder_that_opens(small, tmp_path_factory, content):
    folder = tmp_path_factory.mktemp("json")
    (folder / "list.json").write_text(json.dumps(content))
    with suppress(DemonymsError):
        import_list(folder / "list.json", folder / "mine")
    if (folder / "mine").exists():
        assert "Finns" in words(Vocabulary(folder / "mine"), "iso:FI")
