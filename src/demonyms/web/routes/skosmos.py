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
from demonyms.text import fold, language_tag, search_key
from demonyms.web.negotiation import negotiate
from demonyms.web.routes.context import Parameters, Served, accept_of, whole_number
from demonyms.web.site import Site
from demonyms.web.sparql.formats import GRAPH_NAMES, GRAPH_OFFERS

router = APIRouter(prefix="/rest/v1", include_in_schema=False)

Json = dict[str, Any]
_SKOS = "http://www.w3.org/2004/02/skos/core#"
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
    **{name: f"skos:{name}" for name in ("prefLabel", "altLabel", "broader", "narrower", "related")},
    **{
        name: {"@id": f"skos:{name}", "@container": "@index"}
        for name in ("broaderTransitive", "narrowerTransitive")
    },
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
    preferred = concept.preferred()
    form = preferred.get(lang or "") or next(
        (f for f in preferred.values() if lang and speaks(f.lang, lang)), None
    )
    return form.text if form else concept.label


def _class(site: Site, scheme: str) -> str:
    return prefixes(site.base)["dem"] + ("People" if scheme == PEOPLES else "Demonym")


def _hit(site: Site, concept: Concept, text: str | None, lang: str, label_lang: str | None) -> Json:
    label = _label(concept, label_lang or lang)
    hit = {
        "uri": concept.uri,
        "type": ["skos:Concept", _class(site, concept.scheme)],
        "localname": concept.id,
    }
    hit |= {"prefLabel": label, "lang": lang, "vocab": concept.scheme}
    if text and text != label:
        hit["matchedPrefLabel" if text == _label(concept, lang) else "altLabel"] = text
    return hit


def _matches(site: Site, pattern: str, lang: str | None) -> list[tuple[Concept, str | None, str]]:
    """Return each concept with the label that matched and its language. A hidden label is left unsaid."""
    entries = [e for e in site.finder.matching(pattern) if not e.is_name and speaks(e.lang, lang)]
    entries.sort(key=lambda e: (e.key, e.lang != "en", -e.concept.prominence))
    found: list[tuple[Concept, str | None, str]] = [(e.concept, e.text, e.lang) for e in entries]
    key, seen = search_key(pattern), {entry.concept.id for entry in entries}
    for concept in site.vocabulary.lookup(pattern.strip("*"), lang, peoples=True):
        hidden = [f for f in concept.forms if f.hidden and speaks(f.lang, lang) and search_key(f.text) == key]
        if hidden and concept.id not in seen:
            found.append((concept, None, hidden[0].lang))
    return found


@router.get("/vocabularies")
def vocabularies(served: Served) -> Response:
    return _answer(vocabularies=[{"uri": name, "id": name, "title": name.title()} for name in SCHEMES])


@router.get("/types")
@router.get("/{vocid}/types")
def types(served: Served, vocid: str = "") -> Response:
    own = [
        {
            "uri": (uri := _class(served.site, name)),
            "label": uri.rpartition("/")[2],
            "superclass": f"{_SKOS}Concept",
        }
        for name in ([_scheme(vocid)] if vocid else SCHEMES)
    ]
    return _answer(types=[{"uri": f"{_SKOS}Concept", "label": "Concept"}, *own])


@router.get("/search")
@router.get("/{vocid}/search")
def search(served: Served, given: Parameters, vocid: str = "") -> Response:
    site, most = served.site, limit("max_search_results")
    if not given.get("query", "").strip():
        raise InputError("the parameter query is missing")
    schemes = {_scheme(name) for name in ([vocid] if vocid else given.get("vocab", "").split() or SCHEMES)}
    if uris := given.get("scheme", "").split():
        schemes = {name for name in schemes if scheme_uri(site.base, name) in uris}
    if (kinds := set(given.get("type", "").split())) and not kinds & {"skos:Concept", f"{_SKOS}Concept"}:
        schemes = {name for name in schemes if _class(site, name) in kinds}
    found = [
        m
        for m in _matches(site, given["query"], _lang(given))
        if m[0].scheme in schemes and not given.get("group")
    ]
    if given.get("parent"):
        within = {concept.id for concept in site.vocabulary.descendants(_concept(site, given, "parent"))}
        found = [match for match in found if match[0].id in within]
    if given.get("unique", "").lower() in ("true", "1"):
        firsts = {match[0].id: match for match in reversed(found)}
        found = [match for match in found if firsts[match[0].id] is match]
    offset, asked = whole_number(given, "offset", 0), whole_number(given, "maxhits", 0) or len(found)
    page, label_lang = found[offset : offset + min(asked, most)], _lang(given, "labellang")
    hits = [_hit(site, *match, label_lang) for match in page]
    for relation in {"broader", "narrower", "related"}.intersection(given.get("fields", "").split()):
        for hit, (concept, _, lang) in zip(hits, page, strict=True):
            hit[relation] = _neighbours(site, concept, relation, label_lang or lang)
    return _answer(results=hits, truncated=asked > most and len(found) > offset + most)


@router.get("/data")
@router.get("/{vocid}/data")
def data(request: Request, served: Served, given: Parameters, vocid: str = "") -> Response:
    named = given.get("format", "").replace(" ", "+")
    syntax = GRAPH_NAMES.get(named) if named else negotiate(accept_of(request), GRAPH_OFFERS)
    if syntax is None:
        raise HTTPException(406, f"the formats are {', '.join(s.media_type for s in SYNTAXES.values())}")
    if vocid and _scheme(vocid) and not given.get("uri"):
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
    others = [
        text for text in dict.fromkeys(form.text for form in concept.offered(lang)) if text != preferred
    ]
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
    scheme, hits = _scheme(vocid), dict[str, Json]()
    matches = _matches(served.site, text.replace("*", ""), _lang(given))
    for match in sorted(matches, key=lambda match: (match[1] != text, fold(match[1] or "") != fold(text))):
        if match[0].scheme == scheme:
            hits.setdefault(match[0].id, _hit(served.site, *match, None))
    if not hits:
        raise NotFoundError("no concept has that label")
    return _answer(result=list(hits.values()))


@router.get("/{vocid}/topConcepts")
def top_concepts(served: Served, given: Parameters, vocid: str) -> Response:
    uri, lang = scheme_uri(served.site.base, _scheme(vocid)), _lang(given)
    tops = [
        c
        for c in served.site.concepts
        if c.scheme == vocid and not c.broader and (given.get("scheme") or uri) == uri
    ]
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
    site, step = served.site, relation.removesuffix("Transitive")
    if relation not in ("broader", "narrower", "related", "broaderTransitive", "narrowerTransitive"):
        raise NotFoundError("this part of the Skosmos API is not served")
    _scheme(vocid)
    concept, lang = _concept(site, given), _lang(given)
    if step == relation:
        return _answer(concept.uri, **{relation: _neighbours(site, concept, relation, lang)})
    reached = [
        concept,
        *(site.vocabulary.ancestors if step == "broader" else site.vocabulary.descendants)(concept),
    ]
    nodes = {
        c.uri: {
            "uri": c.uri,
            "prefLabel": _label(c, lang),
            step: [{"uri": n.uri} for n in site.named(getattr(c, step))],
        }
        for c in reached[: whole_number(given, "limit", 0) or None]
    }
    return _answer(concept.uri, **{relation: nodes})
