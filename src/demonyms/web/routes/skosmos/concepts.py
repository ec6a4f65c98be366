"""The routes that give one concept's labels and neighbours."""

from fastapi import APIRouter, Request
from fastapi.responses import Response

from demonyms.model import Concept
from demonyms.rdf.metadata import scheme_uri
from demonyms.web.hierarchy import parents
from demonyms.web.routes.context import whole_number
from demonyms.web.routes.skosmos.calls import (
    Call,
    Json,
    label_in,
    link_term,
    marked_label,
    notation_member,
)
from demonyms.web.site import Site

router = APIRouter()

RELATIONS = ("broader", "narrower", "related")
_TREE_TERMS = {
    **{name: link_term(f"skos:{name}") for name in ("broader", "narrower")},
    **{name: link_term("skos:topConceptOf") for name in ("top", "tops")},
    **{
        name: {"@id": f"skos:{name}", "@container": "@index"}
        for name in ("broaderTransitive", "narrowerTransitive")
    },
}


def neighbours(site: Site, concept: Concept, relation: str, lang: str) -> list[Json]:
    return [{"uri": c.uri, "prefLabel": label_in(c, lang)} for c in _linked(site, concept, relation)]


def _linked(site: Site, concept: Concept, relation: str) -> list[Concept]:
    """Clients that show one chain of ancestors follow the first broader concept."""
    return parents(site, concept) if relation == "broader" else site.named(getattr(concept, relation))


@router.get("/label")
@router.get("/{vocid}/label")
def label(call: Call) -> Response:
    concept = call.concept()
    preferred = label_in(concept, call.lang)
    texts = dict.fromkeys(form.text for form in concept.offered(call.lang))
    others = [text for text in texts if text != preferred]
    return call.answer({}, concept.uri, prefLabel=preferred, altLabel=others)


@router.get("/{vocid}/broader")
@router.get("/{vocid}/narrower")
@router.get("/{vocid}/related")
def related(request: Request, call: Call) -> Response:
    concept, relation = call.concept(), _last_step(request)
    found = neighbours(call.site, concept, relation, call.lang)
    return call.answer({relation: f"skos:{relation}"}, concept.uri, **{relation: found})


@router.get("/{vocid}/broaderTransitive")
@router.get("/{vocid}/narrowerTransitive")
def transitive(request: Request, call: Call) -> Response:
    concept, relation = call.concept(), _last_step(request)
    step, vocabulary = relation.removesuffix("Transitive"), call.site.vocabulary
    walk = vocabulary.ancestors if step == "broader" else vocabulary.descendants
    reached = [concept, *walk(concept)]
    most = whole_number(call.given, "limit", 0) or len(reached)
    nodes = {each.uri: _node(call, each, step) for each in reached[:most]}
    return call.answer(_TREE_TERMS, concept.uri, **{relation: nodes})


def _last_step(request: Request) -> str:
    return str(request.scope["path"]).rpartition("/")[2]


def _node(call: Call, concept: Concept, step: str) -> Json:
    node: Json = {"uri": concept.uri, "prefLabel": marked_label(concept, call.lang)}
    if linked := _linked(call.site, concept, step):
        node[step] = [each.uri for each in linked]
    return node


def _branch(concept: Concept) -> Json:
    return {"uri": concept.uri, "hasChildren": bool(concept.narrower), **notation_member(concept)}


@router.get("/{vocid}/children")
def children(call: Call) -> Response:
    concept = call.concept()
    found = [_branch(c) | {"prefLabel": label_in(c, call.lang)} for c in call.site.named(concept.narrower)]
    return call.answer(_TREE_TERMS, concept.uri, narrower=found)


@router.get("/{vocid}/hierarchy")
def hierarchy(call: Call) -> Response:
    """A concept and its ancestors, each with its children, and then the other top concepts."""
    concept, site = call.concept(), call.site
    nodes = {}
    for each in [concept, *site.vocabulary.ancestors(concept)]:
        nodes[each.uri] = _node(call, each, "broader") | notation_member(each) | _top_members(site, each)
        if below := site.named(each.narrower):
            nodes[each.uri]["narrower"] = [_branch(c) | {"label": marked_label(c, call.lang)} for c in below]
    for top in site.concepts:
        if top.scheme == concept.scheme and not top.broader and top.uri not in nodes:
            nodes[top.uri] = _node(call, top, "broader") | _branch(top) | _top_members(site, top)
    return call.answer(_TREE_TERMS | {"label": "skos:prefLabel"}, concept.uri, broaderTransitive=nodes)


def _top_members(site: Site, concept: Concept) -> Json:
    if concept.broader or concept.deprecated:
        return {}
    uri = scheme_uri(site.base, concept.scheme)
    return {"top": uri, "tops": [uri]}
