"""The `solr` export: rules in the format that Solr, Elasticsearch and OpenSearch share.

Solr splits a rule on white space alone, so each term is written as its tokenizer would leave it.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import BinaryIO

from demonyms.exports.glossary import Glossary, Headword, Words, lower, notice
from demonyms.exports.options import ExportOptions
from demonyms.exports.report import ExportReport
from demonyms.exports.updates import tag_token
from demonyms.memory import collector_paused
from demonyms.search.tokens import HAN, HIRAGANA, KATAKANA, LETTER, MARKS, WORD, is_unspaced
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

_HEBREW, _GERESH, _GERSHAYIM = "[\u05d0-\u05ea]", "\u05f3", "\u05f4"
_CYRILLIC, _LETTER_APOSTROPHE = "[\u0400-\u04ff]", "\u02bc"
_ANY_APOSTROPHE = re.compile(f"[’{_GERESH}]|(?<={_CYRILLIC}){_LETTER_APOSTROPHE}")
_QUOTE_IN_HEBREW = re.compile(f'(?<={_HEBREW})"(?={_HEBREW})')
# Unicode's word boundaries (UAX #29), as far as names need them.
_RUN = f"(?:{LETTER}[{MARKS}]*)+"
_TOKEN = re.compile(
    f"[{HAN}{HIRAGANA}]|[{KATAKANA}]+|[\u0e01-\u0eff]+"
    f"|{_RUN}(?:(?<!\\d)['.:·{_GERSHAYIM}](?!\\d){_RUN})*(?:(?<={_HEBREW})')?"
)
_LETTERS = re.compile(r"[^\W\d_]+")
_POSSESSIVE = re.compile(r"'s\b")
#: What the tagging recipe's elision filter drops from Côte d'Ivoire.
_ELIDED = re.compile(" [dl]['’]")
_WITHIN_TOKEN = re.compile("['.:]")
#: Letters that Lucene folds and we do not.
_LUCENE_FOLDING = str.maketrans("əɗɓƙɛɔŋ", "adbkeon")
#: The manual's analyzers expand no query of more words, and search up to this many fields.
MOST_WORDS, _MOST_FIELDS = 8, 3
#: The defaults of Lucene, of ZooKeeper, and of a synonyms set in Elasticsearch.
_MOST_CLAUSES, _MOST_BYTES, _MOST_RULES = 1_024, 1_000_000, 10_000
#: What the query as typed needs in VuFind, which searches each word in some twenty fields.
_TYPED_CLAUSES = MOST_WORDS * 24
#: No record has this tag, so a fixed phrase that is given it adds nothing.
_NO_TAG = tag_token("none")
_PHRASES_IN_A_RULE = 100


@collector_paused()
def write(vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> ExportReport:
    glossary = Glossary(vocabulary, options)
    lines = tag_rules(glossary) if options.tags else synonym_rules(glossary)
    comments = notice(vocabulary, options)
    comments.append(
        "For SynonymGraphFilterFactory at query time, with ignoreCase and expand, before any stop filter."
    )
    content = "".join(f"{line}\n" for line in [*(f"# {comment}" for comment in comments), *lines]).encode()
    stream.write(content)
    return ExportReport((*_size_warnings(len(content)), *rule_warnings(lines)), tuple(glossary.omissions()))


def _size_warnings(size: int) -> Iterator[str]:
    if size > _MOST_BYTES:
        yield (
            f"The file has {size / 1e6:.1f} MB, and SolrCloud's ZooKeeper takes 1 MB. There, cut it up with "
            f"`split -C {_MOST_BYTES}` and list the parts in `synonyms`, or ask for fewer languages or types."
        )


def rule_warnings(rules: list[str]) -> Iterator[str]:
    if len(rules) > _MOST_RULES:
        yield (
            f"There are {len(rules):,} rules, and a synonyms set of Elasticsearch holds {_MOST_RULES:,}. "
            "There, keep them in a file (--synonyms-path), or ask for fewer languages or types."
        )
    widest = max(len(rule.rpartition(" => ")[2].split()) for rule in rules)
    if (clauses := widest * MOST_WORDS * _MOST_FIELDS + _TYPED_CLAUSES) > _MOST_CLAUSES:
        yield (
            f"A search for many places may need {clauses:,} clauses, and engines allow {_MOST_CLAUSES:,}. "
            "Raise solr.max.booleanClauses or indices.query.bool.max_clause_count to that, or use tagging."
        )


def synonym_rules(glossary: Glossary) -> list[str]:
    spelled = {words: _spellings(_with_possessive(word)) for words, word in glossary.headwords.items()}

    def listed(members: Iterable[Words]) -> str:
        return ", ".join(dict.fromkeys(term for words in members for term in spelled[words]))

    # The words that bring in the same ring share a rule. The typed word is always on the right.
    groups: dict[frozenset[Words], list[Words]] = defaultdict(list)
    order: dict[frozenset[Words], list[Words]] = {}
    for words, added in glossary.rings():
        if spelled[words]:
            ring = added if words in added else [words, *added]
            groups[frozenset(ring)].append(words)
            order.setdefault(frozenset(ring), ring)
    lines = [
        listed(typed) if len(typed) == len(ring) else f"{listed(typed)} => {listed(order[ring])}"
        for ring, typed in groups.items()
    ]
    # The longest match wins, so a phrase that yields itself keeps the rules off its words.
    shields = _shields(glossary, chain.from_iterable(groups.values()))
    return sorted(lines) + [f"{term} => {term}" for term in shields]


def tag_rules(glossary: Glossary) -> list[str]:
    """Return rules that replace words by tags. A word of two places is in the rule of each."""
    meanings = glossary.meanings()
    terms: dict[str, list[str]] = defaultdict(list)
    for identifiers, members in meanings.items():
        spelled = [
            term
            for words in members
            for term in _spellings(glossary.headwords[words].texts)
            if not glossary.is_taken_for_english(words, term)
        ]
        elided = [_ELIDED.sub(" ", term) for term in spelled]
        for identifier in identifiers:
            terms[tag_token(identifier)] += dict.fromkeys((*spelled, *elided))
    lines = [f"{', '.join(terms[token])} => {token}" for token in sorted(terms) if terms[token]]
    shields = _shields(glossary, chain.from_iterable(meanings.values()))
    for start in range(0, len(shields), _PHRASES_IN_A_RULE):
        lines.append(f"{', '.join(shields[start : start + _PHRASES_IN_A_RULE])} => {_NO_TAG}")
    return lines


def _shields(glossary: Glossary, active: Iterable[Words]) -> list[str]:
    return sorted({term for texts in glossary.shields(active) for term in _spellings(texts)})


def _with_possessive(headword: Headword) -> list[str]:
    """Blacklight indexes Peru's as a word of its own."""
    name = headword.english_name
    return [*headword.texts, f"{name}'s"] if name and not name.endswith("s") else headword.texts


