"""A list in SKOS, SKOS-XL or MADS/RDF, or one of our own dumps."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pyoxigraph import Literal, NamedNode

from demonyms.errors import InputError
from demonyms.rdf.reading import read_triples
from demonyms.sources.lists.entries import LCDGT_NAMESPACE, ListEntry, ListLabel
from demonyms.text import language_tag

_LABELS = {
    "prefLabel": "",
    "authoritativeLabel": "",
    "altLabel": "",
    "hasVariant": "",
    "hiddenLabel": "dated",
}
_GRAMMAR = {
    "singularNoun": ("noun", "singular"),
    "pluralNoun": ("noun", "plural"),
    "noun": ("noun", ""),
    "adjective": ("adjective", ""),
    "combiningForm": ("combining", ""),
}
_NO_CONCEPTS = {"ConceptScheme", "Collection", "OrderedCollection", "MADSScheme", "MADSCollection", "Dataset"}
#: By subject, then by the local name of the property, since our own namespace moves with the base URI.
Statements = defaultdict[object, defaultdict[str, list[object]]]


def read_skos(path: Path, lang: str) -> list[ListEntry]:
    graph: Statements = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value in read_triples(path):
        graph[subject][_local(predicate)].append(value)
    for subject, facts in list(graph.items()):
        for member in facts.get("member", []) + facts.get("hasMADSCollectionMember", []):
            graph[member]["isMemberOfMADSCollection"].append(subject)
        for member in facts.get("narrower", []):
            graph[member]["broader"].append(subject)
    subjects = [
        subject
        for subject, facts in graph.items()
        if facts.keys() & {"prefLabel", "authoritativeLabel"}
        and not _NO_CONCEPTS & set(map(_local, facts["type"]))
    ]
    if not subjects:
        raise InputError(f"{path} has no concept with a skos:prefLabel")
    return [_entry(subject, graph, lang) for subject in sorted(subjects, key=str)]


def _local(node: object) -> str:
    return re.split("[/#]", node.value)[-1] if isinstance(node, NamedNode) else ""


def _uris(nodes: list[object]) -> list[str]:
    return sorted(node.value for node in nodes if isinstance(node, NamedNode))


def _texts(nodes: list[object], graph: Statements, lang: str) -> Iterator[tuple[str, str]]:
    """Yield texts and their languages, those in `lang` first, whether literals or label resources."""
    values: list[object] = []
    for node in nodes:
        values += (
            [node] if isinstance(node, Literal) else graph[node]["literalForm"] + graph[node]["variantLabel"]
        )
    literals = [value for value in values if isinstance(value, Literal)]
    for literal in sorted(literals, key=lambda literal: ((literal.language or lang) != lang, literal.value)):
        with suppress(InputError):
            yield " ".join(literal.value.split()), language_tag(literal.language or lang)


def _first_text(nodes: list[object], graph: Statements, lang: str) -> str:
    return next((text for text, _ in _texts(nodes, graph, lang)), "")


def _entry(subject: object, graph: Statements, lang: str) -> ListEntry:
    facts = graph[subject]
    uri = subject.value if isinstance(subject, NamedNode) else ""
    entry = ListEntry(uri or "a blank node", uri="" if uri.startswith("file:") else uri)
    entry.labels = _labels(subject, graph, lang, is_lcdgt=uri.startswith(LCDGT_NAMESPACE))
    places = facts["place"] + facts["focus"] + facts["spatial"]
    entry.identifiers = _uris(facts["exactMatch"] + facts["closeMatch"] + facts["sameAs"] + places)
    for place in places:
        about = graph[place]
        entry.identifiers += _uris(about["sameAs"])
        entry.identifiers += [f"iso:{code}" for code, _ in _texts(about["isoCode"], graph, lang)]
        names = [place, *about["label"], *about["prefLabel"], *about["name"]]
        entry.place = entry.place or _first_text(names, graph, "en")
    for above in facts["broader"] + facts["hasBroaderAuthority"]:
        if label := _first_text(graph[above]["prefLabel"] + graph[above]["authoritativeLabel"], graph, lang):
            entry.broader.append(label)
    if any(text in ("true", "1") for text, _ in _texts(facts["deprecated"], graph, lang)):
        entry.exclusion = "it is deprecated"
    collections = [re.search(r"_LCDGT_(.+)", each) for each in _uris(facts["isMemberOfMADSCollection"])]
    entry.set_categories({found[1] for found in collections if found} - {"General"})
    return entry


def _labels(subject: object, graph: Statements, lang: str, *, is_lcdgt: bool) -> list[ListLabel]:
    facts = graph[subject]
    grammar: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for name, parts in _GRAMMAR.items():
        for word in _texts(facts[name], graph, lang):
            grammar[word].append(parts)
    usual = ("noun", "plural") if is_lcdgt else ("", "")
    labels = []
    for name, usage in _LABELS.items():
        for word in _texts(facts[name], graph, lang):
            labels += [
                ListLabel(*word, *parts, usage=usage, is_heading=True) for parts in grammar.get(word, [usual])
            ]
    return list(dict.fromkeys(labels))
