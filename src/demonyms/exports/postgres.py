"""The `postgres` export: a file for PostgreSQL's `thesaurus` template, over the `simple` dictionary.

A thesaurus acts on documents and queries alike, and replaces what it matches. So a word becomes one made-up
lexeme for each group of words that should find it. A word that does not expand keeps itself beside them:
its documents are found by the ring, while a query for it still asks for the word.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from demonyms.exports.glossary import Glossary, Words, lower, notice
from demonyms.exports.options import ExportOptions
from demonyms.exports.report import ExportReport
from demonyms.search.rings import Safety
from demonyms.search.tokens import MARKS, WORD, is_unspaced
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

_PART = f"(?:[^\\W_][{MARKS}]*)+"
_COMPOUND = re.compile(f"{_PART}(?:-{_PART})*")
#: The parser takes U.S. for a file's name and numbers for yet another token, and breaks words at a joiner.
_UNREACHABLE = re.compile(r"\w[./]\w|\d|[\u00ad\u200c\u200d]")


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> ExportReport:
    glossary = Glossary(vocabulary, options)
    lexemes = _lexemes(glossary)
    rules: dict[str, str] = {}
    for words, found_by in lexemes.items():
        headword = glossary.headwords[words]
        kept = [] if headword.safety.expands else [_kept(headword.texts[0])]
        for sample in _samples(headword.texts):
            rules.setdefault(sample, " ".join([*kept, *sorted(found_by)]))
    for texts in glossary.shields(lexemes):
        for sample in _samples(texts):
            rules.setdefault(sample, _kept(texts[0]))
    lines = [f"# {line}" for line in notice(vocabulary, options)]
    lines.append("# For TEMPLATE = thesaurus, with Dictionary = pg_catalog.simple, in a UTF-8 database.")
    lines += [f"{sample} : {result}" for sample, result in sorted(rules.items())]
    stream.write("".join(f"{line}\n" for line in lines).encode())
    return ExportReport(left_out=tuple(glossary.omissions()))


def _lexemes(glossary: Glossary) -> dict[Words, set[str]]:
    """Return each word's own lexeme, if it expands, with those of the words that should find it."""
    safeties = {words: headword.safety for words, headword in glossary.headwords.items()}
    finders = defaultdict(set)
    for safety in safeties.values():
        if safety.expands:
            for identifier in _covered(safety):
                finders[identifier].add(_own_lexeme(safety))
    lexemes: dict[Words, set[str]] = {}
    for words, safety in safeties.items():
        found = {_own_lexeme(safety)} if safety.expands else set()
        if _is_found(safety):
            found |= set.intersection(*(finders[identifier] for identifier in safety.concepts))
            # Korea finds Korean, which is of two countries within it.
            found |= {_lexeme([holder]) for holder in _covered(safety) - set(safety.concepts)}
        if found:
            lexemes[words] = found
    return lexemes


def _covered(safety: Safety) -> set[str]:
    return {*safety.concepts, *safety.holders} if len(safety.concepts) > 1 else set(safety.concepts)


def _is_found(safety: Safety) -> bool:
    """Documents pass through the rules too, so a longer name keeps York out of New York."""
    return bool(safety.concepts) and (safety.addable or safety.enclosed)


def _own_lexeme(safety: Safety) -> str:
    """English finds England, which must not find English. So such a word has a lexeme apart."""
    lexeme = _lexeme(safety.concepts)
    return lexeme if _is_found(safety) else f"{lexeme}wide"


def _lexeme(identifiers: Iterable[str]) -> str:
    return "place" + "x".join(re.sub("[^a-z0-9]", "", name.lower()) for name in sorted(identifiers))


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
