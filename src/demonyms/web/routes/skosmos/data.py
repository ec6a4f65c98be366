"""A resource's RDF, with its neighbours' labels, and a concept's mappings in JSKOS."""

import io
import json
from collections.abc import Iterable
from dataclasses import replace
from urllib.parse import urlsplit

from fastapi import APIRouter, HTTPException
from fastapi.responses import JSONResponse, Response
from pyoxigraph import RdfFormat, Triple, parse

from demonyms.errors import NotFoundError
from demonyms.model import LCSH_NAMESPACE, Concept, Link
from demonyms.rdf.dumps import write_triples
from demonyms.rdf.metadata import scheme_uri
from demonyms.rdf.syntaxes import SYNTAXES, dump_path
from demonyms.rdf.terms import Resource, resource
from demonyms.rdf.triples import triples
from demonyms.web.captions import link_text
from demonyms.web.documents import Documents
from demonyms.web.negotiation import negotiate
from demonyms.web.routes.context import Served
from demonyms.web.routes.skosmos.calls import JSON_TYPES, Call, Json, notation_member
from demonyms.web.routes.skosmos.json_ld import compacted
from demonyms.web.sparql.formats import GRAPH_NAMES, GRAPH_OFFERS

router = APIRouter()

_MATCH_NAMES = {
    "exact": "Exactly matching concepts",
    "close": "Closely matching concepts",
    "related": "Related concepts in other vocabularies",
}


@router.get("/data")
@router.get("/{vocid}/data")
def data(served: Served, call: Call) -> Response:
    named = call.given.get("format", "").replace(" ", "+")
    syntax = GRAPH_NAMES.get(named) if named else negotiate(call.accept, GRAPH_OFFERS)
    if syntax is None:
        raise HTTPException(406, f"the formats are {', '.join(s.media_type for s in SYNTAXES.values())}")
    headers = {"Vary": "Accept"}
    if call.vocid and not call.given.get("uri"):
        return Response(None, 302, headers | {"Location": f"../../../{dump_path('simple', syntax)}"})
    statements = _described(served.pages.documents, call)
    if syntax == "jsonld":
        media_type = negotiate(named or call.accept, JSON_TYPES) or SYNTAXES[syntax].media_type
        return JSONResponse(_as_json(call, statements), 200, headers, media_type)
    stream = io.BytesIO()
    write_triples(statements, stream, syntax, call.site.base)
    return Response(stream.getvalue(), 200, headers, SYNTAXES[syntax].media_type)


def _described(documents: Documents, call: Call) -> list[Triple]:
    site, uri = call.site, call.required("uri")
    if concept := site.vocabulary.get(uri):
        document = documents.of_concept(replace(concept, forms=tuple(concept.offered())), "simple")
        linked = site.named((*concept.broader, *concept.narrower, *concept.related))
        linked += [site.successor(concept)] if concept.replaced_by else []
    elif uri.startswith(site.base) and (other := documents.get(uri.removeprefix(site.base))):
        document = other
        linked = [c for c in site.concepts if not c.broader and scheme_uri(site.base, c.scheme) == uri]
    else:
        raise NotFoundError("nothing in the vocabulary has that URI")
    own = [quad.triple for quad in parse(document.rdf("ntriples"), RdfFormat.N_TRIPLES)]
    return [*own, *triples(map(_in_brief, linked), site.base)]


def _in_brief(concept: Concept) -> Resource:
    labels = [(form.text, lang) for lang, form in concept.preferred().items()]
    return resource(concept.uri, type=["skos:Concept"], prefLabel=labels)


def _as_json(call: Call, statements: Iterable[Triple]) -> Json:
    """Clients cannot read several notations, so the one that the other routes give is named apart."""
    document = compacted(statements, call.site.base)
    document["@context"]["notation"] = "skos:notation"
    for node in document["graph"]:
        notations, concept = node.get("skos:notation"), call.site.vocabulary.get(node["uri"])
        if isinstance(notations, list) and concept and concept.uri == node["uri"]:
            leading = notation_member(concept).get("notation")
            node["notation"] = min(notations, key=lambda notation: notation["value"] != leading)
    return document


@router.get("/{vocid}/mappings")
def mappings(served: Served, call: Call) -> Response:
    concept = call.concept()
    found = [_mapping(call, concept, link) for link in (*concept.links, *call.site.topics(concept))]
    graph = _as_json(call, _described(served.pages.documents, call))
    # Skosmos gives the graph as a string of JSON.
    return call.send({"mappings": found, "graph": json.dumps(graph, ensure_ascii=False)})


def _mapping(call: Call, concept: Concept, link: Link) -> Json:
    label, is_lcsh = link_text(concept, link), link.uri.startswith(LCSH_NAMESPACE)
    mapping = {
        "uri": concept.uri,
        "notation": None,
        "type": [f"skos:{link.relation}Match"],
        "typeLabel": _MATCH_NAMES[link.relation],
        "prefLabel": label,
        "lang": "en",
        "from": {"memberSet": [{"uri": concept.uri}]},
        "fromScheme": {"uri": scheme_uri(call.site.base, concept.scheme)},
        "to": {"memberSet": [{"uri": link.uri, "prefLabel": {"en": label}}]},
        "hrefLink": link.uri if link.uri.startswith(("http://", "https://")) else None,
        "vocabName": "Library of Congress Subject Headings" if is_lcsh else urlsplit(link.uri).netloc,
    }
    if is_lcsh:
        mapping["toScheme"] = {"uri": LCSH_NAMESPACE.removesuffix("/")}
    return mapping
