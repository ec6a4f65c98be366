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
from demonyms.web.documents import Document, file_path, relative_root
from demonyms.web.middleware import is_unchanged
from demonyms.web.negotiation import accepts_gzip, negotiate
from demonyms.web.routes.context import Context, Served, accept_of, path_of
from demonyms.web.sparql.formats import GRAPH_OFFERS

router = APIRouter(include_in_schema=False)

_HTML = "html"
_PAGE_OFFERS = {"text/html": _HTML, "application/xhtml+xml": _HTML}
_OFFERS = _PAGE_OFFERS | GRAPH_OFFERS
_EXTENSIONS = {syntax.extension: name for name, syntax in SYNTAXES.items()} | {
    "html": _HTML,
    "json": "jsonld",
}
#: A refusal names the types of the page and of each syntax, but not their aliases.
_MAIN_OFFERS = [*_PAGE_OFFERS, *(syntax.media_type for syntax in SYNTAXES.values())]
_BLOCK_BYTES = 1 << 18
_DUMPS = {dump_path(profile, syntax): (profile, syntax) for profile in PROFILES for syntax in SYNTAXES}


@router.get("/dumps/{name}")
async def dump(request: Request, served: Served) -> Response:
    if path_of(request) not in _DUMPS:
        raise NotFoundError(f"the dumps are {', '.join(_DUMPS)}")
    profile, syntax = _DUMPS[path_of(request)]
    item, media_type = f"{profile}-{syntax}", SYNTAXES[syntax].media_type
    headers = {"ETag": f'W/"{served.artifacts.key}-{item}"', "Vary": "Accept-Encoding"}
    if is_unchanged(request.headers, headers["ETag"]):
        return Response(status_code=304, headers=headers)
    if packed := accepts_gzip(request.headers.get("accept-encoding", "")):
        headers["Content-Encoding"] = "gzip"
    if request.scope.get("head"):
        return StreamingResponse((), headers=headers, media_type=media_type)
    if not (await served.artifacts.get(item) / DUMP).exists():
        served.artifacts.recheck(item)
    path = await served.artifacts.get(item) / DUMP
    if packed:
        headers["Content-Length"] = str(path.stat().st_size)
    return StreamingResponse(
        _blocks(path.open("rb"), unpack=not packed), headers=headers, media_type=media_type
    )


def _blocks(file: BinaryIO, *, unpack: bool) -> Iterator[bytes]:
    with file:
        stream = gzip.GzipFile(fileobj=file) if unpack else file
        while block := stream.read(_BLOCK_BYTES):
            yield block


@router.get("/.well-known/void")
def void() -> Response:
    return RedirectResponse("../dataset", 302)


@router.get("/{path:path}")
def resource(request: Request, served: Served, path: str, profile: str = "full") -> Response:
    documents = served.pages.documents
    stem, suffix, syntax = _split_extension(path)
    document = documents.get(stem)
    if document is None:
        return _without_final_slash(served, path)
    headers = {}
    if syntax is None:
        headers["Vary"] = "Accept"
        syntax = negotiate(accept_of(request), _OFFERS)
    if syntax is None:
        raise HTTPException(406, f"this comes as {', '.join(_MAIN_OFFERS)}", headers)
    check_choices("profile", (profile,), PROFILES)
    if document.page == "concept":
        document = documents.of_concept(document.subject, profile)
    status = 200
    if document.moved_to:
        status = 301
        headers["Location"] = _link(path, document.moved_to + suffix, profile)
    headers["Link"] = _alternates(document, path, syntax, profile)
    if syntax == _HTML:
        return HTMLResponse(served.pages.document(document, path), status, headers)
    headers["Content-Location"] = _link(path, file_path(document.path, syntax), profile)
    return Response(document.rdf(syntax), status, headers, SYNTAXES[syntax].media_type)


def _split_extension(path: str) -> tuple[str, str, str | None]:
    """Return a path's stem, its suffix and the syntax which that asks for, if it is a suffix of ours."""
    stem, _, extension = path.rpartition(".")
    if stem and extension in _EXTENSIONS:
        return stem, f".{extension}", _EXTENSIONS[extension]
    return path, "", None


def _without_final_slash(served: Context, path: str) -> Response:
    if path.endswith("/") and (document := served.pages.documents.get(path.removesuffix("/"))):
        return RedirectResponse(_link(path, document.path), 301)
    raise NotFoundError("nothing is published at this address")


def _link(here: str, target: str, profile: str = "full") -> str:
    link = relative_root(here) + quote(target)
    return link if profile == "full" else f"{link}?profile={profile}"


def _alternates(document: Document, here: str, given_syntax: str, profile: str) -> str:
    """Return the Link header, which names the document in each other syntax."""
    links = []
    for name, syntax in SYNTAXES.items():
        if name != given_syntax:
            url = _link(here, file_path(document.path, name), profile)
            links.append(f'<{url}>; rel="alternate"; type="{syntax.media_type}"')
    return ", ".join(links)
