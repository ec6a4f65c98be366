"""What the graph says of the dataset (in VoID and DCAT), its schemes and its sources."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple
from urllib.parse import quote

from pyoxigraph import Triple

from demonyms.model import DEMONYMS, MODEL, PEOPLES, Concept
from demonyms.rdf.citation import Citation, citation_of
from demonyms.rdf.statistics import describe_classes, describe_linksets
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.rdf.terms import Resource, prefixes, resource
from demonyms.rdf.triples import ontology, triples
from demonyms.text import is_absolute_uri
from demonyms.vocabulary import Vocabulary

LICENCE = "https://creativecommons.org/licenses/by-sa/4.0/"
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
_SCHEMES = {
    DEMONYMS: ("Demonyms", "The people of each place, as a ring of nouns and adjectives in many languages."),
    PEOPLES: ("Peoples", "Peoples that are not the population of a place, for headings and class numbers."),
}


class Dump(NamedTuple):
    profile: str
    syntax: str
    #: Relative to the address at which it is offered.
    path: str
    #: In bytes, if known.
    size: int = 0


_EVERY_DUMP = tuple(Dump(*kind, dump_path(*kind)) for kind in product(PROFILES, SYNTAXES))


class Offer(NamedTuple):
    """What a site offers of the dataset, and where. With no address, that is under the base URI."""

    address: str = ""
    has_endpoint: bool = True
    dumps: Sequence[Dump] = _EVERY_DUMP


USUAL_OFFER = Offer()


def scheme_uri(base: str, scheme: str) -> str:
    return f"{base}scheme/{scheme}"


def source_uri(base: str, name: str) -> str:
    return f"{base}source/{quote(name, safe='')}"


def dataset_uri(base: str) -> str:
    return f"{base}dataset"


def describe_dataset(
    vocabulary: Vocabulary, concepts: Sequence[Concept], offer: Offer = USUAL_OFFER
) -> Iterator[Resource]:
    """Yield the dataset, then who made it, its dumps and its statistics."""
    base, citation = vocabulary.base_uri, citation_of(vocabulary)
    uri, address = dataset_uri(base), f"{(offer.address or base).removesuffix('/')}/"
    distributions = [_describe_dump(uri, address, dump) for dump in offer.dumps]
    classes, linksets = describe_classes(uri, concepts), describe_linksets(uri, vocabulary, concepts)
    schemes = sorted({concept.scheme for concept in concepts})
    places = [concept.place for concept in concepts if concept.place]
    yield resource(
        uri,
        type=["void:Dataset", "dcat:Dataset"],
        title=[("Demonyms", "en")],
        description=[(_dataset_description(concepts), "en")],
        license=[LICENCE],
        **_cited(base, citation),
        bibliographicCitation=[f"{citation.reference} {uri}"],
        source=[source_uri(base, name) for name in vocabulary.sources],
        hasPart=[scheme_uri(base, scheme) for scheme in schemes],
        uriSpace=[base],
        entities=[str(len(concepts) + len(places))],
        classPartition=[partition.uri for partition in classes],
        subset=[linkset.uri for linkset in linksets],
        vocabulary=[prefixes(base)[prefix] for prefix in ("dem", "skos", "skosxl", "lexinfo", "ontolex")],
        sparqlEndpoint=[f"{address}sparql"] if offer.has_endpoint else [],
        dataDump=[address + dump.path for dump in offer.dumps if dump.profile == "full"],
        distribution=[distribution.uri for distribution in distributions],
    )
    yield from (*_describe_agents(base, citation), *distributions, *classes, *linksets)


def _describe_agents(base: str, citation: Citation) -> Iterator[Resource]:
    for agent, name in dict(_agents(base, citation).values()).items():
        yield resource(agent, type=["foaf:Agent"], name=_given(name))


def _agents(base: str, citation: Citation) -> dict[str, tuple[str, str]]:
    """Return the URI and the name of the publisher and of the creator."""
    given = {
        "publisher": (citation.publisher_uri, citation.publisher),
        "creator": (citation.creator_uri, citation.creator),
    }
    return {
        role: (uri or f"{dataset_uri(base)}#{role}", name)
        for role, (uri, name) in given.items()
        if uri or name
    }


def _cited(base: str, citation: Citation) -> dict[str, list[str]]:
    return {
        "version": _given(citation.version),
        "versionInfo": _given(citation.version),
        "issued": _given(citation.date),
        "modified": _given(citation.date),
        **{role: [uri] for role, (uri, _) in _agents(base, citation).items()},
        "attributionName": _given(citation.credit),
    }


def _given(text: str) -> list[str]:
    return [text] if text else []


def cited_ontology(vocabulary: Vocabulary) -> list[Triple]:
    """Return the definitions of our own terms, headed by the version, date and publisher."""
    base = vocabulary.base_uri
    heading = resource(prefixes(base)["dem"], **_cited(base, citation_of(vocabulary)))
    return [*triples([heading], base), *ontology(base)]


def as_document(vocabulary: Vocabulary, resources: Iterable[Resource]) -> list[Resource]:
    """Give the first resource its licence and dataset, for a reader who fetches it alone."""
    first, *rest = resources
    terms = {"license": [LICENCE], "inDataset": [dataset_uri(vocabulary.base_uri)]}
    # A source keeps its own terms.
    if "dem:Source" in first.values.get("type", ()):
        del terms["license"]
    return [Resource(first.uri, {**first.values, **terms}), *rest]


def _dataset_description(concepts: Sequence[Concept]) -> str:
    description = "Words for the people of places, linked to those places and to LC's subject headings."
    if any(MODEL in form.sources for concept in concepts for form in concept.forms):
        description += " Many forms were written by a language model; a note on each concept says which."
    return description


def _describe_dump(dataset: str, address: str, dump: Dump) -> Resource:
    media_type = SYNTAXES[dump.syntax].media_type
    return resource(
        f"{dataset}#{dump.path.rpartition('/')[2]}",
        type=["dcat:Distribution"],
        title=[(f"The {dump.profile} profile as {media_type}", "en")],
        downloadURL=[address + dump.path],
        mediaType=[_MEDIA_TYPES + media_type],
        compressFormat=[f"{_MEDIA_TYPES}application/gzip"] if dump.path.endswith(".gz") else [],
        byteSize=[str(dump.size)] if dump.size else [],
    )


def describe_scheme(vocabulary: Vocabulary, scheme: str, concepts: Sequence[Concept]) -> Resource:
    title, description = _SCHEMES[scheme]
    return resource(
        scheme_uri(vocabulary.base_uri, scheme),
        type=["skos:ConceptScheme"],
        prefLabel=[(title, "en")],
        title=[(title, "en")],
        description=[(description, "en")],
        license=[LICENCE],
        **_cited(vocabulary.base_uri, citation_of(vocabulary)),
        hasTopConcept=[c.uri for c in concepts if c.scheme == scheme and not c.broader and not c.deprecated],
    )


def describe_sources(vocabulary: Vocabulary) -> Iterator[Resource]:
    for name, source in vocabulary.sources.items():
        facts = {"version": source.version, "rights": source.licence, "credit": source.credit}
        yield resource(
            source_uri(vocabulary.base_uri, name),
            type=["dem:Source"],
            title=[(source.title or name, "en")],
            **{fact: [value] for fact, value in facts.items() if value},
            homepage=[source.homepage] if is_absolute_uri(source.homepage) else [],
        )
