"""Writing RDF. The same vocabulary gives the same bytes."""

from collections.abc import Iterable
from functools import partial
from typing import BinaryIO

from pyoxigraph import RdfFormat, Triple, serialize

from demonyms.formats import ExportOptions
from demonyms.rdf import jsonld
from demonyms.rdf.graph import describe_all
from demonyms.rdf.selection import select
from demonyms.rdf.syntaxes import SYNTAXES
from demonyms.rdf.terms import Resource, prefixes, query_prefixes
from demonyms.rdf.triples import triples
from demonyms.vocabulary import Vocabulary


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


def _dump(syntax: str, vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    resources = describe_all(vocabulary, options.profile, select(vocabulary, options))
    write_resources(resources, stream, syntax, vocabulary.base_uri, options.profile)


write_turtle = partial(_dump, "turtle")
write_jsonld = partial(_dump, "jsonld")
write_ntriples = partial(_dump, "ntriples")
write_rdfxml = partial(_dump, "rdfxml")
