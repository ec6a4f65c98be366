"""The check that a searcher's word in any language of the vocabulary finds a tagged record."""

from collections import defaultdict

from demonyms.exports.updates import CONCEPT_FIELD, tag_token
from demonyms.text import base_language

_SAMPLE = 20
#: The rest may be ordinary words too, which the export holds back.
_LEAST_FOUND = 0.75


def countries(vocabulary):
    return [concept for concept in vocabulary if concept.place and concept.place.type == "country"]


def tagged_records(vocabulary):
    """Return a record for each country, which only its tag can find."""
    return [{"title": "0", CONCEPT_FIELD: [tag_token(concept.id)]} for concept in countries(vocabulary)]


def words_by_language(vocabulary):
    """Return each language's names and demonyms of countries, each with its record's number."""
    found = defaultdict(list)
    for number, concept in enumerate(countries(vocabulary)):
        for word in (*concept.place.names, *(form for form in concept.offered() if form.pos != "combining")):
            found[base_language(word.lang)].append((word.text, number))
    return found


def assert_each_finds_its_countries(vocabulary, search):
    words = {lang: found for lang, found in words_by_language(vocabulary).items() if len(found) >= _SAMPLE}
    assert len(words) > 20
    failures = {}
    for lang, found in words.items():
        sample = found[:: len(found) // _SAMPLE]
        missed = [text for text, number in sample if number not in search(text)]
        if len(missed) > len(sample) * (1 - _LEAST_FOUND):
            failures[lang] = missed
    assert not failures, failures
