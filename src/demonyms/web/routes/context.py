"""What the routes share."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import parse_qsl, quote

from fastapi import Depends, HTTPException, Request
from fastapi.responses import HTMLResponse

from demonyms.catalog.classes import Classifier
from demonyms.errors import InputError
from demonyms.web.artifacts import ArtifactCache
from demonyms.web.crawlers import listed_paths
from demonyms.web.negotiation import negotiate
from demonyms.web.pages import Pages
from demonyms.web.site import Site
from demonyms.web.sparql.pool import Pool

FORM = "application/x-www-form-urlencoded"
_MOST_DIGITS = 11


@dataclass(frozen=True)
class Context:
    site: Site
    pages: Pages
    artifacts: ArtifactCache
    pool: Pool
    classifier: Classifier
    #: The folder that takes suggestions, if they are taken.
    suggestions: Path | None
    public_url: str | None

    @cached_property
    def listed_paths(self) -> list[str]:
        return listed_paths(self.pages)

    def root_url(self, request: Request) -> str:
        """Return the site's address as the client knows it, for the protocols that need whole URLs."""
        host = quote(request.headers.get("host", "localhost"), safe=":[]")
        return self.public_url or f"{request.scope['scheme']}://{host}{quote(request.scope['root_path'])}/"

    def page(self, request: Request, template: str, status: int = 200, **values: Any) -> HTMLResponse:
        return HTMLResponse(self.pages.render(template, path_of(request), **values), status)


async def context_of(request: Request) -> Context:
    context: Context = request.app.state.context
    return context


Served = Annotated[Context, Depends(context_of)]


def path_of(request: Request) -> str:
    """Return the path that was asked for, from the site's root."""
    return str(request.scope["path"].removeprefix(request.scope["root_path"]))[1:]


def accept_of(request: Request) -> str:
    return ",".join(request.headers.getlist("accept"))


def wants_page(request: Request) -> bool:
    return bool(negotiate(accept_of(request), {"application/json": False, "text/html": True}))


def content_type(request: Request) -> str:
    return request.headers.get("content-type", "").partition(";")[0].strip().lower()


def decoded(data: bytes) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError("the request is not UTF-8") from error


def fields(data: bytes) -> list[tuple[str, str]]:
    try:
        return parse_qsl(decoded(data), keep_blank_values=True, errors="strict")
    except UnicodeDecodeError as error:
        raise InputError("the request is not UTF-8") from error


async def parameters(request: Request) -> dict[str, str]:
    """Return the parameters in a request's address and, if it has one, its form."""
    given = dict(fields(request.scope["query_string"]))
    if request.method == "GET":
        return given
    if content_type(request) == "multipart/form-data":
        async with request.form() as form:
            return given | {name: value for name, value in form.items() if isinstance(value, str)}
    body = await request.body()
    if body and content_type(request) != FORM:
        raise HTTPException(415, f"send a form, as {FORM}")
    return given | dict(fields(body))


Parameters = Annotated[dict[str, str], Depends(parameters)]


def whole_number(given: dict[str, str], name: str, default: int) -> int:
    text = given.get(name) or str(default)
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        raise InputError(f"{name} must be a whole number")
    return int(text)
