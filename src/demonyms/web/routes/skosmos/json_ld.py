"""RDF in the JSON-LD that Skosmos writes, which its clients read as plain JSON."""

from collections.abc import Iterable
from typing import Any

from pyoxigraph import Literal, Triple

from demonyms.rdf.terms import prefixes
from demonyms.web.routes.skosmos.calls import Json

_KEYWORDS = {"uri": "@id", "type": "@type", "lang": "@language", "value": "@value", "graph": "@graph"}
_SKOS_TERMS = (
    *("prefLabel", "altLabel", "hiddenLabel", "broader", "narrower", "related", "inScheme"),
    *("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch"),
)
_TERMS = {"label": "rdfs:label"} | {name: f"skos:{name}" for name in _SKOS_TERMS}
_KEYS = {curie: name for name, curie in _TERMS.items()} | {"rdf:type": "type"}


def compacted(statements: Iterable[Triple], base_uri: str) -> Json:
    """Give each subject a node under `graph`. A property with one value has no list."""
    namespaces = prefixes(base_uri)
    nodes: dict[str, dict[str, list[Any]]] = {}
    for statement in statements:
        subject, predicate, value = statement
        curie = _curie(predicate.value, namespaces)
        key = _KEYS.get(curie, curie)
        written = _curie(value.value, namespaces) if key == "type" else _value(value, namespaces)
        nodes.setdefault(subject.value, {}).setdefault(key, []).append(written)
    graph = [
        {"uri": uri} | {key: values[0] if len(values) == 1 else values for key, values in node.items()}
        for uri, node in nodes.items()
    ]
    return {"@context": namespaces | _KEYWORDS | _TERMS, "graph": graph}


def _curie(uri: str, namespaces: dict[str, str]) -> str:
    for prefix, namespace in namespaces.items():
        if uri.startswith(namespace) and uri != namespace:
            return f"{prefix}:{uri.removeprefix(namespace)}"
    return uri


def _value(term: Any, namespaces: dict[str, str]) -> Json | str:
    if not isinstance(term, Literal):
        return {"uri": term.value}
    if term.language:
        return {"lang": term.language, "value": term.value}
    datatype = _curie(term.datatype.value, namespaces)
    return term.value if datatype == "xsd:string" else {"type": datatype, "value": term.value}
