import json
import pickle
import unicodedata
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms import Vocabulary
from demonyms.errors import InputError, LimitError
from demonyms.search.tokens import folded_words
from tests.conftest import cases
from tests.search.queries import QUERIES


def places(expansion):
    return [match.readings[0].concept.place.name for match in expansion.matches]


def terms(vocabulary, query, lang=None, **options):
    (match,) = vocabulary.expand(query, lang, **options).matches
    return match.readings[0].terms


@pytest.mark.slow
@pytest.mark.parametrize(("query", "lang", "expected", "note"), cases("expand") + cases("expand-kinds"))
def test_cases_in_any_case_with_or_without_their_language(vocabulary, query, lang, expected, note):
    for text in {query, query.lower(), query.title(), unicodedata.normalize("NFD", query)}:
        for given_lang in (lang, None):
            expansion = vocabulary.expand(text, given_lang)
            found = places(expansion)
            if note == "marked ambiguous":
                (match,) = expansion.matches
                assert match.ambiguous
                found = [reading.concept.place.name for reading in match.readings]
            assert "; ".join(found) == expected, (text, given_lang)


@pytest.mark.parametrize("query", [row[0] for row in cases("expand") + cases("expand-kinds") if not row[2]])
def test_a_case_that_expects_no_match_holds_a_term(vocabulary, query):
    """Else it would pass whatever the rules did."""
    pieces = folded_words(query)
    stretches = ("".join(pieces[start:end]) for end in range(len(pieces) + 1) for start in range(end))
    assert any(vocabulary.index.terms(stretch) for stretch in stretches)


def test_an_expansion_is_plain_data(vocabulary):
    expansion = vocabulary.expand("Peruvian poetry")
    copy = pickle.loads(pickle.dumps(expansion))
    query, matches, _ = copy
    assert (query, matches, copy.expander) == (expansion.query, expansion.matches, None)
    assert copy.as_lucene() == "(Peruvian^10 OR (Peru OR Peruvians)^0.1) AND poetry"


@pytest.mark.parametrize(
    ("word", "place"),
    [
        ("Bath", "Bath"),
        ("Nice", "Nice"),
        ("US", "United States"),
    ],
)
def test_a_capital_tells_a_place_from_an_ordinary_word(vocabulary, word, place):
    assert places(vocabulary.expand(word)) == [place]
    assert places(vocabulary.expand(word.lower())) == []


def test_a_capital_within_a_sentence_is_evidence_and_in_a_title_none(vocabulary):
    assert places(vocabulary.expand("walking around historic Bath with children")) == ["Bath"]
    assert places(vocabulary.expand("Taking A Long Bath With Children")) == []


def test_offsets_are_those_of_the_text_as_typed(vocabulary):
    query = "🙂 İßﬁ  l’art Que\u0301be\u0301cois,\tNew\n Zealand's"
    matches = vocabulary.expand(query).matches
    assert [query[match.start : match.end] for match in matches] == ["Que\u0301be\u0301cois", "New\n Zealand"]


@pytest.mark.parametrize("query", ["new. Mexico", "new, Mexico", "New -- Mexico"])
def test_a_name_does_not_span_a_break(vocabulary, query):
    assert places(vocabulary.expand(query)) == ["Mexico"]


def test_a_break_ends_a_fixed_phrase_too(vocabulary):
    assert places(vocabulary.expand("The German: measles explained")) == ["Germany"]


def test_a_neighbour_puts_its_reading_first(vocabulary):
    def countries(query):
        return [match.readings[0].concept.place.country for match in vocabulary.expand(query).matches]

    assert countries("Georgia") == ["GE"]
    assert countries("Atlanta, Georgia") == ["US", "US"]
    assert countries("London, Ontario") == ["CA", "CA"]


def test_headings_are_the_people_and_the_topics_that_fit(vocabulary):
    def headings(query):
        return [link.label for link in vocabulary.expand(query).matches[0].readings[0].lcsh]

    assert headings("Peruvian poetry") == headings("poetry from Peru") == ["Peruvians", "Peruvian poetry"]
    assert headings("Swedish") == ["Swedes"]


def test_terms_are_in_the_language_of_the_word_unless_others_are_asked_for(vocabulary):
    assert set(terms(vocabulary, "Peruvian poetry")) == {"Peru", "Peruvian", "Peruvians"}
    assert "canadien" in terms(vocabulary, "histoire du Canada")
    assert "Polen" not in terms(vocabulary, "literatura polska")
    assert {"Pérou", "Peruaner"} < set(terms(vocabulary, "Peruvian", into=["fr", "de"])) - {"Peruvian"}
    assert {"Peruvians", "ペルー"} < set(terms(vocabulary, "Pérou", into="all"))
    assert "brasileiro" in terms(vocabulary, "Brasil", "pt-BR")


