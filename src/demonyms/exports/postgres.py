"""The `postgres` export: a file for PostgreSQL's `thesaurus` template, over the `simple` dictionary.

A thesaurus acts on documents and queries alike, and replaces what it matches. So each word of a ring becomes
one made-up lexeme, and a word that goes one way keeps itself beside it: its documents are found by the
ring, while a query for it still asks for the word.
"""

import re
from collections.abc import Iterator
from typing import BinaryIO

from demonyms.exports.glossary import Glossary, lower, notice
from demonyms.exports.options import ExportOptions
from demonyms.search.tokens import MARKS, WORD, is_unspaced
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

_PART = f"(?:[^\\W_][{MARKS}]*)+"
_COMPOUND = re.compile(f"{_PART}(?:-{_PART})*")
#: The parser takes U.S. for a file's name and numbers for yet another token, and breaks words at a joiner.
_UNREACHABLE = re.compile(r"\w[./]\w|\d|[\u00ad\u200c\u200d]")


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    glossary = Glossary(vocabulary, options)
    # Documents pass through the rules too, so a longer name keeps York out of New York.
    entries = {
        w: entry for w, entry in glossary.entries.items() if entry.safety.addable or entry.safety.enclosed
    }
    rules: dict[str, str] = {}
    for entry in entries.values():
        lexeme = "place" + "x".join(
            re.sub("[^a-z0-9]", "", name.lower()) for name in sorted(entry.safety.concepts)
        )
        both_ways = entry.safety.expands and entry.safety.addable
        for sample in _samples(entry.texts):
            rules.setdefault(sample, lexeme if both_ways else f"{_kept(entry.texts[0])} {lexeme}")
    for texts in glossary.shields(entries):
        for sample in _samples(texts):
            rules.setdefault(sample, _kept(texts[0]))
    lines = [f"# {line}" for line in notice(vocabulary, options)]
    lines.append("# For TEMPLATE = thesaurus, with Dictionary = pg_catalog.simple, in a UTF-8 database.")
    lines += [f"{sample} : {lexemes}" for sample, lexemes in sorted(rules.items())]
    stream.write("".join(f"{line}\n" for line in lines).encode())


def _kept(text: str) -> str:
    return " ".join(re.findall(_PART, lower(text)))


def _samples(texts: list[str]) -> Iterator[str]:
    """Yield the texts as the parser splits them, with and without accents."""
    for text in texts:
        if _UNREACHABLE.search(text):
            continue
        term = lower(text)
        for spelled in (term, term if any(map(is_unspaced, term)) else WORD.sub(lambda w: fold(w[0]), term)):
            compounds = _COMPOUND.findall(spelled)
            if compounds:
                yield " ".join(compounds).replace("-", " ")
                # Unless a configuration drops it, a hyphenated word comes whole before its parts.
                yield " ".join(
                    f"{word} {word.replace('-', ' ')}" if "-" in word else word for word in compounds
                )
