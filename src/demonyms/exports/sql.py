"""The `sql` export: a table of rules for PostgreSQL, and a function that expands a query by them.

It acts on queries alone, so it needs no new index and no file on the server.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from demonyms.exports.glossary import Glossary, Words, notice
from demonyms.exports.options import ExportOptions
from demonyms.exports.report import ExportReport
from demonyms.exports.updates import tag_token
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

_RULES_HERE = "/* rules */"


class _SqlRule(NamedTuple):
    """Any of the typed texts adds the phrases and tags. With neither, it is a fixed phrase."""

    typed: Iterable[str]
    phrases: Iterable[str] = ()
    tags: Iterable[str] = ()


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> ExportReport:
    glossary = Glossary(vocabulary, options)
    rules = _tag_rules(glossary) if options.tags else _synonym_rules(glossary)
    values = ",\n".join(f"({', '.join(map(_array, rule))})" for rule in rules)
    script = Path(__file__).with_name("demonyms.sql").read_text(encoding="utf-8")
    comment = "".join(f"-- {line}\n" for line in notice(vocabulary, options))
    stream.write((comment + script.replace(_RULES_HERE, values)).encode())
    return ExportReport(left_out=tuple(glossary.omissions()))


def _synonym_rules(glossary: Glossary) -> Iterator[_SqlRule]:
    groups: dict[tuple[Words, ...], list[Words]] = defaultdict(list)
    for words, added in glossary.rings():
        groups[tuple(added)].append(words)
    for ring, typed in groups.items():
        yield _SqlRule(_texts(glossary, typed), phrases=_texts(glossary, ring))
    yield _shields(glossary, chain.from_iterable(groups.values()))


def _tag_rules(glossary: Glossary) -> Iterator[_SqlRule]:
    meanings = glossary.meanings()
    for identifiers, typed in meanings.items():
        # The table's keys have no accents, so Mỹ cannot be told from my.
        safe = [words for words in typed if not glossary.is_taken_for_english(words, " ".join(words))]
        yield _SqlRule(_texts(glossary, safe), tags=map(tag_token, identifiers))
    yield _shields(glossary, chain.from_iterable(meanings.values()))


def _shields(glossary: Glossary, active: Iterable[Words]) -> _SqlRule:
    return _SqlRule(chain.from_iterable(glossary.shields(active)))


def _texts(glossary: Glossary, members: Iterable[Words]) -> Iterator[str]:
    """Yield the texts with and without accents. A phrase finds its words whether or not hyphens join them."""
    for words in members:
        for text in glossary.headwords[words].texts:
            yield text.replace("-", " ")
            if not text.isascii():
                yield fold(text)


def _array(texts: Iterable[str]) -> str:
    return f"ARRAY[{', '.join(map(_literal, dict.fromkeys(texts)))}]::text[]"


def _literal(text: str) -> str:
    return "'{}'".format(text.replace("'", "''"))
