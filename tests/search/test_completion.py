import pytest

from demonyms import Vocabulary
from demonyms.search.completion import Completer


@pytest.fixture
def completer(small):
    vocabulary = Vocabulary()
    return Completer(vocabulary.index, vocabulary)


def test_a_word_or_code_comes_before_what_only_starts_so(completer):
    assert [found.concept.place.name for found in completer.complete("b")] == [
        "United Kingdom",
        "Massachusetts",
        "Boston",
        "Boston",
    ]
    assert [found.text for found in completer.complete("US")] == ["Americans"]
    assert [found.text for found in completer.complete("finl", "es")] == ["finlandés"]
    assert completer.complete("") == []


def test_a_later_word_comes_after_a_first_one(completer):
    assert [found.text for found in completer.complete("islanders")] == ["Cook Islanders"]
    assert [found.text for found in completer.complete("s", "en")][-2:] == ["United States", "Bay Staters"]
    assert completer.complete("residents") == completer.complete("slanders") == []


def test_a_star_stands_for_any_letters_of_a_form(completer):
    def texts(pattern):
        return [hit.text for hit in completer.search_labels(pattern, "en")]

    assert texts("swed*") == ["Swede", "Swedes", "Swedish"]
    assert texts("s*d*sh") == texts("*edish") == ["Swedish"]
    assert texts("swed") == texts("Sweden") == texts("swede*de") == []


def test_an_offensive_word_is_found_only_whole_and_never_shown(completer):
    (hit,) = completer.search_labels("Frog")
    assert (hit.concept.place.name, hit.text) == ("France", None)
    assert [found.text for found in completer.complete("Frog")] == [hit.concept.label]
    assert completer.complete("Fro") == completer.search_labels("Fro*") == []
