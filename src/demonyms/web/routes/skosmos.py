"""The REST API of Skosmos, version 1. Each concept scheme is one of its vocabularies."""

from dataclasses import replace
from typing import Any

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import JSONResponse, Response

from demonyms.errors import InputError, NotFoundError
from demonyms.limits import limit
from demonyms.model import PEOPLES, SCHEMES, Concept, speaks
from demonyms.rdf.metadata import scheme_uri
from demonyms.rdf.syntaxes import SYNTAXES, dump_path
from demonyms.rdf.terms import prefixes
from demonyms.search.completion import LabelHit
from demonyms.text import fold, language_tag
from demonyms.web.negotiation import negotiate
from demonyms.web.routes.context import Parameters, Served, accept_of, whole_number
from demonyms.web.site import Site
from demonyms.web.sparql.formats import GRAPH_NAMES, GRAPH_OFFERS

router = APIRouter(prefix="/rest/v1", include_in_schema=False)

Json = dict[str, Any]
_SKOS = "http://www.w3.org/2004/02/skos/core#"
_RELATIONS = ("broader", "narrower", "related")
_TRANSITIVE_RELATIONS = ("broaderTransitive", "narrowerTransitive")
_CONTEXT = {
    "skos": _SKOS,
    "onki": "http://schema.onki.fi/onki#",
    "uri": "@id",
    "type": "@type",
    "title": "http://purl.org/dc/terms/title",
    "label": "http://www.w3.org/2000/01/rdf-schema#label",
    "results": {"@id": "onki:results", "@container": "@list"},
    "result": "onki:results",
    "vocabularies": "onki:hasVocabulary",
    "types": "onki:hasType",
    "topconcepts": "skos:hasTopConcept",
    **{name: f"skos:{name}" for name in ("prefLabel", "altLabel", *_RELATIONS)},
    **{name: {"@id": f"skos:{name}", "@container": "@index"} for name in _TRANSITIVE_RELATIONS},
}


def _answer(uri: str = "", **members: object) -> JSONResponse:
    return JSONResponse({"@context": _CONTEXT, "uri": uri, **members})


def _scheme(vocid: str) -> str:
    if vocid not in SCHEMES:
        raise NotFoundError(f"the vocabularies are {' and '.join(SCHEMES)}")
    return vocid


def _lang(given: dict[str, str], name: str = "lang") -> str | None:
    return language_tag(given[name]) if given.get(name) else None


def _concept(site: Site, given: dict[str, str], name: str = "uri") -> Concept:
    if not given.get(name):
        raise InputError(f"the parameter {name} is missing")
    concept = site.vocabulary.get(given[name])
    if concept is None:
        raise NotFoundError("no concept has that URI")
    return concept


def _label(concept: Concept, lang: str | None) -> str:
    """Return the preferred label in a language, or failing that the usual one."""
    if lang is None:
        return concept.label
    preferred = concept.preferred()
    if lang in preferred:
        return preferred[lang].text
    for form in preferred.values():
        if speaks(form.lang, lang):
            return form.text
    return concept.label


def _class(site: Site, scheme: str) -> str:
    return prefixes(site.base)["dem"] + ("People" if scheme == PEOPLES else "Demonym")


def _result(site: Site, hit: LabelHit, label_lang: str | None = None) -> Json:
    concept, text, lang = hit
    label = _label(concept, label_lang or lang)
    result = {
        "uri": concept.uri,
        "type": ["skos:Concept", _class(site, concept.scheme)],
        "localname": concept.id,
        "prefLabel": label,
        "lang": lang,
        "vocab": concept.scheme,
    }
    if text and text != label:
        role = "matchedPrefLabel" if text == _label(concept, lang) else "altLabel"
        result[role] = text
    return result


def _first_of_each_concept(hits: list[LabelHit]) -> list[LabelHit]:
    firsts: dict[str, LabelHit] = {}
    for hit in hits:
        firsts.setdefault(hit.concept.id, hit)
    return list(firsts.values())


