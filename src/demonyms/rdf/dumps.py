"""Writing RDF. The same vocabulary gives the same bytes."""

from collections.abc import Iterable
from typing import BinaryIO

from pyoxigraph import RdfFormat, Triple, serialize

from demonyms.rdf import jsonld
from demonyms.rdf.syntaxes import SYNTAXES
from demonyms.rdf.terms import Resource, prefixes, query_prefixes
from demonyms.rdf.triples import triples


def write_resources(
    resources: Iterable[Resource], stream: BinaryIO, syntax: str, base_uri: str, profile: str = "simple"
) -> None:
    if syntax == "jsonld":
        jsonld.write(resources, stream, base_uri)
    else:
        write_triples(triples(resources, base_uri), stream, syntax, base_uri, profile)


def write_triples(
    statements: Iterable[Triple], stream: BinaryIO, syntax: str, base_uri: str, profile: str = "simple"
) -> None:
    namespaces = query_prefixes(base_uri) if syntax == "turtle" else prefixes(base_uri)
    if profile == "full":
        # Under this prefix a form's URI would have an escaped #, whose backslash Virtuoso keeps.
        namespaces.pop("concept", None)
    serialize(statements, stream, RdfFormat.from_media_type(SYNTAXES[syntax].media_type), prefixes=namespaces)
