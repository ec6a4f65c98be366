"""JSON-LD that also reads well as plain JSON: short keys, and texts grouped by language."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from demonyms.rdf.terms import NAMED, PROPERTIES, TEXT, TYPED, URI, Property, Resource, Value, prefixes


def context(base_uri: str) -> dict[str, Any]:
    terms = {name: _definition(property) for name, property in PROPERTIES.items()}
    return {**prefixes(base_uri), **terms, "uri": "@id", "type": "@type"}


def write(resources: Iterable[Resource], stream: BinaryIO, base_uri: str) -> None:
    """Write one resource at a time, a property to a line, with the context inline."""
    stream.write(f'{{\n"@context": {_object(context(base_uri))},\n"@graph": ['.encode())
    for number, (uri, values) in enumerate(resources):
        node = {"uri": uri} | {name: _compact(PROPERTIES[name], given) for name, given in values.items()}
        if number:
            stream.write(b",")
        stream.write(f"\n{_object(node)}".encode())
    stream.write(b"\n]\n}\n")


def _object(members: dict[str, Any]) -> str:
    lines = (f'  "{name}": {json.dumps(value, ensure_ascii=False)}' for name, value in members.items())
    return "{\n" + ",\n".join(lines) + "\n}"


def _definition(property: Property) -> dict[str, str]:
    definition = {"@id": property.curie}
    if property.kind == TEXT:
        return definition | {"@container": "@language"}
    if property.kind in (URI, NAMED):
        definition["@type"] = "@id"
    elif property.kind not in ("", TYPED):
        definition["@type"] = property.kind
    if property.many:
        definition["@container"] = "@set"
    return definition


def _compact(property: Property, values: Sequence[Value]) -> Any:
    if property.kind == TEXT:
        by_language: dict[str, list[str]] = {}
        for value in values:
            # RDF compares tags without case, and the other syntaxes write them in lower case.
            by_language.setdefault(value[1].lower(), []).append(value[0])
        return by_language if property.many else {lang: texts[0] for lang, texts in by_language.items()}
    if property.kind == TYPED:
        return [{"@value": value[0], "@type": value[1]} for value in values]
    return list(values) if property.many else values[0]