@router.get("/vocabularies")
def vocabularies() -> Response:
    return _answer(vocabularies=[{"uri": name, "id": name, "title": name.title()} for name in SCHEMES])


@router.get("/types")
@router.get("/{vocid}/types")
def types(served: Served, vocid: str = "") -> Response:
    listed = [{"uri": f"{_SKOS}Concept", "label": "Concept"}]
    schemes = [_scheme(vocid)] if vocid else SCHEMES
    for scheme in schemes:
        uri = _class(served.site, scheme)
        listed.append({"uri": uri, "label": uri.rpartition("/")[2], "superclass": f"{_SKOS}Concept"})
    return _answer(types=listed)


@router.get("/search")
@router.get("/{vocid}/search")
def search(served: Served, given: Parameters, vocid: str = "") -> Response:
    site, most = served.site, limit("max_search_results")
    if not given.get("query", "").strip():
        raise InputError("the parameter query is missing")
    schemes = _wanted_schemes(site, given, vocid)
    hits = site.completer.search_labels(given["query"], _lang(given))
    hits = _narrowed(site, [hit for hit in hits if hit.concept.scheme in schemes], given)
    offset = whole_number(given, "offset", 0)
    asked = whole_number(given, "maxhits", 0) or len(hits)
    page = hits[offset : offset + min(asked, most)]
    truncated = asked > most and len(hits) > offset + most
    return _answer(results=_results(site, page, given), truncated=truncated)


def _wanted_schemes(site: Site, given: dict[str, str], vocid: str) -> set[str]:
    names = [vocid] if vocid else given.get("vocab", "").split()
    schemes = set(map(_scheme, names or SCHEMES))
    if uris := given.get("scheme", "").split():
        schemes = {name for name in schemes if scheme_uri(site.base, name) in uris}
    classes = set(given.get("type", "").split())
    if classes and classes.isdisjoint({"skos:Concept", f"{_SKOS}Concept"}):
        schemes = {name for name in schemes if _class(site, name) in classes}
    return schemes


def _narrowed(site: Site, hits: list[LabelHit], given: dict[str, str]) -> list[LabelHit]:
    if given.get("parent"):
        within = {concept.id for concept in site.vocabulary.descendants(_concept(site, given, "parent"))}
        hits = [hit for hit in hits if hit.concept.id in within]
    if given.get("group"):
        return []  # The vocabulary has no groups.
    if given.get("unique", "").lower() in ("true", "1"):
        return _first_of_each_concept(hits)
    return hits


def _results(site: Site, hits: list[LabelHit], given: dict[str, str]) -> list[Json]:
    label_lang = _lang(given, "labellang")
    relations = [name for name in _RELATIONS if name in given.get("fields", "").split()]
    results = []
    for hit in hits:
        result = _result(site, hit, label_lang)
        for relation in relations:
            result[relation] = _neighbours(site, hit.concept, relation, label_lang or hit.lang)
        results.append(result)
    return results


@router.get("/data")
@router.get("/{vocid}/data")
def data(request: Request, served: Served, given: Parameters, vocid: str = "") -> Response:
    named = given.get("format", "").replace(" ", "+")
    syntax = GRAPH_NAMES.get(named) if named else negotiate(accept_of(request), GRAPH_OFFERS)
    if syntax is None:
        raise HTTPException(406, f"the formats are {', '.join(s.media_type for s in SYNTAXES.values())}")
    if vocid:
        _scheme(vocid)
    if vocid and not given.get("uri"):
        return Response(status_code=302, headers={"Location": f"../../../{dump_path('simple', syntax)}"})
    concept = _concept(served.site, given)
    document = served.pages.documents.of_concept(replace(concept, forms=tuple(concept.offered())), "simple")
    return Response(document.rdf(syntax), headers={"Vary": "Accept"}, media_type=SYNTAXES[syntax].media_type)


