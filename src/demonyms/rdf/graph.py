"""What the graph says of each concept, place and form, in either profile."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence

from demonyms.errors import InputError
from demonyms.model import (
    MODEL,
    MODEL_LABELLED,
    PEOPLES,
    PLACE_NOTATIONS,
    Concept,
    Form,
    Link,
    Notation,
    Place,
)
from demonyms.rdf.metadata import (
    USUAL_OFFER,
    Offer,
    describe_dataset,
    describe_scheme,
    describe_sources,
    scheme_uri,
    source_uri,
)
from demonyms.rdf.notes import concept_note, place_note, scope_note
from demonyms.rdf.syntaxes import PROFILES
from demonyms.rdf.terms import Resource, Value, resource
from demonyms.rdf.words import words_of
from demonyms.vocabulary import Vocabulary

_CODE_PROPERTIES = {
    "isoCode": "iso",
    "marcAreaCode": "marcarea",
    "marcCountryCode": "marccountry",
    "inseeCode": "insee",
}
#: The property for each kind of form: by the number of a noun, and by any other part of speech.
_NOUN_PROPERTIES = {"singular": "singularNoun", "plural": "pluralNoun", "": "noun"}
_POS_PROPERTIES = {"adjective": "adjective", "combining": "combiningForm"}
_MAPPING_RELATIONS = ("exact", "close", "related")
_FORM_DIGEST_LENGTH = 8
_DECIMAL_PLACES = 4


def describe_all(
    vocabulary: Vocabulary,
    profile: str = "simple",
    concepts: Sequence[Concept] | None = None,
    offer: Offer = USUAL_OFFER,
) -> Iterator[Resource]:
    """Yield a whole dump in a fixed order: of the vocabulary, or of these concepts from it."""
    if profile not in PROFILES:
        raise InputError(f"no profile is called {profile!r}; the profiles are {', '.join(PROFILES)}")
    whole = list(vocabulary.concepts(deprecated=True)) if concepts is None else concepts
    return _describe_all(vocabulary, profile, whole, offer)


def describe_publication(
    vocabulary: Vocabulary, concepts: Sequence[Concept], offer: Offer = USUAL_OFFER
) -> list[Resource]:
    """Return the dataset's own document. It counts the triples of the full profile, which takes seconds."""
    whole = describe_all(vocabulary, "full", concepts, offer)
    count = sum(len(set(values)) for each in whole for values in each.values.values())
    dataset, *parts = describe_dataset(vocabulary, concepts, offer)
    counted = Resource(dataset.uri, {**dataset.values, "triples": [str(count)]})
    return [counted, *parts, *describe_sources(vocabulary)]


def _describe_all(
    vocabulary: Vocabulary, profile: str, concepts: Sequence[Concept], offer: Offer
) -> Iterator[Resource]:
    yield from describe_dataset(vocabulary, concepts, offer)
    for scheme in sorted({concept.scheme for concept in concepts}):
        yield describe_scheme(vocabulary, scheme, concepts)
    yield from describe_sources(vocabulary)
    links: list[Link] = []
    for concept in concepts:
        yield from describe_concept(vocabulary, concept, profile)
        links += concept.links
        if profile == "full":
            links += vocabulary.topics(concept)
    yield from describe_links(links)


def describe_concept(vocabulary: Vocabulary, concept: Concept, profile: str = "simple") -> Iterator[Resource]:
    """Yield a concept, then its place, then in the full profile its forms and the words that they make."""
    base = vocabulary.base_uri
    if concept.deprecated:
        yield _describe_deprecated(base, concept)
        return
    roles, topics = _roles(concept), vocabulary.topics(concept)
    forms = {}
    if profile == "full":
        forms = {form: _form_uri(concept, form) for form in (*concept.forms, *roles["pref"])}
    yield resource(
        concept.uri,
        type=["skos:Concept", "dem:People" if concept.scheme == PEOPLES else "dem:Demonym"],
        **{f"{role}Label": _texts(members) for role, members in roles.items()},
        descriptiveLabel=[(concept.label, "en")] if concept.has_descriptive_label else [],
        definition=[(concept.definition, "en")] if concept.definition else [],
        scopeNote=scope_note(concept),
        note=concept_note(concept, topics),
        **_kinds(concept.offered()),
        **_relations(base, concept),
        **_mappings([*concept.links, *topics]),
        **_notations(n for n in concept.notations if n.scheme not in PLACE_NOTATIONS),
        source=_source_uris(base, concept.forms),
        **_xl_labels(concept, roles, forms),
    )
    if concept.place:
        yield describe_place(concept.place, concept)
    for form, uri in forms.items():
        yield _describe_form(base, form, uri)
    if forms:
        yield from _describe_words(concept, forms)


def _describe_deprecated(base: str, concept: Concept) -> Resource:
    successors = [concept.replaced_by] if concept.replaced_by else []
    return resource(
        concept.uri,
        type=["skos:Concept"],
        prefLabel=[(concept.label, "en")],
        deprecated=["true"],
        isReplacedBy=_concept_uris(base, successors),
    )


def _relations(base: str, concept: Concept) -> dict[str, list[str]]:
    scheme = scheme_uri(base, concept.scheme)
    place = [concept.place.uri] if concept.place else []
    return {
        "place": place,
        "focus": place,
        "inScheme": [scheme],
        "topConceptOf": [] if concept.broader else [scheme],
        "broader": _concept_uris(base, concept.broader),
        "narrower": _concept_uris(base, concept.narrower),
        "related": _concept_uris(base, concept.related),
        "modelLabelledBroader": _concept_uris(base, concept.model_labelled_broader),
        "modelLabelledRelated": _concept_uris(base, concept.model_labelled_related),
    }


