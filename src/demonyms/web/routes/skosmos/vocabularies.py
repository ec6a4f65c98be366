"""The routes that describe a vocabulary as a whole."""

from collections import Counter
from functools import lru_cache

from babel import Locale, UnknownLocaleError
from fastapi import APIRouter
from fastapi.responses import Response

from demonyms.errors import NotFoundError
from demonyms.model import SCHEMES, Concept
from demonyms.rdf.metadata import scheme_uri
from demonyms.text import base_language
from demonyms.web.paradigms import language_name
from demonyms.web.routes.skosmos.calls import (
    DEFAULT_LANGUAGE,
    SKOS,
    Call,
    Json,
    class_uri,
    link_term,
    marked_label,
    notation_member,
)
from demonyms.web.site import Site

router = APIRouter()

_CONCEPT = f"{SKOS}Concept"
_ROLES = ("prefLabel", "altLabel", "hiddenLabel")
_NAMING = {
    "void": "http://rdfs.org/ns/void#",
    "id": {"@id": "onki:vocabularyIdentifier", "@language": None},
    "title": {"@id": "http://purl.org/dc/terms/title", "@language": "en"},
    "label": {"@id": "rdfs:label", "@language": "en"},
}


def _named(vocid: str) -> Json:
    return {"id": vocid, "title": vocid.title()}


@router.get("/vocabularies")
def vocabularies(call: Call) -> Response:
    listed = [{"uri": name, **_named(name)} for name in SCHEMES]
    return call.answer(_NAMING | {"vocabularies": "onki:hasVocabulary"}, vocabularies=listed)


@router.get("/types")
@router.get("/{vocid}/types")
def types(call: Call) -> Response:
    listed = [{"uri": _CONCEPT, "label": "Concept"}]
    for scheme in [call.vocid] if call.vocid else SCHEMES:
        uri = class_uri(call.site, scheme)
        listed.append({"uri": uri, "label": uri.rpartition("/")[2], "superclass": _CONCEPT})
    terms = {"label": "rdfs:label", "superclass": link_term("rdfs:subClassOf"), "types": "onki:hasType"}
    return call.answer(terms | {"@language": "en"}, types=listed)


@router.get("/{vocid}")
@router.get("/{vocid}/")
def vocabulary(call: Call) -> Response:
    title, uri = call.vocid.title(), scheme_uri(call.site.base, call.vocid)
    terms = {
        "@language": "en",
        "conceptschemes": "onki:hasConceptScheme",
        "defaultLanguage": "onki:defaultLanguage",
        "languages": "onki:language",
    }
    return call.answer(
        _NAMING | terms,
        **_named(call.vocid),
        defaultLanguage=DEFAULT_LANGUAGE,
        languages=[lang for lang, roles in _label_counts(call.site, call.vocid).items() if _are_shown(roles)],
        conceptschemes=[{"uri": uri, "type": "skos:ConceptScheme", "prefLabel": title, "title": title}],
    )


def _are_shown(roles: Counter[str]) -> bool:
    return roles.total() > roles["hiddenLabel"]


@router.get("/{vocid}/topConcepts")
def top_concepts(call: Call) -> Response:
    uri = scheme_uri(call.site.base, call.vocid)
    asked = call.given.get("scheme") or uri
    tops = [
        {
            "uri": concept.uri,
            "topConceptOf": uri,
            "label": marked_label(concept, call.lang),
            "hasChildren": bool(concept.narrower),
            **notation_member(concept),
        }
        for concept in call.site.concepts
        if asked == uri and concept.scheme == call.vocid and not concept.broader
    ]
    return call.answer(
        {"topconcepts": "skos:hasTopConcept", "label": "skos:prefLabel"}, asked, topconcepts=tops
    )


@router.get("/{vocid}/vocabularyStatistics")
def vocabulary_statistics(call: Call) -> Response:
    deprecated = Counter(c.deprecated for c in call.site.everything if c.scheme == call.vocid)
    uri = class_uri(call.site, call.vocid)
    concepts = {"class": _CONCEPT, "label": "Concept", "count": deprecated[False]}
    # A deprecated concept is only a skos:Concept.
    subtype = {"type": uri, "label": uri.rpartition("/")[2], "count": deprecated[False], "deprecatedCount": 0}
    terms = {
        "concepts": "void:classPartition",
        "subTypes": "void:classPartition",
        "class": link_term("void:class"),
        "count": "void:entities",
    }
    return call.answer(
        _NAMING | terms,
        **_named(call.vocid),
        concepts=concepts | {"deprecatedCount": deprecated[True]},
        subTypes=[subtype],
    )


@router.get("/{vocid}/labelStatistics")
def label_statistics(call: Call) -> Response:
    languages = [
        {
            "language": lang,
            "literal": _language_name(lang, call.lang),
            "properties": [{"property": f"skos:{role}", "labels": counts[role]} for role in _ROLES],
        }
        for lang, counts in _label_counts(call.site, call.vocid).items()
    ]
    terms = {
        "languages": "http://ldf.fi/void-ext#languagePartition",
        "language": {"@id": "http://ldf.fi/void-ext#language", "@language": None},
        "literal": "rdfs:label",
        "properties": "void:propertyPartition",
        "labels": "void:triples",
    }
    return call.answer(_NAMING | terms, **_named(call.vocid), languages=languages)


def _language_name(tag: str, lang: str) -> str:
    try:
        name = Locale.parse(tag, sep="-").get_display_name(Locale.parse(base_language(lang)))
    except (UnknownLocaleError, ValueError):
        name = None
    return name or language_name(tag)


@lru_cache(maxsize=len(SCHEMES))
def _label_counts(site: Site, scheme: str) -> dict[str, Counter[str]]:
    """Count the labels of each language, by role."""
    counts: dict[str, Counter[str]] = {}
    for concept in site.concepts:
        if concept.scheme == scheme:
            for (_, lang), role in _roles(concept).items():
                counts.setdefault(lang, Counter())[role] += 1
    return dict(sorted(counts.items()))


def _roles(concept: Concept) -> dict[tuple[str, str], str]:
    """A spelling has only the first role that it is fit for."""
    roles: dict[tuple[str, str], str] = {}
    for role, forms in zip(
        _ROLES, (concept.preferred().values(), concept.offered(), concept.forms), strict=True
    ):
        for form in forms:
            roles.setdefault((form.text, form.lang), role)
    return roles


@router.get("/{vocid}/groups")
def groups(call: Call) -> Response:
    return call.answer({"groups": "onki:hasGroup"}, groups=[])


@router.get("/{vocid}/groupMembers")
def group_members(call: Call) -> Response:
    call.required("uri")
    raise NotFoundError("no group has that URI: this vocabulary has no groups")


@router.get("/{vocid}/new")
@router.get("/{vocid}/modified")
def changes(call: Call) -> Response:
    """Skosmos lists the concepts that have a date of creation or of change, and ours have neither."""
    return call.answer({}, changeList=[])
