"""How much the dataset holds, and how it is linked to others, in VoID."""

from collections import Counter
from collections.abc import Iterator, Sequence
from urllib.parse import urlsplit

from demonyms.model import Concept
from demonyms.rdf.terms import PROPERTIES, Resource, resource
from demonyms.vocabulary import Vocabulary


def describe_classes(dataset: str, concepts: Sequence[Concept]) -> list[Resource]:
    counts = {"skos:Concept": len(concepts), "dem:Place": sum(1 for concept in concepts if concept.place)}
    return [
        resource(f"{dataset}#{name.partition(':')[2]}", voidClass=[name], entities=[str(count)])
        for name, count in counts.items()
    ]


def describe_linksets(dataset: str, vocabulary: Vocabulary, concepts: Sequence[Concept]) -> list[Resource]:
    """Return a link set for each property and each site that it leads to."""
    counts = Counter((name, _site(uri)) for concept in concepts for name, uri in _links(vocabulary, concept))
    return [
        resource(
            f"{dataset}#{name}-{site.replace('://', '-').removesuffix('/')}",
            type=["void:Linkset"],
            linkPredicate=[PROPERTIES[name].curie],
            subjectsTarget=[dataset],
            objectsTarget=[site],
            triples=[str(count)],
        )
        for (name, site), count in sorted(counts.items())
        if site
    ]


def _links(vocabulary: Vocabulary, concept: Concept) -> Iterator[tuple[str, str]]:
    links = (*concept.links, *vocabulary.topics(concept))
    yield from {(f"{link.relation}Match", link.uri) for link in links}
    if concept.place:
        yield from (("sameAs", uri) for uri in concept.place.same_as)
        yield from (("seeAlso", uri) for uri in concept.place.see_also)


def _site(uri: str) -> str:
    """Return nothing for a URI that has no host's name, as a URN has none."""
    parts = urlsplit(uri)
    return f"{parts.scheme}://{parts.hostname}/" if parts.hostname and ":" not in parts.hostname else ""
