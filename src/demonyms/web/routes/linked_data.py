"""Each resource at its URI's path, in the syntax that is asked for."""

from urllib.parse import quote

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import HTMLResponse, RedirectResponse, Response

from demonyms.errors import NotFoundError, check_choices
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES
from demonyms.web.documents import Document, file_path, relative_root
from demonyms.web.languages import wanted_languages
from demonyms.web.negotiation import negotiate
from demonyms.web.routes.context import Context, Served, accept_of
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


@router.get("/")
def home(request: Request, served: Served) -> Response:
    """The base URI stands for the dataset, to a client that asks for RDF."""
    if negotiate(accept_of(request), _OFFERS) in (_HTML, None):
        page = served.page(request, "home")
        page.headers["Vary"] = "Accept"
        return page
    return resource(request, served, "dataset")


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
        if document.page in ("concept", "place"):
            headers["Vary"] = ", ".join(filter(None, [headers.get("Vary"), "Accept-Language"]))
        page = served.pages.document(document, path, wanted=wanted_languages(request))
        return HTMLResponse(page, status, headers)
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
