"""The English words that are usually written without a capital, from WordNet."""

from collections import Counter

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.lexicon.wordnet_entries import entries
from demonyms.sources.wordnet import PACKAGE
from demonyms.storage.records import Harvest, Table

SOURCE = Source(
    "lower-case-words",
    "WordNet 3.1",
    str(PACKAGE),
    "WordNet licence",
    "Princeton University",
    "https://wordnet.princeton.edu/",
)
#: A longer word that WordNet's tagged texts never use is too rare to list.
_SHORT = 7
#: A word is listed unless it has a capital this many times as often as not.
_CAPITAL_RATIO = 3


def harvest(request: Request) -> Harvest:
    lower: Counter[str] = Counter()
    capital: Counter[str] = Counter()
    for entry in entries(PACKAGE.open(request)):
        if not entry.text.isalpha():
            continue
        if entry.text.islower():
            lower[entry.text] += entry.uses
        else:
            capital[entry.text.lower()] += entry.uses
    rows = [(word, uses) for word, uses in lower.items() if _is_usual(word, uses, capital)]
    return Harvest(SOURCE, extras={"lower-case-words": Table(("word", "uses"), rows)})


def _is_usual(word: str, uses: int, capital: Counter[str]) -> bool:
    if word in capital:
        # There is a lacquer called japan, but nobody who types the word means it.
        return uses * _CAPITAL_RATIO > capital[word]
    return uses > 0 or len(word) <= _SHORT
