"""The things that have a URI under the base: for each, its RDF and which page shows it."""

import io
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, Triple

from demonyms.model import SCHEMES, Concept
from demonyms.rdf.dumps import write_resources, write_triples
from demonyms.rdf.graph import describe_concept, describe_links, describe_place
from demonyms.rdf.metadata import describe_dataset, describe_scheme, describe_sources, source_uri
from demonyms.rdf.syntaxes import SYNTAXES
from demonyms.rdf.terms import Resource
from demonyms.rdf.triples import ontology
from demonyms.web.site import Site

ONTOLOGY = "ontology/"


class Document(NamedTuple):
    #: Its URI, less the base.
    path: str
    #: The name of its page, and what that page shows.
    page: str
    subject: Any
    #: Gives its RDF in a syntax.
    rdf: Callable[[str], bytes]
    #: The path of its successor, if it was merged.
    moved_to: str = ""


def file_path(path: str, syntax: str) -> str:
    """Return where a document lies in one syntax."""
    return f"{path.removesuffix('/')}.{SYNTAXES[syntax].extension}"


class Documents:
    def __init__(self, site: Site) -> None:
        self._site = site

    def __iter__(self) -> Iterator[Document]:
        site = self._site
        paths = [
            "dataset",
            *(f"scheme/{name}" for name in SCHEMES),
            *(f"source/{name}" for name in site.sources),
        ]
        paths += [ONTOLOGY + term for term in self.terms]
        paths += [f"{kind}/{concept.id}" for concept in site.everything for kind in ("concept", "place")]
        return filter(None, map(self.get, paths))

    def get(self, path: str) -> Document | None:
        site, (kind, _, name) = self._site, path.partition("/")
        vocabulary = site.vocabulary
        if kind in ("concept", "place") and "/" not in name and (concept := vocabulary.get(name)):
            return self.of_concept(concept) if kind == "concept" else self._of_place(concept)
        if path == "dataset":
            return self._described(
                path,
                None,
                lambda: [*describe_dataset(vocabulary, site.everything), *describe_sources(vocabulary)],
            )
        if kind == "scheme" and name in SCHEMES:
            return self._described(path, name, lambda: [describe_scheme(vocabulary, name, site.everything)])
        if kind == "source" and name in site.sources:
            uri = source_uri(site.base, name)
            return self._described(
                path, site.sources[name], lambda: [r for r in describe_sources(vocabulary) if r.uri == uri]
            )
        if kind == "ontology" and name in self.terms:
            return Document(ONTOLOGY + name, kind, name, lambda syntax: self._definitions(name, syntax))
        return None

    def of_concept(self, concept: Concept, profile: str = "full") -> Document:
        """The full profile is the default, since a form's URI is a fragment of its concept's."""
        vocabulary = self._site.vocabulary
        document = self._described(
            f"concept/{concept.id}",
            concept,
            lambda: [*describe_concept(vocabulary, concept, profile), *describe_links(concept.links)],
        )
        return document._replace(moved_to=concept.replaced_by and f"concept/{concept.replaced_by}")

    def _of_place(self, concept: Concept) -> Document | None:
        current = self._site.successor(concept)
        if (place := current.place) is None:
            return None
        document = self._described(f"place/{concept.id}", current, lambda: [describe_place(place, current)])
        return document._replace(moved_to=concept.replaced_by and f"place/{current.id}")

    @cached_property
    def terms(self) -> dict[str, list[Triple]]:
        """What the ontology says of each term, by its name. The ontology's own name is empty."""
        terms: dict[str, list[Triple]] = {}
        for triple in ontology(self._site.base):
            if isinstance(triple.subject, NamedNode):
                terms.setdefault(triple.subject.value.removeprefix(self._site.base + ONTOLOGY), []).append(
                    triple
                )
        return terms

    def _definitions(self, term: str, syntax: str) -> bytes:
        stream = io.BytesIO()
        statements = self.terms[term] if term else [triple for each in self.terms.values() for triple in each]
        write_triples(statements, stream, syntax, self._site.base)
        return stream.getvalue()

    def _described(self, path: str, subject: object, describe: Callable[[], list[Resource]]) -> Document:
        resources: list[Resource] = []

        def rdf(syntax: str) -> bytes:
            stream = io.BytesIO()
            resources[:] = resources or describe()
            write_resources(resources, stream, syntax, self._site.base, "full")
            return stream.getvalue()

        return Document(path, path.partition("/")[0], subject, rdf)
