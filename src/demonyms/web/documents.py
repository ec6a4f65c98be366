"""The things that have a URI under the base: for each, its RDF and which page shows it."""

import io
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property, partial
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, Triple

from demonyms.model import SCHEMES, Concept
from demonyms.rdf.dumps import write_resources, write_triples
from demonyms.rdf.graph import describe_concept, describe_links, describe_place, describe_publication
from demonyms.rdf.metadata import as_document, cited_ontology, describe_scheme, describe_sources, source_uri
from demonyms.rdf.shapes import Rule, rules, shape_definitions
from demonyms.rdf.syntaxes import SYNTAXES
from demonyms.rdf.terms import Resource
from demonyms.web.site import Site

ONTOLOGY, SHAPES = "ontology/", "shapes/"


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


def relative_root(path: str) -> str:
    """Return the link from a path to the site's root."""
    return "../" * path.count("/") or "./"


class Documents:
    def __init__(self, site: Site) -> None:
        self._site = site

    def __iter__(self) -> Iterator[Document]:
        return filter(None, map(self.get, self._paths()))

    def _paths(self) -> Iterator[str]:
        yield "dataset"
        yield from (f"scheme/{name}" for name in SCHEMES)
        yield from (f"source/{name}" for name in self._site.sources)
        yield from (ONTOLOGY + term for term in self.terms)
        yield from (SHAPES + name for name in self.shapes)
        for concept in self._site.everything:
            yield f"concept/{concept.id}"
            yield f"place/{concept.id}"

    def get(self, path: str) -> Document | None:
        kind, _, name = path.partition("/")
        if path == "dataset":
            return self._described(path, None, lambda: self._dataset)
        if kind == "scheme" and name in SCHEMES:
            return self._described(path, name, partial(self._describe_scheme, name))
        if kind == "source" and name in self._site.sources:
            return self._described(path, self._site.sources[name], partial(self._describe_source, name))
        if kind == "ontology" and name in self.terms:
            return Document(ONTOLOGY + name, kind, name, partial(self._written, self._definition(name)))
        if kind == "shapes" and name in self.shapes:
            return Document(SHAPES + name, kind, name, partial(self._written, self.shapes[name]))
        if kind in ("concept", "place"):
            return self._of_identifier(kind, name)
        return None

    @cached_property
    def _dataset(self) -> list[Resource]:
        return describe_publication(self._site.vocabulary, self._site.everything, self._site.offer)

    def _describe_scheme(self, name: str) -> list[Resource]:
        return [describe_scheme(self._site.vocabulary, name, self._site.everything)]

    def _describe_source(self, name: str) -> list[Resource]:
        uri = source_uri(self._site.base, name)
        return self._licensed(each for each in describe_sources(self._site.vocabulary) if each.uri == uri)

    def _licensed(self, resources: Iterable[Resource]) -> list[Resource]:
        return as_document(self._site.vocabulary, resources)

    def _of_identifier(self, kind: str, identifier: str) -> Document | None:
        if "/" in identifier:  # The vocabulary would take it for a URI.
            return None
        concept = self._site.vocabulary.get(identifier)
        if concept is None:
            return None
        return self.of_concept(concept) if kind == "concept" else self._of_place(concept)

    def of_concept(self, concept: Concept, profile: str = "full") -> Document:
        """The full profile is the default, since a form's URI is a fragment of its concept's."""
        vocabulary = self._site.vocabulary
        document = self._described(
            f"concept/{concept.id}",
            concept,
            lambda: self._licensed(
                [*describe_concept(vocabulary, concept, profile), *describe_links(concept.links)]
            ),
        )
        if concept.replaced_by:
            return document._replace(moved_to=f"concept/{concept.replaced_by}")
        return document

    def _of_place(self, concept: Concept) -> Document | None:
        current = self._site.successor(concept)
        if (place := current.place) is None:
            return None
        document = self._described(
            f"place/{concept.id}", current, lambda: self._licensed([describe_place(place, current)])
        )
        if concept.replaced_by:
            return document._replace(moved_to=f"place/{current.id}")
        return document

    @cached_property
    def terms(self) -> dict[str, list[Triple]]:
        """What the ontology says of each term, by its name. The ontology's own name is empty."""
        terms: dict[str, list[Triple]] = {}
        for triple in cited_ontology(self._site.vocabulary):
            if isinstance(triple.subject, NamedNode):
                name = triple.subject.value.removeprefix(self._site.base + ONTOLOGY)
                terms.setdefault(name, []).append(triple)
        return terms

    @cached_property
    def shapes(self) -> dict[str, list[Triple]]:
        """Each SHACL shape, by its name. The empty name has every rule that can make a file invalid."""
        return shape_definitions(self._site.base)

    @cached_property
    def rules(self) -> dict[str, Rule]:
        return rules(self._site.base)

    def _definition(self, term: str) -> list[Triple]:
        return self.terms[term] if term else [triple for said in self.terms.values() for triple in said]

    def _written(self, statements: list[Triple], syntax: str) -> bytes:
        stream = io.BytesIO()
        write_triples(statements, stream, syntax, self._site.base)
        return stream.getvalue()

    def _described(self, path: str, subject: object, describe: Callable[[], list[Resource]]) -> Document:
        resources = cache(describe)  # One description serves every syntax.

        def rdf(syntax: str) -> bytes:
            stream = io.BytesIO()
            write_resources(resources(), stream, syntax, self._site.base, "full")
            return stream.getvalue()

        return Document(path, path.partition("/")[0], subject, rdf)
