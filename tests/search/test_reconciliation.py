from demonyms import Vocabulary
from demonyms.search.reconciliation import lies_within, reconcile


def test_only_a_word_with_one_reading_is_certain(small):
    index = Vocabulary().index

    def scores(text, langs=(), accepts=lambda _: True):
        return [(found.score, found.is_certain) for found in reconcile(index, text, langs, accepts)]

    assert scores("Swedes") == [(100, True)]
    assert scores("Georgians") == [(80, False), (79, False)]
    assert scores("Georgians", accepts=lambda concept: lies_within(index, concept, ["US"])) == [(100, True)]
    assert scores("Parisain") == [(50, False)]
    assert scores("Swedes", ["es"]) == scores(" ") == []
