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


def harvest(request: Request) -> Harvest:
    lower: Counter[str] = Counter()
    capital: Counter[str] = Counter()
    for entry in entries(PACKAGE.open(request)):
        if entry.text.isalpha():
            (lower if entry.text.islower() else capital)[entry.text.lower()] += entry.uses
    rows = [
        (word, uses)
        for word, uses in lower.items()
        # There is a lacquer called japan, but nobody who types the word means it.
        if (uses * 3 > capital[word] if word in capital else uses or len(word) <= _SHORT)
    ]
    return Harvest(SOURCE, extras={"lower-case-words": Table(("word", "uses"), rows)})