def test_a_given_language_shuts_out_the_words_of_others(vocabulary):
    assert places(vocabulary.expand("finnische Lyrik", "en")) == []
    assert places(vocabulary.expand("Liverpool", "sw")) == ["Liverpool"]


def test_narrower_places_are_off_by_default(vocabulary):
    assert "Danes" not in terms(vocabulary, "Scandinavian")
    assert {"Danes", "Stockholm"} < set(terms(vocabulary, "Scandinavian", narrower=True))
    countries = terms(
        vocabulary, "Scandinavian", narrower=True, place_types=["country", "supranational", "region"]
    )
    assert "Danes" in countries and "Stockholm" not in countries


def test_a_type_drops_a_match_and_does_not_shorten_it(vocabulary):
    assert places(vocabulary.expand("New Mexican and Peruvian", place_types=["country"])) == ["Peru"]


def test_a_status_limits_the_terms(vocabulary):
    forms = vocabulary.by_key("iso:FI").offered("fr")
    derived = {form.text for form in forms if form.status == "derived"}
    assert derived and set(terms(vocabulary, "Finlande", "fr", statuses=["derived"])) == derived


@pytest.mark.slow
def test_hidden_words_find_their_concept_and_are_never_given(vocabulary):
    assert places(vocabulary.expand("Jap soldiers")) == ["Japan"]
    checked = 0
    for concept in vocabulary.concepts("demonyms"):
        hidden = {f.text for f in concept.forms if f.hidden} - {f.text for f in concept.offered()}
        for match in vocabulary.expand(concept.place.name, into="all").matches if hidden else ():
            names = {name.text for name in concept.place.names}
            for reading in match.readings:
                assert reading.concept != concept or not (hidden - names) & set(reading.terms)
                checked += 1
    assert checked > 20


def test_a_cut_list_of_terms_says_so(vocabulary, monkeypatch):
    assert not vocabulary.expand("Peru").matches[0].readings[0].truncated
    monkeypatch.setenv("DEMONYMS_MAX_EXPANSION_TERMS", "2")
    reading = vocabulary.expand("Peru").matches[0].readings[0]
    assert (len(reading.terms), reading.truncated) == (2, True)


def test_a_long_query_is_refused(vocabulary):
    assert len(vocabulary.expand("Peru " * 2000).matches) == 2000
    with pytest.raises(LimitError, match="max_query_length"):
        vocabulary.expand("Peru " * 2001)


@pytest.mark.parametrize(
    "options", [{"lang": "not a tag"}, {"into": ["qqq"]}, {"place_types": ["planet"]}, {"statuses": ["new"]}]
)
def test_a_wrong_option_is_named(vocabulary, options):
    (value,) = options.values()
    with pytest.raises(InputError, match=value if isinstance(value, str) else value[0]):
        vocabulary.expand("", **options)


@pytest.mark.slow
def test_threads_that_keep_forgetting_agree_with_one_that_remembers(vocabulary, monkeypatch):
    queries = [row[0] for row in cases("expand-kinds")]
    expected = [vocabulary.expand(query).as_json() for query in queries]
    monkeypatch.setenv("DEMONYMS_MAX_REMEMBERED_WORDS", "5")
    forgetful = Vocabulary()
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda query: forgetful.expand(query).as_json(), queries)) == expected


@pytest.mark.slow
@settings(derandomize=True, deadline=None, max_examples=500)
@given(QUERIES, st.sampled_from([None, "en", "fr", "ja", "ko"]))
def test_matches_are_ordered_stretches_of_any_query(vocabulary, query, lang):
    expansion, end = vocabulary.expand(query, lang), 0
    for match in expansion.matches:
        assert end <= match.start < match.end and query[match.start : match.end] == match.text
        assert all(reading.concept.scheme == "demonyms" for reading in match.readings)
        end = match.end
    assert json.loads(json.dumps(expansion.as_json()))["query"] == query
    assert "\n" not in expansion.as_lucene() + expansion.as_tsquery()
    assert set(expansion.as_elasticsearch()) == {"query"}


@pytest.mark.parametrize(
    ("query", "term"),
    [
        ("vietnam war", "Vietnamese"),
        ("Iran-Iraq War 1980", "Iranians"),
        ("sino-japanese war", "People's Republic of China"),
        ("Panama Canal", "Panamanian"),
        ("Vietnam war geteilt", "vietnamesisch"),
        ("canal de Panamá", "Panamá"),
    ],
)
def test_a_query_of_english_words_is_english_though_one_is_commoner_elsewhere(vocabulary, query, term):
    found = vocabulary.expand(query).matches[0].readings[0].terms
    assert term in found
    assert ("vietnamesisch" in found) == ("geteilt" in query)
