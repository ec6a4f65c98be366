"""The `solr` export: rules in the format that Solr, Elasticsearch and OpenSearch share.

Solr splits a rule on white space alone, so each term is written as its tokenizer would leave it.
"""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import BinaryIO

from demonyms.exports.glossary import Glossary, Words, lower, notice
from demonyms.exports.options import ExportOptions
from demonyms.search.tokens import HAN, HIRAGANA, KATAKANA, LETTER, MARKS, WORD, is_unspaced
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

# Unicode's word boundaries (UAX #29), as far as names need them.
_RUN = f"(?:{LETTER}[{MARKS}]*)+"
_TOKEN = re.compile(
    f"[{HAN}{HIRAGANA}]|[{KATAKANA}]+|[\u0e01-\u0eff]+|{_RUN}(?:(?<!\\d)['’.:·](?!\\d){_RUN})*"
)
_POSSESSIVE = re.compile(r"'s\b")
_WITHIN_TOKEN = re.compile("['.:]")
#: Letters that Lucene folds and we do not.
_LUCENE_FOLDING = str.maketrans("əɗɓƙɛɔŋ", "adbkeon")


def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    lines = [f"# {line}" for line in notice(vocabulary, options)]
    lines.append(
        "# For SynonymGraphFilterFactory at query time, with ignoreCase and expand, before any stop filter."
    )
    lines += rules(Glossary(vocabulary, options))
    stream.write("".join(f"{line}\n" for line in lines).encode())


def rules(glossary: Glossary) -> list[str]:
    spelled = {words: _spellings(entry.texts) for words, entry in glossary.entries.items()}

    def listed(members: Iterable[Words]) -> str:
        return ", ".join(dict.fromkeys(term for words in members for term in spelled[words]))

    # The words that bring in the same ring share a rule. The typed word is always on the right.
    groups: dict[frozenset[Words], list[Words]] = defaultdict(list)
    order: dict[frozenset[Words], list[Words]] = {}
    for words, added in glossary.rings():
        ring = added if words in added else [words, *added]
        groups[frozenset(ring)].append(words)
        order.setdefault(frozenset(ring), ring)
    lines = [
        listed(typed) if len(typed) == len(ring) else f"{listed(typed)} => {listed(order[ring])}"
        for ring, typed in groups.items()
    ]
    # The longest match wins, so a phrase that yields itself keeps the rules off its words.
    shields = glossary.shields(words for typed in groups.values() for words in typed)
    terms = {term for texts in shields for term in _spellings(texts)}
    return sorted(lines) + [f"{term} => {term}" for term in sorted(terms)]


def _spellings(texts: list[str]) -> list[str]:
    """Return the texts as tokens, as they are before and after the filters that may precede the rules."""
    found = []
    for text in texts:
        term = " ".join(_TOKEN.findall(lower(text))).replace("’", "'")
        if any(map(is_unspaced, term)):
            # ICU's tokenizer keeps together a word that the standard one splits.
            found += (
                [term, " ".join(text.replace("・", " ").split())]
                if text.replace("・", "").isalpha()
                else [term]
            )
        else:
            plain = WORD.sub(lambda word: fold(word[0]), term).translate(_LUCENE_FOLDING)
            found += [term, plain, term.replace("'", "’")]
            # As a possessive filter leaves them, and as a word delimiter filter does.
            for bare in (_POSSESSIVE.sub("", term), _POSSESSIVE.sub("", plain), term, plain):
                found += [bare, _WITHIN_TOKEN.sub(" ", bare)]
    return [term for term in dict.fromkeys(found) if term]
