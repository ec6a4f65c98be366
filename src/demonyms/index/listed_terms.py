"""Terms that tables list beside the vocabulary: the `variants` tables, and LC's headings for places."""

import re
from collections import defaultdict
from collections.abc import Iterator

from demonyms.compiler.editorial import ADD, decision_of, language_of
from demonyms.compiler.inflect import Word, grammar_of
from demonyms.compiler.pipeline import Build
from demonyms.index.reader import ABBREVIATION, BOUND, ROMANISED, VARIANT, Term
from demonyms.model import ATTESTED, MODEL, MODEL_LABELLED, Concept
from demonyms.places.containment import reachable
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row

KINDS = (VARIANT, ABBREVIATION, ROMANISED, BOUND)
_COLUMNS = ("place", "lang", "kind", "terms")
_QUALIFIED = re.compile(r"(.+) \((.+)\)")
#: A masculine singular gives a feminine singular, and that gives a feminine plural.
_INFLECTION_STEPS = 2


def listed_terms(build: Build, layers: Layers, model_labelled: bool) -> dict[str, list[Term]]:
    """Return the terms by concept. An editorial row whose place has no concept adds a warning to `build`."""
    terms = defaultdict(list)
    for term in (*_variants(build, layers, model_labelled), *_headings(build, layers)):
        terms[term.concept].append(term)
    return terms


def rejected_spellings(build: Build, layers: Layers) -> dict[str, set[tuple[str, str]]]:
    """Return, by concept, each text and language that editors rejected or corrected, with its inflections."""
    rejected: defaultdict[str, set[tuple[str, str]]] = defaultdict(set)
    for row in layers.editorial("forms", ("action", "place", "lang", "form")):
        if (concept := build.keys.get(row["place"])) and decision_of(row).action != ADD:
            lang = language_of(row)
            for pos in ("", "noun", "adjective"):
                rejected[concept].update((text, lang) for text in _paradigm(row["form"], lang, pos))
    return rejected


def _variants(build: Build, layers: Layers, model_labelled: bool) -> Iterator[Term]:
    editorial = layers.editorial("variants", _COLUMNS)
    # Without model-labelled words, many a known place has no concept.
    if model_labelled:
        build.warnings.extend(
            f"{row.where}: no concept has the key {row['place']!r}, so its terms are not matched"
            for row in editorial
            if row["place"] not in build.keys
        )
    for row in _harvested(layers, "variants", _COLUMNS) + editorial:
        if concept := build.keys.get(row["place"]):
            yield from _terms_of(row, concept)


def _terms_of(row: Row, concept: str) -> Iterator[Term]:
    lang, kind = language_of(row), row.choice("kind", KINDS)
    pos = "combining" if kind == BOUND else row.choice("pos", ("noun", "adjective"))
    for listed in row.items_of("terms"):
        texts = _paradigm(listed, lang, pos) if kind == VARIANT else [listed]
        yield from (Term(text, lang, kind, concept, pos, "", _status(row)) for text in texts)


def _paradigm(text: str, lang: str, pos: str) -> list[str]:
    """Return a name, noun or adjective with all that its language's rules make of it."""
    grammar = grammar_of(lang)
    if not pos:
        return [text, *grammar.decline_name(text)]
    if pos == "noun":
        words = [Word(text, pos, "singular", "masculine" if grammar.gendered_nouns else "")]
    elif grammar.agreeing_adjectives:
        words = [Word(text, pos, "singular", "masculine")]
    else:
        words = [Word(text, pos)]
    for _ in range(_INFLECTION_STEPS):
        words += [inflected for word in words for inflected in grammar.inflect(word)]
    return [spelling for word in words for spelling in (word.text, *grammar.decline(word))]


def _headings(build: Build, layers: Layers) -> Iterator[Term]:
    concepts = {concept.id: concept for concept in build.concepts}
    columns = ("place", "heading")
    for row in _harvested(layers, "place-headings", columns) + layers.editorial("place-headings", columns):
        concept = build.keys.get(row["place"])
        if concept and not _names_two_places(row["heading"], concept, concepts):
            yield Term(row["heading"], "en", VARIANT, concept, "", "", _status(row))


def _names_two_places(heading: str, identifier: str, concepts: dict[str, Concept]) -> bool:
    """Whether a heading is like "Kabul (Afghanistan)", which as one term would hide the second place."""
    parts = _QUALIFIED.fullmatch(heading)
    if parts is None or parts[1] not in _names(concepts[identifier]):
        return False
    holders = reachable(identifier, lambda each: concepts[each].broader)
    return any(parts[2] in _names(concepts[holder]) for holder in holders)


def _names(concept: Concept) -> list[str]:
    return [name.text for name in concept.place.names] if concept.place else []


def _harvested(layers: Layers, table: str, columns: tuple[str, ...]) -> list[Row]:
    return [row for _, rows in layers.harvested(table, columns) for row in rows]


def _status(row: Row) -> str:
    return MODEL_LABELLED if row["source"] == MODEL else ATTESTED
