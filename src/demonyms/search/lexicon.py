"""What else a word may be: an ordinary word, a person's name, or part of a fixed phrase."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from demonyms.files import read_bytes
from demonyms.folder import Layers
from demonyms.search.tokens import folded_words, singular, spelling
from demonyms.tables import Row
from demonyms.text import search_key

#: How a word that names a place or people is mostly meant:
#: `place`, as the place (Peru); `wide`, as the place but also of much else (Indian);
#: `shared`, as the place if it has a capital (Turkey); `ordinary`, only if its context says so (Nice);
#: `rare`, hardly ever (Darwin, lesbian).
PLACE, WIDE, SHARED, ORDINARY, RARE = SENSES = ("place", "wide", "shared", "ordinary", "rare")
#: Words that speak for a place (in Nice, history of Bath, modern china, polish poetry)
#: or against one (Mr. Holland).
ROLES = ("preposition", "genitive", "modifier", "topic", "title")
PREPOSITION, GENITIVE, MODIFIER, TOPIC, TITLE = ROLES
#: A `free` phrase is none after all, and cancels those that it holds: Irish potato famine.
FIXED, FREE = "fixed", "free"


class Phrase(NamedTuple):
    #: Folded, the last in the singular.
    words: tuple[str, ...]
    text: str
    lang: str
    fixed: bool


#: Phrases by each two neighbouring words, with the index of the first of the two.
_Pairs = dict[tuple[str, str], list[tuple[int, Phrase]]]


class _SortedTable:
    """Harvested tables too long to parse at each start. Their rows are sorted, so bisection finds one."""

    def __init__(self, layers: Layers, table: str) -> None:
        paths = [path / f"{table}.tsv" for folder in layers.folders for path in folder.sources().values()]
        self._paths = [path for path in reversed(paths) if path.exists()]

    @cached_property
    def _tables(self) -> list[list[bytes]]:
        return [read_bytes(path, "max_table_bytes").splitlines()[1:] for path in self._paths]

    def values(self, word: str) -> list[str]:
        """Return the members of the second cell of the word's rows."""
        start = f"{word}\t".encode(errors="replace")
        found = []
        for lines in self._tables:
            at = bisect_left(lines, start)
            if at < len(lines) and lines[at].startswith(start):
                found += lines[at][len(start) :].decode(errors="replace").split("|")
        return found


class Lexicon:
    """The word lists of a vocabulary, each read when first needed. Words are given as `spelling` has them."""

    def __init__(self, layers: Layers) -> None:
        self._layers = layers
        self._common = _SortedTable(layers, "common-words")
        self._lower_case = _SortedTable(layers, "lower-case-words")
        self._names = _SortedTable(layers, "personal-names")
        self._pairs: dict[str, _Pairs] = {}

    def frequencies(self, word: str) -> dict[str, int]:
        """Return the languages in which a word is common, with ten times its Zipf frequency in each."""
        pairs = (value.partition(":") for value in self._common.values(word))
        return {lang: int(level) for lang, _, level in pairs if level.isdecimal()}

    def is_lower_case_english(self, word: str) -> bool:
        """Whether English dictionaries give the word, or its singular, without a capital."""
        return bool(
            self._lower_case.values(word) or (word[-1:] == "s" and self._lower_case.values(word[:-1]))
        )

    def is_given_name(self, word: str) -> bool:
        return "given" in self._names.values(word)

    def is_surname(self, word: str) -> bool:
        return "family" in self._names.values(word)

    @cached_property
    def _verdicts(self) -> dict[tuple[str, str], Row]:
        rows = self._layers.editorial("expansion/senses", ("lang", "word", "sense"))
        return {(row["lang"].lower(), spelling(row["word"])): row for row in rows}

    def verdict(self, lang: str, word: str) -> str:
        """Return the sense that the editorial table gives a word, if any."""
        row = self._verdicts.get((lang, word))
        return row.choice("sense", SENSES) if row else ""

    def company(self, lang: str, word: str) -> set[str]:
        """Return the words, folded and singular, in whose company a word has its other sense."""
        row = self._verdicts.get((lang, word))
        return set(map(singular, folded_words(row["company"]))) if row else set()

    def languages_with_verdict(self, word: str) -> list[str]:
        return self._judged.get(word, [])

    @cached_property
    def _judged(self) -> dict[str, list[str]]:
        judged = defaultdict(list)
        for lang, word in self._verdicts:
            judged[word].append(lang)
        return dict(judged)

    @cached_property
    def cues(self) -> dict[str, set[str]]:
        """The folded words that play each role."""
        rows = [row for _, rows in self._layers.harvested("cues", ("word", "role")) for row in rows]
        cues: dict[str, set[str]] = {role: set() for role in ROLES}
        for row in rows + self._layers.editorial("expansion/cues", ("word", "role")):
            cues[row.choice("role", ROLES) or TOPIC].update(folded_words(row["word"]))
        return cues

    @cached_property
    def _phrase_rows(self) -> list[tuple[str, Row]]:
        """Each row, after a text in which a folded word can be sought. Splitting them all would be slow."""
        rows = [row for _, rows in self._layers.harvested("phrases", ("lang", "phrase")) for row in rows]
        rows += self._layers.editorial("expansion/phrases", ("lang", "phrase"))
        return [
            (text.lower() if (text := row["phrase"]).isascii() else search_key(text), row) for row in rows
        ]

    def phrases(self, part: str = "") -> list[Phrase]:
        """Return the phrases whose letters include these. An editorial row overrides a harvested one."""
        found = {}
        for row in [row for letters, row in self._phrase_rows if part in letters]:
            if len(words := phrase_key(folded_words(row["phrase"]))) > 1:
                fixed = row.choice("verdict", (FIXED, FREE)) != FREE
                found[words] = Phrase(words, row["phrase"], row["lang"].lower(), fixed)
        return list(found.values())

    def phrases_around(self, words: Sequence[str], start: int, end: int) -> Iterator[tuple[int, Phrase]]:
        """Yield the phrases that hold the term `words[start:end]` and more, each after where it starts."""
        pairs = self._pairs.get(words[start])
        if pairs is None:
            pairs = self._pairs[words[start]] = self._by_pair(words[start])
        for at in (start - 1, end - 1) if pairs else ():
            if at >= 0 and at + 1 < len(words):
                for offset, phrase in pairs.get((singular(words[at]), singular(words[at + 1])), ()):
                    first = at - offset
                    last = first + len(phrase.words)
                    if 0 <= first <= start and last >= end and phrase_key(words[first:last]) == phrase.words:
                        yield first, phrase

    def _by_pair(self, word: str) -> _Pairs:
        pairs = defaultdict(list)
        # What the word has in common with its singular and plural.
        for phrase in self.phrases(singular(word).removesuffix("y")):
            for offset, pair in enumerate(pairwise(map(singular, phrase.words))):
                pairs[pair].append((offset, phrase))
        return dict(pairs)


def phrase_key(words: Sequence[str]) -> tuple[str, ...]:
    return (*words[:-1], *map(singular, words[-1:]))