def _spellings(texts: list[str]) -> list[str]:
    """Return the texts as tokens, as they are before and after the filters that may precede the rules."""
    found = []
    for text in texts:
        term = " ".join(
            _TOKEN.findall(_ANY_APOSTROPHE.sub("'", _QUOTE_IN_HEBREW.sub(_GERSHAYIM, lower(text))))
        )
        found += _unspaced_spellings(text, term) if any(map(is_unspaced, term)) else _spaced_spellings(term)
    return [term for term in dict.fromkeys(found) if _is_reachable(term)]


def _unspaced_spellings(text: str, term: str) -> list[str]:
    """ICU's tokenizer keeps together a word that the standard one splits."""
    whole = text.replace("・", " ").split()
    return [term, " ".join(whole)] if "".join(whole).isalpha() else [term]


def _spaced_spellings(term: str) -> list[str]:
    if term.isascii() and term.isalpha():
        return [term]
    plain = WORD.sub(lambda word: fold(word[0]), term).translate(_LUCENE_FOLDING)
    if term.endswith("'s") and term.count("'") == 1:
        # Folding makes its apostrophe plain, and a word delimiter filter drops the ending.
        return [term, plain, _POSSESSIVE.sub("", term), _POSSESSIVE.sub("", plain)]
    found = [term, plain, *(term.replace("'", mark) for mark in _apostrophes(term))]
    # As a possessive filter leaves them, and as a word delimiter filter does.
    for bare in (_POSSESSIVE.sub("", term), _POSSESSIVE.sub("", plain), term, plain):
        found += [bare, " ".join(_WITHIN_TOKEN.sub(" ", bare).split())]
    return found


def _apostrophes(term: str) -> str:
    """Return the marks that are typed for an apostrophe in the term's script."""
    if re.search(_HEBREW, term):
        return _GERESH
    return f"’{_LETTER_APOSTROPHE}" if re.search(_CYRILLIC, term) else "’"


def _is_reachable(term: str) -> bool:
    """OpenSearch refuses a whole file for one term that its analyzer takes for a long or fielded query."""
    unmarked = term if term.isascii() else "".join(c for c in term if unicodedata.category(c)[0] != "M")
    return bool(term) and ":" not in term and len(_LETTERS.findall(unmarked)) <= MOST_WORDS
