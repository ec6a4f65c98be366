"""A scheme from A to Z: a page to a letter, or several if the letter is long."""

from math import ceil
from typing import NamedTuple

from demonyms.model import DEMONYMS, Concept
from demonyms.text import fold

_MOST_ON_A_PAGE = 150
_RANGE_LETTERS = 3


class LetterPage(NamedTuple):
    path: str
    letter: str
    concepts: list[Concept]

    @property
    def span(self) -> str:
        """Its first and last entries, as a dictionary's running head gives them: Sab–Sar."""
        ends = self.concepts[0], self.concepts[-1]
        return "–".join(
            fold(concept.label)[:_RANGE_LETTERS].partition(" ")[0].capitalize() for concept in ends
        )


def letter_pages(concepts: list[Concept], scheme: str) -> list[LetterPage]:
    """Cut those of these sorted concepts that are of a scheme into pages."""
    letters: dict[str, list[Concept]] = {}
    for concept in concepts:
        if concept.scheme == scheme:
            initial = fold(concept.label)[:1].upper()
            letters.setdefault(initial if "A" <= initial <= "Z" else "Other", []).append(concept)
    folder = "alphabet" if scheme == DEMONYMS else f"alphabet/{scheme}"
    pages = []
    for letter in sorted(letters, key=lambda letter: (len(letter), letter)):
        for number, part in enumerate(_even_parts(letters[letter]), 1):
            name = letter if number == 1 else f"{letter}-{number}"
            pages.append(LetterPage(f"{folder}/{name}", letter, part))
    return pages


def _even_parts(concepts: list[Concept]) -> list[list[Concept]]:
    size = ceil(len(concepts) / ceil(len(concepts) / _MOST_ON_A_PAGE))
    return [concepts[start : start + size] for start in range(0, len(concepts), size)]
