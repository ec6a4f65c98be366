"""WordNet's entries, with their capitals and their subject fields."""

from collections.abc import Iterator
from typing import NamedTuple

from demonyms.sources.packages import Archive
from demonyms.sources.wordnet import parse

#: The data file of each part of speech, with the digits by which sense keys name that part.
_FILES = {"noun": "1", "verb": "2", "adj": "35", "adv": "4"}


class WordSense(NamedTuple):
    """One sense of one word."""

    text: str
    #: The number of the lexicographer's file, such as 5 for animals.
    field: int
    #: Whether it names one thing, as against a kind of thing.
    is_instance: bool
    #: 1 for the word's commonest sense as this part of speech.
    rank: int
    #: How often the sense occurs in WordNet's tagged texts.
    uses: int
    synonyms: tuple[str, ...]


def entries(archive: Archive) -> Iterator[WordSense]:
    senses = _ranks_and_uses(archive)
    for name, kinds in _FILES.items():
        for offset, synset in parse(archive.text(f"dict/data.{name}")).items():
            is_instance = bool(synset.targets("@i"))
            for text in synset.words:
                found = (senses.get((text.lower().replace(" ", "_"), kind, offset)) for kind in kinds)
                rank, uses = next(filter(None, found), (0, 0))
                yield WordSense(text, int(synset.file), is_instance, rank, uses, tuple(synset.words))


def _ranks_and_uses(archive: Archive) -> dict[tuple[str, str, str], tuple[int, int]]:
    """Return both figures for each sense, by its word, its part of speech and its synset."""
    senses = {}
    for line in archive.text("dict/index.sense").splitlines():
        key, offset, rank, uses = line.split()
        lemma, _, rest = key.partition("%")
        senses[lemma, rest[0], offset] = int(rank), int(uses)
    return senses
