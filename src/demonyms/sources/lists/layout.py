"""Which of a table's columns feed which of ours, and whether its first row is a header."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from demonyms.compiler.clean.likeness import Names
from demonyms.errors import InputError
from demonyms.sources.lists.headings import (
    AREAS,
    CODES,
    COLUMNS,
    IGNORED,
    LEVELS,
    WORDS,
    ColumnMeaning,
    meaning_of,
)
from demonyms.storage.tables import column_name
from demonyms.storage.tables.grid import Grid
from demonyms.text import base_language

#: How many rows show what a column holds, and the share of them that makes a rule.
_SAMPLE_ROWS, _MOST = 200, 0.8
_SHOWN_COLUMNS, _SHOWN_LENGTH = 60, 40
#: A heading that the user gave outweighs any number of those that we know.
_GIVEN_RANK = 1000


class Layout(NamedTuple):
    #: The header, or else the first row.
    first: list[str]
    has_header: bool
    #: By position, from 0.
    meanings: dict[int, ColumnMeaning]

    @property
    def unknown(self) -> list[int]:
        return [at for at in range(len(self.first)) if at not in self.meanings]

    def has(self, *ours: str) -> bool:
        return any(meaning.ours in ours for meaning in self.meanings.values())

    def title(self, at: int) -> str:
        heading = self.first[at][:_SHOWN_LENGTH] if self.has_header else ""
        return f"{at + 1} ({heading})" if heading else str(at + 1)

    def report(self) -> list[str]:
        used, ignored = [], []
        for at in range(len(self.first)):
            ours, lang, _ = self.meanings.get(at, ColumnMeaning(IGNORED))
            if ours == IGNORED:
                ignored.append(self.title(at))
            else:
                used.append(f"{self.title(at)} as {ours}" + (f" in {lang}" if lang else ""))
        lines = [f"columns used: {_listed(used)}", f"columns ignored: {_listed(ignored) or 'none'}"]
        return (
            lines if self.has_header else ["the first row is read as data; --header says otherwise", *lines]
        )

    def shown(self) -> str:
        """Return the first row, numbered as --column counts."""
        cells = [f"{at} {text[:_SHOWN_LENGTH]!r}" for at, text in enumerate(self.first, 1) if text]
        return f"its {'columns are' if self.has_header else 'first row has'} {_listed(cells)}"


def _listed(items: list[str]) -> str:
    more = len(items) - _SHOWN_COLUMNS
    return ", ".join(items[:_SHOWN_COLUMNS]) + (f" and {more:,} more" if more > 0 else "")


def check_columns(given: Mapping[str, str]) -> None:
    if unknown := sorted(given.keys() - COLUMNS):
        raise InputError(f"we have no column {unknown[0]!r}; ours are {', '.join(COLUMNS)}")


def rank_as_header(given: Mapping[str, str], cells: list[str]) -> int:
    """Count the known headings of a row that has one for words, or one that the user gave."""
    named = {column_name(text) for text in given.values() if not text.isdigit()}
    found = len(named.intersection(map(column_name, cells)))
    known = [meaning.ours for meaning in map(meaning_of, filter(None, cells)) if meaning]
    return found * _GIVEN_RANK + len(known) if found or WORDS.keys() & known else 0


def layout_of(grid: Grid, path: Path, given: Mapping[str, str], header: bool | None, lang: str) -> Layout:
    rows = [cells for _, cells in grid.lines[: _SAMPLE_ROWS + 1]]
    first, *below = rows
    if header is None and not grid.is_headed and not given:
        given = _known_pair(first)
        header = not given
    elif header is None:
        header = grid.is_headed or _is_header(first, below, given)
    if not header:
        first = first + [""] * (max(len(cells) for _, cells in grid.lines) - len(first))
    layout = Layout(first, header, {})
    for ours, theirs in given.items():
        layout.meanings.update(dict.fromkeys(_positions(theirs, layout, path), ColumnMeaning(ours)))
    if header:
        _add_known(layout, below, given, lang)
    if not layout.has(*WORDS):
        raise InputError(
            f"{path} has no column of demonyms that we know; {layout.shown()}. "
            "Name it with --column form=HEADING or --column form=NUMBER, and the place with --column place="
        )
    return layout


def _positions(theirs: str, layout: Layout, path: Path) -> list[int]:
    names = list(map(column_name, layout.first)) if layout.has_header else []
    if found := [at for at, name in enumerate(names) if name and name == column_name(theirs)]:
        return found
    if re.fullmatch(r"[0-9]{1,6}", theirs) and 1 <= int(theirs) <= len(layout.first):
        return [int(theirs) - 1]
    raise InputError(f"{path} has no column {theirs}; {layout.shown()}")


def _add_known(layout: Layout, below: list[list[str]], given: Mapping[str, str], lang: str) -> None:
    """Words and larger places may come from several columns. Otherwise the first in the language wins."""
    known = [(at, meaning) for at in layout.unknown if (meaning := meaning_of(layout.first[at]))]
    for at, meaning in sorted(known, key=lambda pair: pair[1].lang not in ("", base_language(lang))):
        may_repeat = meaning.ours in WORDS or (meaning.ours in AREAS and not meaning.lang)
        is_taken = meaning.ours in given or (layout.has(meaning.ours) and not may_repeat)
        # A column called Inhabitants may count them.
        is_count = meaning.ours in WORDS and _mostly([not has_letter(text) for text in _column(below, at)])
        layout.meanings[at] = ColumnMeaning(IGNORED) if is_taken or is_count else meaning


def has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def _column(rows: list[list[str]], at: int) -> list[str]:
    return [cells[at] for cells in rows if at < len(cells) and cells[at] not in ("", "-")]


def _mostly(answers: list[bool]) -> bool:
    return bool(answers) and sum(answers) >= _MOST * len(answers)


def _known_pair(cells: list[str]) -> dict[str, str]:
    """Return the columns of a row that is plainly data: it has a place of ours, and that place's word."""
    from demonyms.vocabulary import Vocabulary

    vocabulary = Vocabulary()
    texts = [text if len(text) <= _SHOWN_LENGTH else "" for text in cells[:_SHOWN_COLUMNS]]
    for text in filter(has_letter, texts):
        for concept in vocabulary.lookup(text):
            if concept.place and any(form.text.lower() == text.lower() for form in concept.forms):
                for name in concept.place.names:
                    if name.text in texts and name.text != text:
                        return {"form": str(texts.index(text) + 1), "place": str(texts.index(name.text) + 1)}
    return {}


def _is_header(first: list[str], below: list[list[str]], given: Mapping[str, str]) -> bool:
    """Whether a row of no known heading for words is unlike the rows below it."""
    if not all(theirs.isdigit() for theirs in given.values()):
        return True
    for at, text in enumerate(first):
        column = _column(below, at)
        if meaning_of(text) and len(text) > len("FIN") and text not in column:
            return True
        if has_letter(text) and _mostly([not has_letter(other) for other in column]):
            return True
        if text[:1].islower() and _mostly([other[0].isupper() for other in column]):
            return True
    is_unlike = not _has_word_and_name(first) and _mostly(list(map(_has_word_and_name, below)))
    return is_unlike and not _known_pair(first)


def _has_word_and_name(cells: list[str]) -> bool:
    texts = list(filter(has_letter, cells[:_SHOWN_COLUMNS]))
    return any(Names(texts[:at]).resemble(text) for at, text in enumerate(texts))


def names_places(layout: Layout) -> bool:
    return layout.has(*LEVELS, *CODES)