@router.get("/label")
@router.get("/{vocid}/label")
def label(served: Served, given: Parameters, vocid: str = SCHEMES[0]) -> Response:
    _scheme(vocid)
    concept, lang = _concept(served.site, given), _lang(given) or "en"
    preferred = _label(concept, lang)
    texts = dict.fromkeys(form.text for form in concept.offered(lang))
    others = [text for text in texts if text != preferred]
    return _answer(concept.uri, prefLabel=preferred, altLabel=others)


@router.get("/{vocid}")
@router.get("/{vocid}/")
def vocabulary(served: Served, vocid: str) -> Response:
    title, site = _scheme(vocid).title(), served.site
    return _answer(
        id=vocid,
        title=title,
        defaultLanguage="en",
        languages=sorted({form.lang for c in site.concepts if c.scheme == vocid for form in c.offered()}),
        conceptschemes=[
            {
                "uri": scheme_uri(site.base, vocid),
                "type": "skos:ConceptScheme",
                "prefLabel": title,
                "title": title,
            }
        ],
    )


@router.get("/{vocid}/lookup")
def lookup(served: Served, given: Parameters, vocid: str) -> Response:
    if not (text := given.get("label")):
        raise InputError("the parameter label is missing")
    scheme = _scheme(vocid)
    hits = served.site.completer.search_labels(text.replace("*", ""), _lang(given))
    hits = [hit for hit in hits if hit.concept.scheme == scheme]
    if not hits:
        raise NotFoundError("no concept has that label")
    hits.sort(key=lambda hit: (hit.text != text, fold(hit.text or "") != fold(text)))
    return _answer(result=[_result(served.site, hit) for hit in _first_of_each_concept(hits)])


@router.get("/{vocid}/topConcepts")
def top_concepts(served: Served, given: Parameters, vocid: str) -> Response:
    uri, lang = scheme_uri(served.site.base, _scheme(vocid)), _lang(given)
    if given.get("scheme") and given["scheme"] != uri:
        return _answer(uri, topconcepts=[])
    tops = [concept for concept in served.site.concepts if concept.scheme == vocid and not concept.broader]
    return _answer(
        uri,
        topconcepts=[
            {"uri": c.uri, "topConceptOf": uri, "label": _label(c, lang), "hasChildren": bool(c.narrower)}
            for c in tops
        ],
    )


@router.get("/{vocid}/groups")
def groups(vocid: str) -> Response:
    _scheme(vocid)
    return _answer(groups=[])


def _neighbours(site: Site, concept: Concept, relation: str, lang: str | None) -> list[Json]:
    return [{"uri": c.uri, "prefLabel": _label(c, lang)} for c in site.named(getattr(concept, relation))]


@router.get("/{vocid}/{relation}")
def related(served: Served, given: Parameters, vocid: str, relation: str) -> Response:
    if relation not in _RELATIONS + _TRANSITIVE_RELATIONS:
        raise NotFoundError("this part of the Skosmos API is not served")
    _scheme(vocid)
    site = served.site
    concept, lang = _concept(site, given), _lang(given)
    if relation in _RELATIONS:
        return _answer(concept.uri, **{relation: _neighbours(site, concept, relation, lang)})
    step = relation.removesuffix("Transitive")
    walk = site.vocabulary.ancestors if step == "broader" else site.vocabulary.descendants
    reached = [concept, *walk(concept)]
    most = whole_number(given, "limit", 0) or len(reached)
    nodes = {each.uri: _node(site, each, step, lang) for each in reached[:most]}
    return _answer(concept.uri, **{relation: nodes})


def _node(site: Site, concept: Concept, step: str, lang: str | None) -> Json:
    neighbours = [{"uri": neighbour.uri} for neighbour in site.named(getattr(concept, step))]
    return {"uri": concept.uri, "prefLabel": _label(concept, lang), step: neighbours}
