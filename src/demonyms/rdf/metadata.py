"""What the graph says of the dataset (in VoID and DCAT), its schemes and its sources."""

from collections.abc import Iterator, Sequence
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
    base = vocabulary.base_uri
    dumps = {base + dump_path(p, s): (p, SYNTAXES[s].media_type) for p in PROFILES for s in SYNTAXES}
    description = "Words for the people of places, linked to those places and to LC's subject headings."
    if any(MODEL in form.sources for concept in concepts for form in concept.forms):
        description += " Many forms were written by a language model; the full profile says which."
    yield resource(
        f"{base}dataset",
        type=["void:Dataset", "dcat:Dataset"],
        title=[("Demonyms", "en")],
        description=[(description, "en")],
        license=[LICENCE],
        source=[source_uri(base, name) for name in vocabulary.sources],
        hasPart=[scheme_uri(base, scheme) for scheme in sorted({concept.scheme for concept in concepts})],
        uriSpace=[base],
        entities=[str(len(concepts) + sum(concept.place is not None for concept in concepts))],
        vocabulary=[prefixes(base)[prefix] for prefix in ("dem", "skos", "skosxl", "lexinfo")],
        sparqlEndpoint=[f"{base}sparql"],
        dataDump=[uri for uri, (profile, _) in dumps.items() if profile == "full"],
        distribution=[f"{base}dataset#{uri.rpartition('/')[2]}" for uri in dumps],
    )
    for uri, (profile, media_type) in dumps.items():
        yield resource(
            f"{base}dataset#{uri.rpartition('/')[2]}",
            type=["dcat:Distribution"],
            title=[(f"The {profile} profile as {media_type}", "en")],
            downloadURL=[uri],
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
