"""Filling an index from a build."""

import json
import sqlite3
from collections.abc import Iterable, Iterator

from demonyms.compiler.inflect import Word, grammar_of
from demonyms.compiler.pipeline import Build
from demonyms.index.derived_terms import Deriver
from demonyms.index.listed_terms import listed_terms, rejected_spellings
from demonyms.index.reader import DECLINED, DECLINED_NAME, FORM, NAME, Term, encode
from demonyms.model import ATTESTED, MODEL, MODEL_LABELLED, Concept, Form
from demonyms.storage.folder import Layers
from demonyms.text import bare_uri, search_key

# Sorting in memory lets the index be made on a full disk.
_SCHEMA = """
PRAGMA temp_store = MEMORY;
CREATE TABLE concepts (id TEXT PRIMARY KEY, deprecated, body TEXT);
CREATE TABLE topics (id TEXT PRIMARY KEY, body TEXT);
CREATE TABLE terms (key, text, lang, kind, concept, pos, usage, status);
CREATE TABLE codes (code, concept, PRIMARY KEY (code, concept)) WITHOUT ROWID;
CREATE TABLE sources (name, title, version, licence, credit, homepage);
"""
#: Codes that people type without their scheme.
_BARE_SCHEMES = ("iso", "iso3", "wikidata", "marcarea")


def fill(connection: sqlite3.Connection, build: Build, layers: Layers, model_labelled: bool) -> None:
    connection.executescript(_SCHEMA)
    with connection:
        connection.executemany(
            "INSERT INTO concepts VALUES (?, ?, ?)", ((c.id, c.deprecated, encode(c)) for c in build.concepts)
        )
        connection.executemany(
            "INSERT INTO topics VALUES (?, ?)",
            ((identifier, json.dumps(links)) for identifier, links in build.topics.items() if links),
        )
        connection.executemany(
            "INSERT INTO terms VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            _keyed(_terms(build, layers, model_labelled)),
        )
        codes = {(key.lower(), identifier) for key, identifier in build.keys.items()}
        codes.update((code.lower(), concept.id) for concept in build.concepts for code in _codes(concept))
        connection.executemany("INSERT INTO codes VALUES (?, ?)", sorted(codes))
        connection.executemany("INSERT INTO sources VALUES (?, ?, ?, ?, ?, ?)", build.sources.values())
        connection.execute("CREATE INDEX terms_by_key ON terms (key)")


def _keyed(terms: Iterable[Term]) -> Iterator[tuple[str, ...]]:
    for term in terms:
        if key := search_key(term.text):
            yield key, *term


def _terms(build: Build, layers: Layers, model_labelled: bool) -> Iterator[Term]:
    listed, deriver = listed_terms(build, layers, model_labelled), Deriver(layers)
    rejected = rejected_spellings(build, layers)
    for concept in build.concepts:
        matched = build.matched.get(concept.id, [])
        own = _own_terms(
            concept, [form for form in matched if model_labelled or form.status != MODEL_LABELLED]
        )
        yield from own
        unwanted = rejected.get(concept.id, set())
        others = _without(unwanted, listed.get(concept.id, []))
        others += _without(unwanted, deriver.derive(concept, own + others))
        if not model_labelled:
            others = [term for term in others if term.status != MODEL_LABELLED]
        yield from _new_among(others, own)


def _without(unwanted: set[tuple[str, str]], terms: list[Term]) -> list[Term]:
    return [term for term in terms if (term.text, term.lang) not in unwanted]


def _new_among(others: list[Term], own: list[Term]) -> Iterator[Term]:
    """Yield each spelling once in a language, and with the better status if it has two."""
    seen = {(term.text, term.lang) for term in own} if others else set()
    for term in sorted(others, key=lambda term: term.status == MODEL_LABELLED):
        if (term.text, term.lang) not in seen:
            seen.add((term.text, term.lang))
            yield term


def _own_terms(concept: Concept, matched: list[Form]) -> list[Term]:
    """Return a concept's forms and its place's names, each with its declensions."""
    names = concept.place.names if concept.place else ()
    # By text, language and part of speech: the kind, usage and status. What is set first stays.
    terms: dict[tuple[str, str, str], tuple[str, str, str]] = {}
    for form in concept.forms:
        terms.setdefault((form.text, form.lang, form.pos), (FORM, form.usage, form.status))
    for name in names:
        status = MODEL_LABELLED if name.source == MODEL else ATTESTED
        terms.setdefault((name.text, name.lang, "name"), (NAME, "", status))
        for text in grammar_of(name.lang).decline_name(name.text):
            terms.setdefault((text, name.lang, "name"), (DECLINED_NAME, "", status))
    for form in concept.forms:
        for text in grammar_of(form.lang).decline(Word(form.text, form.pos, form.number, form.gender)):
            terms.setdefault((text, form.lang, form.pos), (DECLINED, form.usage, form.status))
    for form in matched:
        for text in _spellings(form):
            terms.setdefault((text, form.lang, form.pos), (DECLINED, form.usage, form.status))
    return [
        Term(text, lang, kind, concept.id, "" if pos == "name" else pos, usage, status)
        for (text, lang, pos), (kind, usage, status) in terms.items()
    ]


def _spellings(matched: Form) -> list[str]:
    """Return an adjective, or a name, with its declensions."""
    grammar = grammar_of(matched.lang)
    if matched.pos:
        return [matched.text, *grammar.decline(Word(matched.text, matched.pos))]
    return [matched.text, *grammar.decline_name(matched.text)]


def _codes(concept: Concept) -> Iterator[str]:
    if concept.place and concept.has_descriptive_label:
        # As a code it is looked up, but never recognised in a query or written to a synonym file.
        yield concept.label
    uris = [link.uri for link in concept.links]
    if concept.place:
        uris += concept.place.links
        yield from concept.place.keys
        yield from (code for scheme in _BARE_SCHEMES for code in concept.place.codes(scheme))
    yield from map(bare_uri, uris)
    yield from (f"{notation.scheme}:{notation.notation}" for notation in concept.notations)
    yield from (link.uri.rpartition("/")[2] for link in concept.lcsh)
