"""The formats of SPARQL results, by the short names that a request's `format` may give."""

from demonyms.rdf.syntaxes import SYNTAXES

#: The status with which a worker says that its store cannot be read.
DAMAGED = 500
TABLE_FORMATS = {
    "json": "application/sparql-results+json",
    "xml": "application/sparql-results+xml",
    "csv": "text/csv",
    "tsv": "text/tab-separated-values",
}
GRAPH_FORMATS = {name: syntax.media_type for name, syntax in SYNTAXES.items()}
#: The format for each media type that a client may ask for, our favourite first.
TABLE_OFFERS = {media: name for name, media in TABLE_FORMATS.items()} | {
    "application/json": "json",
    "application/xml": "xml",
}
GRAPH_OFFERS = {media: name for name, media in GRAPH_FORMATS.items()} | {
    "application/x-turtle": "turtle",
    "application/json": "jsonld",
    "application/xml": "rdfxml",
    "text/n3": "turtle",
    "text/plain": "ntriples",
}
#: Other clients' names. One name may stand for a table format and for a graph format.
TABLE_NAMES = {name: name for name in TABLE_FORMATS} | TABLE_OFFERS
GRAPH_NAMES = (
    {name: name for name in GRAPH_FORMATS}
    | {syntax.extension: name for name, syntax in SYNTAXES.items()}
    | {"json": "jsonld", "json-ld": "jsonld", "xml": "rdfxml", "rdf+xml": "rdfxml", "n3": "turtle"}
    | GRAPH_OFFERS
)
