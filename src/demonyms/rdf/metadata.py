"""What the graph says of the dataset (in VoID and DCAT), its schemes and its sources."""

from collections.abc import Iterator, Sequence
from itertools import product
from urllib.parse import quote

from demonyms.model import DEMONYMS, MODEL, PEOPLES, Concept
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.rdf.terms import Resource, prefixes, resource
from demonyms.text import is_absolute_uri
from demonyms.vocabulary import Vocabulary

LICENCE = "https://creativecommons.org/licenses/by-sa/4.0/"
_SCHEMES = {
    DEMONYMS: ("Demonyms", "The people of each place, as a ring of nouns and adjectives in many languages."),
    PEOPLES: ("Peoples", "Peoples that are not the population of a place, for headings and class numbers."),
}


def scheme_uri(base: str, scheme: str) -> str:
    return f"{base}scheme/{scheme}"


def source_uri(base: str, name: str) -> str:
    return f"{base}source/{quote(name, safe='')}"


def describe_dataset(vocabulary: Vocabulary, concepts: Sequence[Concept]) -> Iterator[Resource]:
    """Yield the dataset, then a distribution for each of its dumps."""
    base = vocabulary.base_uri
    distributions = [_describe_dump(base, profile, syntax) for profile, syntax in product(PROFILES, SYNTAXES)]
    schemes = sorted({concept.scheme for concept in concepts})
    places = [concept.place for concept in concepts if concept.place]
    yield resource(
        f"{base}dataset",
        type=["void:Dataset", "dcat:Dataset"],
        title=[("Demonyms", "en")],
        description=[(_dataset_description(concepts), "en")],
        license=[LICENCE],
        source=[source_uri(base, name) for name in vocabulary.sources],
        hasPart=[scheme_uri(base, scheme) for scheme in schemes],
        uriSpace=[base],
        entities=[str(len(concepts) + len(places))],
        vocabulary=[prefixes(base)[prefix] for prefix in ("dem", "skos", "skosxl", "lexinfo")],
        sparqlEndpoint=[f"{base}sparql"],
        dataDump=[base + dump_path("full", syntax) for syntax in SYNTAXES],
        distribution=[distribution.uri for distribution in distributions],
    )
    yield from distributions


def _dataset_description(concepts: Sequence[Concept]) -> str:
    description = "Words for the people of places, linked to those places and to LC's subject headings."
    if any(MODEL in form.sources for concept in concepts for form in concept.forms):
        description += " Many forms were written by a language model; a note on each concept says which."
    return description


def _describe_dump(base: str, profile: str, syntax: str) -> Resource:
    path, media_type = dump_path(profile, syntax), SYNTAXES[syntax].media_type
    return resource(
        f"{base}dataset#{path.rpartition('/')[2]}",
        type=["dcat:Distribution"],
        title=[(f"The {profile} profile as {media_type}", "en")],
        downloadURL=[base + path],
        mediaType=[f"https://www.iana.org/assignments/media-types/{media_type}"],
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
