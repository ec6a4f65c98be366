"""The RDF exports."""

from functools import partial
from typing import BinaryIO

from demonyms.exports.options import ExportOptions
from demonyms.rdf.dumps import write_resources
from demonyms.rdf.graph import describe_all
from demonyms.rdf.selection import select
from demonyms.vocabulary import Vocabulary


def _write(syntax: str, vocabulary: Vocabulary, stream: BinaryIO, options: ExportOptions) -> None:
    resources = describe_all(vocabulary, options.profile, select(vocabulary, options))
    write_resources(resources, stream, syntax, vocabulary.base_uri, options.profile)


write_turtle = partial(_write, "turtle")
write_jsonld = partial(_write, "jsonld")
write_ntriples = partial(_write, "ntriples")
write_rdfxml = partial(_write, "rdfxml")
