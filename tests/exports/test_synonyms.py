"""What the synonym files hold. That engines load them is tested in tests/integration."""

import io
import json
from functools import cache

import pytest

from demonyms.errors import InputError, NotFoundError
from demonyms.exports.formats import export
from demonyms.text import fold


@cache
def exported(vocabulary, format, **options):
    stream = io.BytesIO()
    export(vocabulary, format, stream, **options)
    return stream.getvalue().decode()


def additions(vocabulary, **options):
    """Return what each typed term adds, all folded."""
    added = {}
    for line in exported(vocabulary, "solr", **options).splitlines():
        if not line.startswith("#"):
            sides = [{fold(term) for term in side.split(", ")} for side in line.split(" => ")]
            assert sides[0] <= sides[-1], f"the typed word is lost: {line}"
            for term in sides[0]:
                added.setdefault(term, set()).update(sides[-1] - {term})
    return added


@pytest.fixture(scope="module", params=[("en",), ()], ids=["en", "every language"])
def added(request, vocabulary):
    return additions(vocabulary, langs=request.param)


def test_a_word_of_one_place_never_adds_a_word_that_is_only_anothers(vocabulary, added):
    owners = {}
    for concept in vocabulary.concepts("demonyms"):
        for word in (*concept.forms, *concept.place.names):
            owners.setdefault(fold(word.text), set()).add(concept.id)
    for typed, words in added.items():
        if typed in owners:
            assert all(owners[word] & owners[typed] for word in words if word in owners), typed
    assert not {"dominican", "dominican republic"} & added.get("dominica", set())
    assert "congolese" not in added["dr congo"]


def test_risky_words_go_one_way_or_not_at_all(added):
    ever_added = set().union(*added.values())
    for word in ("poles", "guinea", "indian", "york", "jersey"):
        assert not (added.get(word) and word in ever_added), word
    for word in ("nice", "bath", "split", "mobile", "male", "pole", "us", "lesbian", "hamburger"):
        assert not added.get(word) and word not in ever_added, word


def test_fixed_phrases_yield_themselves(added):
    for phrase in ("guinea pig", "guinea pigs", "dutch elm disease", "french fries", "jack london"):
        assert added[phrase] == set()


def test_offensive_words_are_absent_and_dated_ones_never_added(vocabulary, added):
    forms = [
        form for concept in vocabulary.concepts("demonyms") for form in concept.forms if form.lang == "en"
    ]
    offensive = {fold(form.text) for form in forms if form.usage == "offensive"}
    names = {fold(name.text) for c in vocabulary.concepts("demonyms") for name in c.place.names}
    dated = {fold(f.text) for f in forms if f.usage == "dated"} - {
        fold(f.text) for f in forms if not f.hidden
    }
    assert len(offensive) > 5 and not offensive & added.keys()
    assert dated & added.keys() and not (offensive | (dated - names)) & set().union(*added.values())


def test_languages_are_joined_only_when_named(vocabulary):
    assert "finnisch" not in additions(vocabulary, langs=())["finnish"]
    assert {"finnisch", "finnische"} < additions(vocabulary, langs=("en", "de"), place_types=("country",))[
        "finnish"
    ]


def test_types_and_statuses_narrow_the_file(vocabulary):
    countries = additions(vocabulary, langs=("en",), place_types=("country",), statuses=("attested",))
    assert "peru" in countries["peruvian"] and "glaswegian" not in countries
    assert countries["new mexico"] == set()
    with pytest.raises(InputError, match="no status is called 'new'"):
        exported(vocabulary, "solr", statuses=("new",))
    with pytest.raises(NotFoundError, match="no words are left"):
        exported(vocabulary, "solr", langs=("ja",), place_types=("continent",), statuses=("derived",))


def test_elasticsearch_has_the_same_rules_or_names_their_file(vocabulary):
    def synonyms(**options):
        body = json.loads(exported(vocabulary, "elasticsearch", langs=("en",), **options))
        return body["settings"]["analysis"]["filter"]["demonyms"]

    lines = exported(vocabulary, "solr", langs=("en",)).splitlines()
    assert synonyms()["synonyms"] == [line for line in lines if not line.startswith("#")]
    assert synonyms(synonyms_path="a.txt") == {
        "type": "synonym_graph",
        "synonyms_path": "a.txt",
        "updateable": True,
    }


def test_the_english_file_fits_in_zookeeper(vocabulary):
    assert len(exported(vocabulary, "solr", langs=("en",)).encode()) < 1_000_000
