"""The RDF syntaxes that we write, and the names of the dumps."""

from typing import NamedTuple

PROFILES = ("simple", "full")


class Syntax(NamedTuple):
    extension: str
    media_type: str


SYNTAXES = {
    "turtle": Syntax("ttl", "text/turtle"),
    "jsonld": Syntax("jsonld", "application/ld+json"),
    "ntriples": Syntax("nt", "application/n-triples"),
    "rdfxml": Syntax("rdf", "application/rdf+xml"),
}


def dump_path(profile: str, syntax: str) -> str:
    """Return where a dump is published, relative to the base URI."""
    name = "demonyms" if profile == "simple" else f"demonyms-{profile}"
    return f"dumps/{name}.{SYNTAXES[syntax].extension}"
