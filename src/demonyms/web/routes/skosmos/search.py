"""Finding concepts by their labels."""

from fastapi import APIRouter
from fastapi.responses import Response

from demonyms.errors import NotFoundError
from demonyms.limits import limit
from demonyms.model import SCHEMES, Concept
from demonyms.rdf.metadata import scheme_uri
from demonyms.search.completion import NOTATION, LabelHit
from demonyms.web.routes.context import whole_number
from demonyms.web.routes.skosmos.calls import (
    SKOS,
    Call,
    Json,
    class_uri,
    known_scheme,
    label_in,
    notation_member,
)
from demonyms.web.routes.skosmos.concepts import RELATIONS, neighbours

router = APIRouter()

_MATCHES = {f"{relation}Match": relation for relation in ("exact", "close", "related")}
_TERMS = {
    "results": {"@id": "onki:results", "@container": "@list"},
    "result": "onki:results",
    "prefLabels": {"@id": "skos:prefLabel", "@container": "@language"},
    **{name: f"skos:{name}" for name in (*RELATIONS, *_MATCHES)},
}


@router.get("/search")
@router.get("/{vocid}/search")
def search(call: Call) -> Response:
    given, most = call.given, limit("max_search_results")
    needs_no_query = given.get("parent") or given.get("group")
    query = (given.get("query", "").strip() or "*") if needs_no_query else call.required("query")
    schemes = _wanted_schemes(call)
    hits = call.site.completer.search_labels(query, call.language())
    hits = _narrowed(call, [hit for hit in hits if hit.concept.scheme in schemes])
    offset = whole_number(given, "offset", 0)
    asked = whole_number(given, "maxhits", 0) or len(hits)
    page = hits[offset : offset + min(asked, most)]
    return call.answer(
        _TERMS | {"@language": call.language("labellang") or call.language()},
        results=[_result(call, hit) | _fields(call, hit) for hit in page],
        truncated=asked > most and len(hits) > offset + most,
    )


@router.get("/{vocid}/lookup")
def lookup(call: Call) -> Response:
    text = call.required("label")
    hits = call.site.completer.search_labels(text.replace("*", ""), call.language())
    hits = [hit for hit in hits if hit.concept.scheme == call.vocid and hit.lang != NOTATION]
    if not hits:
        raise NotFoundError("no concept has that label")
    best = min(_precedence(hit, text) for hit in hits)
    hits = _first_of_each_concept([hit for hit in hits if _precedence(hit, text) == best])
    return call.answer(_TERMS | {"@language": call.language()}, result=[_result(call, hit) for hit in hits])


def _precedence(hit: LabelHit, text: str) -> tuple[bool, ...]:
    """Skosmos's order: a preferred label, then another; each as typed, then in any case.

    It would find no more. We go on to labels that differ in accents, and to hidden ones.
    """
    if hit.text is None:
        return True, True, True, True
    is_preferred = hit.text == label_in(hit.concept, hit.lang)
    return False, hit.text.casefold() != text.casefold(), not is_preferred, hit.text != text


def _wanted_schemes(call: Call) -> set[str]:
    names = [call.vocid] if call.vocid else call.given.get("vocab", "").split()
    schemes = set(map(known_scheme, names or SCHEMES))
    if uris := call.given.get("scheme", "").split():
        schemes = {name for name in schemes if scheme_uri(call.site.base, name) in uris}
    classes = set(call.given.get("type", "").split())
    if classes and classes.isdisjoint({"skos:Concept", f"{SKOS}Concept"}):
        schemes = {name for name in schemes if class_uri(call.site, name) in classes}
    return schemes


def _narrowed(call: Call, hits: list[LabelHit]) -> list[LabelHit]:
    if call.given.get("parent"):
        within = {concept.id for concept in call.site.vocabulary.descendants(call.concept("parent"))}
        hits = [hit for hit in hits if hit.concept.id in within]
    if call.given.get("group"):
        return []  # The vocabulary has no groups.
    if call.given.get("unique", "").lower() in ("true", "1"):
        return _first_of_each_concept(hits)
    return hits


def _first_of_each_concept(hits: list[LabelHit]) -> list[LabelHit]:
    """Keep one hit for each concept: that of its usual label, if that matched."""
    firsts: dict[str, LabelHit] = {}
    for hit in hits:
        first = firsts.setdefault(hit.concept.id, hit)
        if hit.text == hit.concept.label != first.text:
            firsts[hit.concept.id] = hit
    return list(firsts.values())


def _label_language(call: Call, hit: LabelHit) -> str:
    matched = call.lang if hit.lang == NOTATION else hit.lang
    return call.language("labellang") or matched


def _result(call: Call, hit: LabelHit) -> Json:
    concept, text, lang = hit
    label = label_in(concept, _label_language(call, hit))
    result = {
        "uri": concept.uri,
        "type": ["skos:Concept", class_uri(call.site, concept.scheme)],
        "localname": concept.id,
        "prefLabel": label,
        "lang": _label_language(call, hit) if lang == NOTATION else lang,
        "vocab": concept.scheme,
        **notation_member(concept),
    }
    if text and text != label and lang != NOTATION:
        role = "matchedPrefLabel" if text == label_in(concept, lang) else "altLabel"
        result[role] = text
    return result


def _fields(call: Call, hit: LabelHit) -> Json:
    """Return the further properties that `fields` asks for."""
    found: Json = {}
    for name in dict.fromkeys(call.given.get("fields", "").split()):
        if name in RELATIONS:
            found[name] = neighbours(call.site, hit.concept, name, _label_language(call, hit))
        elif name in _MATCHES:
            found[name] = _matches(call, hit.concept, _MATCHES[name])
        elif name == "prefLabel":
            found["prefLabels"] = {lang: form.text for lang, form in hit.concept.preferred().items()}
    return found


def _matches(call: Call, concept: Concept, relation: str) -> list[Json]:
    links = [*concept.links, *call.site.topics(concept)]
    return [{"uri": link.uri} for link in links if link.relation == relation]
