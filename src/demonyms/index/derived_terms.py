"""Terms that rules make from a concept's others: first halves, old endings, oe for ö, and romanisations."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from demonyms.compiler.respell.chinese import ChineseReader
from demonyms.compiler.respell.transliteration import Transliterator
from demonyms.index.reader import BOUND, DECLINED, DECLINED_NAME, FORM, NAME, ROMANISED, VARIANT, Term
from demonyms.model import DERIVED, MODEL_LABELLED, Concept
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row
from demonyms.storage.tables.rules import rule_rows

_CHINESE = ("zh", "zh-Hant")
#: The prominence of a country of ten million. Wade-Giles for smaller places abroad is mostly noise.
_LARGE_COUNTRY = 14
_VERY_SHORT = 3

#: A term's language, kind and part of speech.
_Class = tuple[str, str, str]


class Derivation(NamedTuple):
    pattern: re.Pattern[str]
    replacements: list[str]
    gives: str


class Deriver:
    def __init__(self, layers: Layers) -> None:
        self._chinese = ChineseReader(layers)
        self._derivations: defaultdict[_Class, list[Derivation]] = defaultdict(list)
        self._schemes: defaultdict[_Class, list[tuple[Transliterator, str]]] = defaultdict(list)
        for row in rule_rows("derivations"):
            derivation = Derivation(re.compile(row["pattern"]), row.items_of("replacements"), row["gives"])
            for each in _classes(row):
                self._derivations[each].append(derivation)
        for row in rule_rows("transliteration-schemes"):
            transliterator = Transliterator(row.items_of("schemes"))
            for each in _classes(row):
                self._schemes[each].append((transliterator, row["gives"]))

    def derive(self, concept: Concept, terms: Sequence[Term]) -> list[Term]:
        """Return the new terms. Endings change first, so that русско- is romanised too."""
        derived = list(self._with_other_endings(terms))
        return [*derived, *self._transliterated([*terms, *derived]), *self._from_chinese(concept, terms)]

    def _with_other_endings(self, terms: Sequence[Term]) -> Iterator[Term]:
        for term in terms:
            for pattern, replacements, kind in self._derivations.get((term.lang, term.kind, term.pos), ()):
                if pattern.search(term.text):
                    yield from (_made(term, pattern.sub(each, term.text), kind) for each in replacements)

    def _transliterated(self, terms: Sequence[Term]) -> Iterator[Term]:
        for term in terms:
            for transliterator, kind in self._schemes.get((term.lang, term.kind, term.pos), ()):
                if _is_worth_rewriting(term) and (text := transliterator.rewrite(term.text)):
                    yield _made(term, text, BOUND if term.kind == BOUND else kind)

    def _from_chinese(self, concept: Concept, terms: Sequence[Term]) -> Iterator[Term]:
        """An adjective is the name and a particle, which ALA-LC writes apart, so the name stands for it."""
        for term in terms:
            if term.lang in _CHINESE and term.kind in (FORM, NAME, VARIANT) and term.pos in ("", "noun"):
                texts = [self._chinese.pinyin(term.text)]
                if not term.pos and _is_known_in_wade_giles(concept):
                    texts.append(self._chinese.wade_giles(term.text))
                yield from (_made(term._replace(lang="zh"), text, ROMANISED) for text in texts)


def _classes(row: Row) -> Iterator[_Class]:
    """Yield the classes of term to which a rule applies. In the table, a name's part of speech is `name`."""
    for lang in row.items_of("langs"):
        for kind in row.items_of("takes"):
            yield from ((lang, kind, "" if pos == "name" else pos) for pos in row.items_of("pos"))


def _made(term: Term, text: str, kind: str) -> Term:
    pos = "combining" if kind == BOUND else term.pos
    status = MODEL_LABELLED if term.status == MODEL_LABELLED else DERIVED
    return Term(text, term.lang, kind, term.concept, pos, term.usage, status)


def _is_worth_rewriting(term: Term) -> bool:
    """ASCII has no ö to spell out, and a very short case form would spell some other word: Анд, "And"."""
    if term.kind in (DECLINED, DECLINED_NAME) and len(term.text) <= _VERY_SHORT:
        return False
    return not term.text.isascii()


def _is_known_in_wade_giles(concept: Concept) -> bool:
    if concept.place is None:
        return False
    is_local = concept.place.country in ("CN", "TW", "HK", "MO")
    return is_local or concept.place.type == "continent" or concept.prominence >= _LARGE_COUNTRY
