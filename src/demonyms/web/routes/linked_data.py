"""Each resource at its URI's path, in the syntax that is asked for, and the dumps."""

import gzip
from collections.abc import Iterator
from typing import BinaryIO
from urllib.parse import quote

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response, StreamingResponse

from demonyms.errors import NotFoundError, check_choices
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.web.artifact_worker import DUMP
from demonyms.web.documents import file_path
from demonyms.web.middleware import is_unchanged
from demonyms.web.negotiation import accepts_gzip, negotiate
from demonyms.web.routes.context import Served, accept_of, path_of
from demonyms.web.sparql.formats import GRAPH_OFFERS

router = APIRouter(include_in_schema=False)

_HTML = "html"
_OFFERS = {"text/html": _HTML, "application/xhtml+xml": _HTML} | GRAPH_OFFERS
_EXTENSIONS = {syntax.extension: name for name, syntax in SYNTAXES.items()} | {
    "html": _HTML,
    "json": "jsonld",
}
_DUMPS = {dump_path(profile, syntax): (profile, syntax) for profile in PROFILES for syntax in SYNTAXES}


@router.get("/dumps/{name}")
async def dump(request: Request, served: Served) -> Response:
    if path_of(request) not in _DUMPS:
        raise NotFoundError(f"the dumps are {', '.join(_DUMPS)}")
    profile, syntax = _DUMPS[path_of(request)]
    item, media_type = f"{profile}-{syntax}", SYNTAXES[syntax].media_type
    headers = {"ETag": f'W/"{served.shelf.key}-{item}"', "Vary": "Accept-Encoding"}
    if is_unchanged(request.headers, headers["ETag"]):
        return Response(status_code=304, headers=headers)
    if packed := accepts_gzip(request.headers.get("accept-encoding", "")):
        headers["Content-Encoding"] = "gzip"
    if request.scope.get("head"):
        return StreamingResponse((), headers=headers, media_type=media_type)
    if not (await served.shelf.get(item) / DUMP).exists():
        served.shelf.doubt(item)
    path = await served.shelf.get(item) / DUMP
    if packed:
        headers["Content-Length"] = str(path.stat().st_size)
    return StreamingResponse(
        _blocks(path.open("rb"), unpack=not packed), headers=headers, media_type=media_type
    )


def _blocks(file: BinaryIO, *, unpack: bool) -> Iterator[bytes]:
    with file:
        stream = gzip.GzipFile(fileobj=file) if unpack else file
        while block := stream.read(1 << 18):
            yield block


@router.get("/.well-known/void")
def void() -> Response:
    return RedirectResponse("../dataset", 302)


@router.get("/{path:path}")
def resource(request: Request, served: Served, path: str, profile: str = "full") -> Response:
    documents, root = served.pages.documents, "../" * path.count("/") or "./"
    stem, _, extension = path.rpartition(".")
    syntax = _EXTENSIONS.get(extension) if stem else None
    document = documents.get(stem if syntax else path)
    if document is None:
        if path.endswith("/") and (document := documents.get(path[:-1])):
            return RedirectResponse(root + quote(document.path), 301)
        raise NotFoundError("nothing is published at this address")
    suffix, headers = f".{extension}" if syntax else "", {} if syntax else {"Vary": "Accept"}
    syntax = syntax or negotiate(accept_of(request), _OFFERS)
    if syntax is None:
        raise HTTPException(406, f"this comes as {', '.join(list(_OFFERS)[:6])}", headers)
    check_choices("profile", (profile,), PROFILES)
    if document.page == "concept":
        document = documents.of_concept(document.subject, profile)
    query = "" if profile == "full" else f"?profile={profile}"
    if document.moved_to:
        headers["Location"] = root + quote(document.moved_to + suffix) + query
    status = 301 if document.moved_to else 200
    files = {name: root + quote(file_path(document.path, name)) + query for name in SYNTAXES}
    headers["Link"] = ", ".join(
        f'<{url}>; rel="alternate"; type="{SYNTAXES[name].media_type}"'
        for name, url in files.items()
        if name != syntax
    )
    if syntax == _HTML:
        return HTMLResponse(served.pages.document(document, path), status, headers)
    headers["Content-Location"] = files[syntax]
    return Response(document.rdf(syntax), status, headers, SYNTAXES[syntax].media_type)
