"""Rewriting a query that has no operators.

The query is plain text, all of whose words are required. Only double quotes have a meaning: what stands
between them is one phrase, and is not expanded.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from demonyms.limits import limit
from demonyms.search.tokens import WORD, is_unspaced

#: A rare word outscores a common one many times over, so the weights are far apart.
TYPED_WEIGHT, ADDED_WEIGHT = 10, 0.1
_QUOTED = re.compile(r'"[^"]*"|“[^“”]*”')
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_ELIDED = re.compile(r"\w{1,5}['’]$")
_LONGEST_ELISION = len("jusqu'")
_POSSESSIVE = re.compile(r"['’]\w+")
_LUCENE_OPERATORS = ("and", "or", "not", "to")


class Addition(NamedTuple):
    """The texts that may safely be sought beside `query[start:end]`."""

    start: int
    end: int
    texts: tuple[str, ...]


class Clause(NamedTuple):
    """One of these texts must be found."""

    typed: tuple[str, ...]
    added: tuple[str, ...] = ()
    #: Whether the typed text is a phrase, as against a word.
    quoted: bool = False


def clauses(query: str, additions: Sequence[Addition]) -> list[Clause]:
    query = UNPRINTABLE.sub(" ", query)
    quotes = [quote.span() for quote in _QUOTED.finditer(query)]
    matches = [match for match in additions if _is_free(query, match, quotes)]
    most = limit("max_expansion_terms") // max(len(matches), 1)
    spans = [(start, end, Clause((query[start + 1 : end - 1],), quoted=True)) for start, end in quotes]
    spans += [_span(query, match, most) for match in matches]
    found, at = [], 0
    for start, end, clause in sorted(spans):
        found += [*_words(query[at:start]), clause]
        at = max(at, end)
    found += _words(query[at:])
    return [_composed(clause) for clause in found if WORD.search(clause.typed[0])]


def _is_free(query: str, match: Addition, quotes: list[tuple[int, int]]) -> bool:
    if any(start < match.end and match.start < end for start, end in quotes):
        return False
    # An engine may index a compound whole, so it stays as typed.
    return not (_is_within_word(query, match.start) or _is_within_word(query, match.end))


def _span(query: str, match: Addition, most: int) -> tuple[int, int, Clause]:
    # An engine that keeps l'Italie and Finland's whole must still find them.
    elided = _ELIDED.search(query, max(match.start - _LONGEST_ELISION, 0), match.start)
    possessive = _POSSESSIVE.match(query, match.end)
    start = elided.start() if elided else match.start
    end = possessive.end() if possessive else match.end
    typed = tuple(dict.fromkeys((query[start:end], query[match.start : match.end])))
    return start, end, Clause(typed, match.texts[:most], quoted=True)


def _words(text: str) -> list[Clause]:
    return [Clause((word,)) for word in text.split()]


def _composed(clause: Clause) -> Clause:
    """Indexes hold composed letters, and few analyzers compose a query's."""
    return clause._replace(typed=tuple(unicodedata.normalize("NFC", text) for text in clause.typed))


def _is_within_word(query: str, at: int) -> bool:
    """Whether an offset divides a word of a script that has spaces, as in Finnland|reise."""
    pair = query[at - 1 : at + 1] if at else ""
    return len(pair) > 1 and pair.isalpha() and not any(map(is_unspaced, pair))


def is_bare_word(text: str) -> bool:
    """Whether Lucene reads a text as one word, without quotes."""
    return text.isalnum() and text.lower() not in _LUCENE_OPERATORS and not any(map(is_unspaced, text))


def lucene(query: str, additions: Sequence[Addition]) -> str:
    def literal(text: str) -> str:
        if is_bare_word(text):
            return text
        return '"{}"'.format(re.sub(r'["\\]', r"\\\g<0>", " ".join(text.split())))

    def written(clause: Clause) -> str:
        choices = [*map(literal, clause.typed)]
        if clause.added:
            choices = [f"{choice}^{TYPED_WEIGHT}" for choice in choices]
            choices.append(f"({' OR '.join(map(literal, clause.added))})^{ADDED_WEIGHT}")
        return choices[0] if len(choices) == 1 else f"({' OR '.join(choices)})"

    return " AND ".join(map(written, clauses(query, additions)))


def elasticsearch(query: str, additions: Sequence[Addition], fields: tuple[str, ...]) -> dict[str, Any]:
    def search(text: str, **settings: object) -> dict[str, Any]:
        return {"multi_match": {"query": text, **({"fields": list(fields)} if fields else {}), **settings}}

    found = clauses(query, additions)
    must = []
    for clause in found:
        if clause.quoted:
            weight = TYPED_WEIGHT if clause.added else 1
            should = [search(text, type="phrase", boost=weight) for text in clause.typed]
            should += [search(text, type="phrase", boost=ADDED_WEIGHT) for text in clause.added]
            must.append({"bool": {"should": should, "minimum_should_match": 1}} if should[1:] else should[0])
    if words := " ".join(clause.typed[0] for clause in found if not clause.quoted):
        # Beside a match, words that are all stop words must not empty the result.
        nothing = "all" if must else "none"
        must.append(search(words, type="cross_fields", operator="and", zero_terms_query=nothing))
    return {"query": {"bool": {"must": must}} if must else {"match_none": {}}}


def tsquery_literal(text: str) -> str:
    return "'{}'".format(re.sub(r"['\\]", r"\g<0>\g<0>", " ".join(text.split())))


def tsquery(query: str, additions: Sequence[Addition]) -> str:
    def written(clause: Clause) -> str:
        choices = [tsquery_literal(text) for text in (*clause.typed, *clause.added)]
        return choices[0] if len(choices) == 1 else f"({' | '.join(choices)})"

    return " & ".join(map(written, clauses(query, additions)))
