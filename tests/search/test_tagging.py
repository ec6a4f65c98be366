import pytest

from demonyms import Vocabulary
from demonyms.search.tagging import Passage, PassageTagger


@pytest.fixture(scope="module")
def tagger(vocabulary):
    return PassageTagger(vocabulary.index)


def places(tagger, *texts, direct=True):
    tags = tagger.tags([Passage(text, "en") for text in texts])
    return [tag.concept.place.label for tag in tags if tag.direct == direct]


def test_a_namesake_gets_one_tag_which_the_other_passages_choose(tagger):
    assert places(tagger, "Rivers of Georgia") == ["Georgia (country)"]
    assert places(tagger, "Rivers of Georgia", "Alabama") == ["Georgia (United States)", "Alabama"]


def test_a_landmark_tags_the_place_in_which_it_lies(tagger):
    assert places(tagger, "Stonework of Abu Simbel") == []
    assert "Egypt" in places(tagger, "Stonework of Abu Simbel", direct=False)


def test_a_landmark_hides_the_name_within_it_and_yields_to_a_fixed_phrase(tagger):
    assert places(tagger, "Bridges of Upper Peru") == []
    assert "Bolivia" in places(tagger, "Bridges of Upper Peru", direct=False)
    assert places(tagger, "The Douay-Rheims psalter", direct=False) == []


def test_landmarks_are_model_labelled():
    plain = PassageTagger(Vocabulary(model_labelled=False).index)
    assert plain.tags([Passage("Stonework of Abu Simbel", "en")]) == ()


def test_where_a_work_was_delivered_is_not_its_subject(tagger):
    assert places(tagger, "A lecture on Peru, delivered at Liverpool") == ["Peru"]


def test_peoples_are_tagged_when_asked_for(vocabulary, tagger):
    passages = [Passage("Inuit prints", "en")]
    assert tagger.tags(passages) == ()
    tags = PassageTagger(vocabulary.index, peoples=True).tags(passages)
    assert [tag.concept.label for tag in tags if tag.direct] == ["Inuit"]
