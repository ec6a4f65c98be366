"""The query operation of the SPARQL 1.1 Protocol, with its service description and its page."""

import io
import json
from asyncio import to_thread
from functools import lru_cache, partial
from typing import Any

from pyoxigraph import RdfFormat, parse
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from demonyms.errors import InputError, ServiceError
from demonyms.limits import enforce, limit
from demonyms.rdf.dumps import write_triples
from demonyms.rdf.sparql import examples, own_graphs
from demonyms.text import is_absolute_uri
from demonyms.web.artifacts import STORE
from demonyms.web.negotiation import negotiate
from demonyms.web.routes.context import FORM, Context, accept_of, content_type, context_of, decoded, fields
from demonyms.web.sparql import formats
from demonyms.web.sparql.pool import Reply

_VARY = {"Vary": "Accept"}
_NO_UPDATES = "only queries are answered: SPARQL Update is not allowed"
_ROWS_SHOWN = 1_000
#: No name of a format is longer, and `_formats` remembers what it is given.
_LONGEST_FORMAT = 100
_RETRY_AFTER = {"Retry-After": "10"}
_DESCRIPTION = """
@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
@prefix format: <http://www.w3.org/ns/formats/> .
<{endpoint}> a sd:Service ;
    sd:endpoint <{endpoint}> ;
    sd:supportedLanguage sd:SPARQL11Query ;
    sd:resultFormat format:SPARQL_Results_JSON, format:SPARQL_Results_XML, format:SPARQL_Results_CSV,
        format:SPARQL_Results_TSV, format:Turtle, format:JSON-LD, format:N-Triples, format:RDF_XML ;
    sd:defaultDataset <{endpoint}#dataset> .
<{endpoint}#dataset> a sd:Dataset ; sd:defaultGraph <{base}dataset> .
<{base}dataset> a sd:Graph .
"""


async def endpoint(request: Request) -> Response:
    served, given = await context_of(request), {}
    try:
        given = await _parameters(request, served)
        if "query" not in given:
            return await to_thread(_describe, request, served, given)
        enforce("max_sparql_length", len(given["query"]), "the query")
        table, graph = _formats(given.get("format", "")[:_LONGEST_FORMAT].lower(), accept_of(request))
        reply = await served.pool.ask(given["query"], table, graph, partial(_disconnection, request))
    except InputError as error:
        reply = Reply(400, "", str(error).encode())
    except ServiceError as error:
        reply = Reply(503, "", str(error).encode())
    if given.get("format") == "html":
        return await to_thread(_page, request, served, given.get("query", ""), reply)
    if reply.status == 200:
        return Response(reply.body, 200, _VARY, reply.media_type)
    headers = _VARY | _RETRY_AFTER if reply.status == 503 else _VARY
    return PlainTextResponse(reply.body + b"\n", reply.status, headers)


async def _disconnection(request: Request) -> None:
    """Return once the client has left."""
    while (await request.receive())["type"] != "http.disconnect":
        pass


async def _parameters(request: Request, served: Context) -> dict[str, str]:
    pairs = fields(request.scope["query_string"])
    if request.method == "POST":
        pairs += await _posted(request)
    names = [name for name, _ in pairs]
    if "update" in names:
        raise InputError(_NO_UPDATES)
    if names.count("query") > 1 or (request.method == "POST" and "query" not in names):
        raise InputError("a request must have exactly one query")
    _refuse_other_graphs(pairs, served.site.base)
    return dict(pairs)


async def _posted(request: Request) -> list[tuple[str, str]]:
    kind, body = content_type(request), await request.body()
    if kind == FORM:
        return fields(body)
    if kind == "application/sparql-query":
        return [("query", decoded(body))]
    if kind == "application/sparql-update":
        raise InputError(_NO_UPDATES)
    raise HTTPException(415, f"send the query as application/sparql-query, or in a form as {FORM}")


def _refuse_other_graphs(pairs: list[tuple[str, str]], base: str) -> None:
    allowed = {"named-graph-uri": [""], "default-graph-uri": ["", *own_graphs(base)]}
    for name, graph in pairs:
        if name in allowed and graph not in allowed[name]:
            raise InputError(f"{name} is not allowed: this endpoint has one graph")


@lru_cache(maxsize=64)
def _formats(named: str, accept: str) -> tuple[str | None, str | None]:
    """Choose a format for a table and one for a graph, since only the worker learns which the query gives."""
    if named == "html":
        return "json", "turtle"
    return (
        formats.TABLE_NAMES.get(named) or negotiate(accept, formats.TABLE_OFFERS),
        formats.GRAPH_NAMES.get(named) or negotiate(accept, formats.GRAPH_OFFERS),
    )


def _describe(request: Request, served: Context, given: dict[str, str]) -> Response:
    base = served.site.base
    syntax = negotiate(accept_of(request), formats.GRAPH_OFFERS | {"text/html": "html"})
    if syntax is None:
        raise HTTPException(406, "the service description comes as HTML or RDF", _VARY)
    if syntax == "html":
        known = examples(base)
        example = known.get(given.get("example", "synonym-ring"))
        return _page(request, served, example.text if example else "", None)
    address, stream = served.root_url(request) + "sparql", io.BytesIO()
    if not is_absolute_uri(address):
        address = f"{base}sparql"
    text = _DESCRIPTION.format(endpoint=address, base=base)
    try:
        write_triples((quad.triple for quad in parse(text, RdfFormat.TURTLE)), stream, syntax, base)
    except SyntaxError as error:
        raise InputError("the request's Host is not valid") from error
    return Response(stream.getvalue(), 200, _VARY, formats.GRAPH_FORMATS[syntax])


def _page(request: Request, served: Context, query: str, reply: Reply | None) -> Response:
    values: dict[str, Any] = {"problem": "", "table": None, "graph": None, "most": _ROWS_SHOWN}
    if reply and reply.status != 200:
        values["problem"] = reply.body.decode()
    elif reply and reply.media_type == formats.TABLE_FORMATS["json"]:
        values["table"] = json.loads(reply.body)
    elif reply:
        values["graph"] = reply.body.decode().splitlines()
    values |= {"query": query, "examples": examples(served.site.base), "seconds": limit("max_sparql_seconds")}
    values["loading"] = served.artifacts.is_under_way(STORE)
    response = served.page(request, "sparql", reply.status if reply else 200, **values)
    response.headers.update(_VARY)
    return response
