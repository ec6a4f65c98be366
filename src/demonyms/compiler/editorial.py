"""The editorial tables of words, and of decisions on single forms."""

from collections.abc import Iterable, Iterator
from copy import copy
from typing import NamedTuple

from demonyms.compiler.inflect import Grammar, Word, grammar_of
from demonyms.errors import InputError
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH, USAGES
from demonyms.storage.tables import Row
from demonyms.text import language_tag

#: Each table's columns.
COLUMNS = {
    "words": (
        *("place", "name", "lang", "noun", "feminine", "plural", "feminine_plural"),
        *("adjective", "feminine_adjective", "usage", "source", "checked"),
    ),
    "forms": (
        *("action", "place", "lang", "form", "pos", "number", "gender", "usage"),
        *("replacement", "source", "reason"),
    ),
    "places": ("place", "name", "type", "parents", "ids", "lat", "lon", "aliases", "source", "reason"),
}
ADD, CORRECT, PREFER, REJECT = ACTIONS = ("add", "correct", "prefer", "reject")
#: In a table of words, this says that there is no such form.
NONE = "-"
_TEXT_COLUMNS = (
    *("name", "noun", "feminine", "plural", "feminine_plural", "adjective", "feminine_adjective"),
    *("form", "replacement"),
)


class Family(NamedTuple):
    """One row of a table of words."""

    #: By column. What the row gives for a column overrides the rules.
    words: dict[str, Word]
    usage: str
    source: str


class FormDecision(NamedTuple):
    action: str
    word: Word
    usage: str
    replacement: str
    source: str


def source_of(row: Row) -> str:
    return row["source"] or "editorial"


def language_of(row: Row) -> str:
    try:
        return language_tag(row["lang"])
    except InputError as error:
        raise InputError(f"{row.where}: {error}") from error


def in_each_script(rows: Iterable[Row]) -> Iterator[Row]:
    """Yield the rows, each followed by its copies in its language's other scripts: sr, then sr-Latn."""
    for row in rows:
        yield row
        if row["lang"].isalpha():
            for script, rewrite in grammar_of(row["lang"]).scripts:
                twin = copy(row)
                twin.update({column: rewrite(row[column]) for column in _TEXT_COLUMNS})
                twin["lang"] = f"{row['lang']}-{script}"
                yield twin


def word_of(row: Row) -> Word:
    return Word(
        row["form"],
        row.choice("pos", PARTS_OF_SPEECH),
        row.choice("number", NUMBERS),
        row.choice("gender", GENDERS),
    )


def column_of(word: Word) -> str:
    """Return the column of a table of words in which this word would stand, if any."""
    feminine = word.gender == "feminine"
    if word.pos == "adjective":
        return "feminine_adjective" if feminine and word.number != "plural" else ""
    if word.number == "plural":
        return "feminine_plural" if feminine else "plural"
    return "feminine" if feminine else "noun"


def family_of(row: Row, grammar: Grammar) -> Family:
    singular = "singular" if grammar.has_number else ""
    paired = grammar.gendered_nouns or row["feminine"] not in ("", NONE)
    masculine = "masculine" if paired else ""
    agrees = grammar.agreeing_adjectives or row["feminine_adjective"] not in ("", NONE)
    grammar_by_column = {
        "noun": ("noun", singular, masculine),
        "plural": ("noun", "plural", masculine),
        "feminine": ("noun", singular, "feminine"),
        "feminine_plural": ("noun", "plural", "feminine"),
        "adjective": ("adjective", singular, "masculine") if agrees else ("adjective", "", ""),
        "feminine_adjective": ("adjective", singular, "feminine"),
    }
    words = {column: Word(row[column], *parts) for column, parts in grammar_by_column.items() if row[column]}
    if not words and not row["name"]:
        raise InputError(f"{row.where}: the row has no noun, adjective or name")
    return Family(words, row.choice("usage", USAGES) or "standard", source_of(row))


def decision_of(row: Row) -> FormDecision:
    return FormDecision(
        row.choice("action", ACTIONS),
        word_of(row),
        row.choice("usage", USAGES),
        row["replacement"],
        source_of(row),
    )
