"""Resources as triples."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from pyoxigraph import Literal, NamedNode, RdfFormat, Triple, parse

from demonyms.rdf.terms import NAMED, PROPERTIES, TEXT, TYPED, URI, Resource, prefixes, read_rebased
from demonyms.storage.files import bundled


def triples(resources: Iterable[Resource], base_uri: str) -> Iterator[Triple]:
    properties = _properties(base_uri)
    for uri, values in resources:
        subject = NamedNode(uri)
        for name, objects in values.items():
            predicate, make = properties[name]
            for value in objects:
                yield Triple(subject, predicate, make(value))


def ontology(base_uri: str) -> list[Triple]:
    """Return the definitions of our own classes and properties."""
    text = read_rebased(bundled("vocab") / "ontology.ttl", base_uri)
    return [quad.triple for quad in parse(text, RdfFormat.TURTLE)]


@cache
def _properties(base_uri: str) -> dict[str, tuple[NamedNode, Callable[[Any], NamedNode | Literal]]]:
    namespaces = prefixes(base_uri)

    @cache
    def named(curie: str) -> NamedNode:
        prefix, _, name = curie.partition(":")
        return NamedNode(namespaces[prefix] + name)

    def maker(kind: str) -> Callable[[Any], NamedNode | Literal]:
        makers: dict[str, Callable[[Any], NamedNode | Literal]] = {
            "": Literal,
            URI: NamedNode,
            NAMED: named,
            TEXT: lambda pair: Literal(pair[0], language=pair[1]),
            TYPED: lambda pair: Literal(pair[0], datatype=named(pair[1])),
        }
        return makers.get(kind, lambda text: Literal(text, datatype=named(kind)))

    return {name: (named(curie), maker(kind)) for name, (curie, kind, _) in PROPERTIES.items()}
