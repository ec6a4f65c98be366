"""A vocabulary behaves as a Python programmer expects."""

import pickle

import pytest

from demonyms import NotFoundError, Vocabulary


def test_a_vocabulary_is_a_collection(vocabulary):
    finns = vocabulary["Q33"]
    assert all(item in vocabulary for item in ("Q33", finns, finns.uri, finns.place.uri))
    assert not any(item in vocabulary for item in ("Q0", "", 33, None))
    assert len(vocabulary) == sum(1 for _ in vocabulary)


def test_what_is_shown_at_a_prompt_is_short(vocabulary):
    finns = vocabulary["Q33"]
    assert repr(finns) == "<Concept Q33: Finns of Finland>"
    assert repr(finns.place) == "<Place 'Finland', country>"
    assert f"{len(vocabulary):,} concepts" in repr(vocabulary)


@pytest.mark.parametrize("name", ["Q33", "Finland", "suomalaiset", "FI"])
def test_a_name_stands_for_its_concept(vocabulary, name):
    finns = vocabulary["Q33"]
    assert vocabulary.concept(name) == vocabulary.concept(finns) == finns
    for call in (vocabulary.ancestors, vocabulary.descendants, vocabulary.topics):
        assert call(name) == call(finns) != []


def test_an_unknown_name_is_not_found(vocabulary):
    with pytest.raises(NotFoundError, match="Zzyzxians"):
        vocabulary.ancestors("Zzyzxians")


def test_a_vocabulary_and_its_concepts_can_be_pickled(vocabulary):
    ours = Vocabulary(base_uri="https://example.org/words/")
    assert pickle.loads(pickle.dumps(ours))["Q33"] == pickle.loads(pickle.dumps(ours["Q33"])) == ours["Q33"]
