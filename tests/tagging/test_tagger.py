import pytest

from demonyms import InputError, Tagger
from tests.marc.samples import record


@pytest.fixture(scope="module")
def tagger(vocabulary):
    return Tagger(vocabulary)


def direct(tags):
    return [tag.concept.place.name for tag in tags if tag.direct]


def marc_tags(tagger, *fields):
    return direct(tagger.record(record("001 b1", *fields)).tags)


def test_a_record_gains_what_it_names_and_all_above(tagger):
    tagged = tagger.record({"id": 7, "title": "A history of Helsinki"}).as_json()
    assert tagged["id"] == 7
    flags = {concept["place"]["name"]: concept["direct"] for concept in tagged["concepts"]}
    assert (flags["Helsinki"], flags["Finland"], flags["Europe"]) == (True, False, False)


def test_a_path_leads_down_from_the_continent(tagger):
    (finland, *_) = tagger.text("Finnish design")
    assert {(path[0], path[-1]) for path in finland.paths} == {("Europe", "Finland")}


@pytest.mark.parametrize(
    ("document", "names"),
    [
        ({"title_tsim": ["Peruvian poetry"], "author": "Anatole France", "place": "London"}, ["Peru"]),
        ({"subjects": ["Chile", {"label": "Bolivia"}], "subject_name": "Portugal"}, ["Chile", "Bolivia"]),
        ({"title": "Suomalaiset sodassa", "lang": "fin"}, ["Finland"]),
        ({"title": "Geschichte Frankreichs", "lang": ["ger"]}, ["France"]),
        ({"title": "Peruvian poetry", "lang": "en/es"}, ["Peru"]),
        ({"title": None, "lang": 3}, []),
    ],
)
def test_titles_and_subjects_are_read_by_default(tagger, document, names):
    assert direct(tagger.record({"id": "1", **document}).tags) == names


def test_fields_may_be_named_and_nested(vocabulary):
    tagger = Tagger(vocabulary, fields="metadata.notes.text", id_field="pid")
    tagged = tagger.record({"pid": "a", "title": "Peru", "metadata": {"notes": [{"text": "Chilean wine"}]}})
    assert (tagged.id, direct(tagged.tags)) == ("a", ["Chile"])


@pytest.mark.parametrize(
    ("field", "names"),
    [
        ("245 10 $a Peruvian poetry / $c Anatole France, of Chile.", ["Peru"]),
        ("880 10 $6 245-01 $a 日本の歴史", ["Japan"]),
        ("043 ## $a e-fi--- $a n-us-zz $c PE", ["Finland", "United States", "Peru"]),
        ("650 #0 $a Jazz $z Finland $z Helsinki.", ["Helsinki"]),
        ("650 #0 $a Art, Peruvian.", ["Peru"]),
        ("651 #0 $a Peru $x Foreign relations $z Chile.", ["Peru", "Chile"]),
        ("651 #7 $a Suomi $2 yso/fin", ["Finland"]),
        ("610 10 $a Peru. $b Army.", ["Peru"]),
        ("600 10 $a France, Anatole $x Travel $z Peru.", ["Peru"]),
        ("100 1# $a France, Anatole.", []),
        ("880 1# $6 100-01 $a 日本", []),
        ("264 #1 $a Lima, Peru : $b Peruvian Press", []),
        ("655 #7 $a Bookplates $z Finland. $2 rbprov", []),
        ("240 10 $a Poems. $l Finnish", []),
    ],
)
def test_marc_gives_titles_headings_and_codes_but_no_authors_or_imprints(tagger, field, names):
    assert marc_tags(tagger, field) == names


def test_the_two_georgias_are_told_apart_as_lc_does(tagger):
    def codes(heading):
        return [tag.concept.place.iso for tag in tagger.record(record("001 1", heading)).tags if tag.direct]

    assert codes("651 #0 $a Georgia $x History.") == ["US-GA"]
    assert codes("651 #0 $a Georgia (Republic) $x History.") == ["GE"]


def test_marc_fields_may_be_named(vocabulary):
    tagger = Tagger(vocabulary, fields=["520", "505t"])
    fields = ("245 00 $a Peru", "505 00 $t Chilean wine / $r Brazil", "520 ## $a A tour of Bolivia.")
    assert marc_tags(tagger, *fields) == ["Chile", "Bolivia"]
    with pytest.raises(InputError, match="'title' does not name a MARC field"):
        marc_tags(Tagger(vocabulary, fields="title"))


def test_a_marc_record_needs_an_identifier(tagger, vocabulary):
    anonymous = record("245 00 $a Peru", "907 ## $a .b123")
    with pytest.raises(InputError, match="no 001"):
        tagger.record(anonymous)
    assert Tagger(vocabulary, id_field="907a").record(anonymous).id == ".b123"