def _mappings(links: list[Link]) -> dict[str, list[str]]:
    mappings = {}
    for relation in _MAPPING_RELATIONS:
        mappings[f"{relation}Match"] = [link.uri for link in links if link.relation == relation]
    return mappings


def _source_uris(base: str, forms: Iterable[Form]) -> list[str]:
    names = {name for form in forms for name in form.sources}
    return [source_uri(base, name) for name in sorted(names)]


def _xl_labels(concept: Concept, roles: dict[str, list[Form]], uris: dict[Form, str]) -> dict[str, list[str]]:
    if not uris:
        return {}
    labels = {"form": list(dict.fromkeys(uris[form] for form in concept.forms))}
    for role, forms in roles.items():
        labels[f"xl{role.title()}Label"] = [uris[form] for form in forms]
    return labels


def describe_place(place: Place, concept: Concept) -> Resource:
    usual: dict[str, str] = {}
    for name in place.names:
        usual.setdefault(name.lang, name.text)
    return resource(
        place.uri,
        type=["dem:Place"],
        label=[(text, lang) for lang, text in usual.items()] or [(place.name, "und")],
        otherName=[(name.text, name.lang) for name in place.names if name.text != usual[name.lang]],
        demonym=[concept.uri],
        placeType=_named("dem", place.type),
        **{name: place.codes(scheme) for name, scheme in _CODE_PROPERTIES.items()},
        **_notations(n for n in concept.notations if n.scheme in PLACE_NOTATIONS),
        lat=_decimal(place.lat),
        long=_decimal(place.lon),
        disputed=["true"] if place.is_disputed else [],
        pointStatus=_named("dem", MODEL_LABELLED) if place.point_source == MODEL else [],
        sameAs=place.same_as,
        seeAlso=place.see_also,
        note=place_note(place),
    )


def describe_links(links: Iterable[Link]) -> Iterator[Resource]:
    """Label the headings that we map to, so that a reader need not fetch them."""
    for uri, label in sorted({link.uri: link.label for link in links if link.label}.items()):
        yield resource(uri, label=[(label, "en")])


def _describe_form(base: str, form: Form, uri: str) -> Resource:
    return resource(
        uri,
        type=["skosxl:Label", "ontolex:Form"],
        literalForm=[(form.text, form.lang)],
        writtenRep=[(form.text, form.lang)],
        partOfSpeech=_part_of_speech(form),
        number=_named("lexinfo", form.number),
        gender=_named("lexinfo", form.gender),
        usage=_named("dem", form.usage),
        status=_named("dem", form.status),
        source=[source_uri(base, name) for name in form.sources],
        seenIn=[source_uri(base, name) for name in form.seen_in],
    )


def _describe_words(concept: Concept, uris: dict[Form, str]) -> Iterator[Resource]:
    for headword, others in words_of(concept.forms).items():
        yield resource(
            f"{uris[headword]}-word",
            type=["ontolex:LexicalEntry"],
            evokes=[concept.uri],
            partOfSpeech=_part_of_speech(headword),
            canonicalForm=[uris[headword]],
            otherForm=[uris[form] for form in others],
        )


def _part_of_speech(form: Form) -> list[str]:
    return _named("lexinfo", "prefix" if form.pos == "combining" else form.pos)


def _roles(concept: Concept) -> dict[str, list[Form]]:
    """Sort forms into SKOS's three labels. A spelling has one role (S13), however many forms share it."""
    preferred = list(concept.preferred().values())
    offered = concept.offered()
    leading, shown = set(_texts(preferred)), set(_texts([*preferred, *offered]))
    return {
        "pref": preferred,
        "alt": [form for form in offered if (form.text, form.lang) not in leading],
        "hidden": [form for form in concept.forms if (form.text, form.lang) not in shown],
    }


def _kinds(forms: list[Form]) -> dict[str, list[Value]]:
    kinds: dict[str, list[Form]] = {name: [] for name in (_NOUN_PROPERTIES | _POS_PROPERTIES).values()}
    for form in forms:
        name = _NOUN_PROPERTIES.get(form.number) if form.pos == "noun" else _POS_PROPERTIES.get(form.pos)
        if name:
            kinds[name].append(form)
    return {name: _texts(members) for name, members in kinds.items()}


def _notations(notations: Iterable[Notation]) -> dict[str, list[Value]]:
    statuses = {(n.notation, f"dem:{n.scheme}"): n.status for n in notations}
    return {
        "notation": list(statuses),
        "modelLabelledNotation": [typed for typed, status in statuses.items() if status == MODEL_LABELLED],
    }


def _form_uri(concept: Concept, form: Form) -> str:
    identity = (form.text, form.lang, form.pos, form.number, form.gender)
    digest = hashlib.sha256("\t".join(identity).encode()).hexdigest()
    return f"{concept.uri}#{form.lang}-{digest[:_FORM_DIGEST_LENGTH]}"


def _texts(forms: Iterable[Form]) -> list[Value]:
    return list(dict.fromkeys((form.text, form.lang) for form in forms))


def _concept_uris(base: str, identifiers: Iterable[str]) -> list[str]:
    return [f"{base}concept/{identifier}" for identifier in identifiers]


def _named(prefix: str, name: str) -> list[str]:
    return [f"{prefix}:{name}"] if name else []


def _decimal(number: float | None) -> list[str]:
    if number is None:
        return []
    # The z drops the sign of a zero.
    return [f"{number:z.{_DECIMAL_PLACES}f}".rstrip("0").rstrip(".")]
