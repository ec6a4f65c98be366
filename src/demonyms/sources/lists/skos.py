"""A list in SKOS, SKOS-XL or MADS/RDF, or one of our own dumps."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pyoxigraph import Literal, NamedNode

from demonyms.errors import InputError
from demonyms.rdf.reading import read_triples
from demonyms.sources.lists.terms import LCDGT_NAMESPACE, Label, Term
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
Graph = defaultdict[object, defaultdict[str, list[object]]]


def read_skos(path: Path, lang: str) -> list[Term]:
    graph: Graph = defaultdict(lambda: defaultdict(list))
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
    return [_term(subject, graph, lang) for subject in sorted(subjects, key=str)]


def _local(node: object) -> str:
    return re.split("[/#]", node.value)[-1] if isinstance(node, NamedNode) else ""


def _uris(nodes: list[object]) -> list[str]:
    return sorted(node.value for node in nodes if isinstance(node, NamedNode))


def _texts(nodes: list[object], graph: Graph, lang: str) -> Iterator[tuple[str, str]]:
    """Yield texts and their languages, those in `lang` first, whether literals or label resources."""
    literals = [
        value
        for node in nodes
        for value in (
            [node] if isinstance(node, Literal) else graph[node]["literalForm"] + graph[node]["variantLabel"]
        )
        if isinstance(value, Literal)
    ]
    for literal in sorted(literals, key=lambda literal: ((literal.language or lang) != lang, literal.value)):
        with suppress(InputError):
            yield " ".join(literal.value.split()), language_tag(literal.language or lang)


def _term(subject: object, graph: Graph, lang: str) -> Term:
    facts = graph[subject]
    uri = subject.value if isinstance(subject, NamedNode) else ""
    term = Term(uri or "a blank node", uri=uri if not uri.startswith("file:") else "")
    grammar: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
    for name, parts in _GRAMMAR.items():
        for word in _texts(facts[name], graph, lang):
            grammar[word].append(parts)
    usual = [("noun", "plural") if uri.startswith(LCDGT_NAMESPACE) else ("", "")]
    labels = (
        Label(*word, *parts, usage=usage, is_heading=True)
        for name, usage in _LABELS.items()
        for word in _texts(facts[name], graph, lang)
        for parts in grammar.get(word, usual)
    )
    term.labels = list(dict.fromkeys(labels))
    places = facts["place"] + facts["focus"] + facts["spatial"]
    term.identifiers = _uris(facts["exactMatch"] + facts["closeMatch"] + facts["sameAs"] + places)
    for place in places:
        about = graph[place]
        term.identifiers += _uris(about["sameAs"])
        term.identifiers += [f"iso:{code}" for code, _ in _texts(about["isoCode"], graph, lang)]
        names = _texts([place, *about["label"], *about["prefLabel"], *about["name"]], graph, "en")
        term.place = term.place or next((name for name, _ in names), "")
    for above in facts["broader"] + facts["hasBroaderAuthority"]:
        names = _texts(graph[above]["prefLabel"] + graph[above]["authoritativeLabel"], graph, lang)
        term.broader += [name for name, _ in names][:1]
    groups = [
        found[1]
        for uri in _uris(facts["isMemberOfMADSCollection"])
        if (found := re.search(r"_LCDGT_(.+)", uri))
    ]
    if set(groups) - {"General"} and not any("ational" in group for group in groups):
        term.exclusion = f"its category is {min(set(groups) - {'General'})}"
    if any(text in ("true", "1") for text, _ in _texts(facts["deprecated"], graph, lang)):
        term.exclusion = "it is deprecated"
    return term
