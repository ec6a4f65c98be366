"""The web application, put together."""

import asyncio
import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from http import HTTPStatus

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.types import ASGIApp

from demonyms.arguments import OneOrMorePaths, several_paths
from demonyms.catalog.classes import Classifier
from demonyms.errors import DemonymsError, InputError, NotFoundError
from demonyms.limits import SETTINGS, limit
from demonyms.rdf.metadata import Offer
from demonyms.version import __version__
from demonyms.vocabulary import Vocabulary
from demonyms.web.artifacts import ArtifactCache
from demonyms.web.middleware import Conventions
from demonyms.web.pages import Pages
from demonyms.web.routes import (
    api,
    dumps,
    linked_data,
    operations,
    people,
    reconcile,
    skosmos,
    sparql,
    suggest,
    tag,
)
from demonyms.web.routes.context import Context, context_of, wants_page
from demonyms.web.site import Site
from demonyms.web.sparql.pool import Pool
from demonyms.web.stores import checked_public_url, checked_url, graph_name


def create_app(
    vocabulary: Vocabulary,
    *,
    suggestions: bool = False,
    store: str | None = None,
    graph: str | None = None,
    public_url: str | None = None,
    tables: OneOrMorePaths = (),
) -> ASGIApp:
    """Return the server as an ASGI application. The options are those of `demonyms serve`."""
    for name in SETTINGS:
        limit(name)  # A mistyped setting should stop the start, not each request.
    if suggestions and len(vocabulary.layers.folders) == 1:
        raise InputError("--suggestions needs --vocab DIR, a folder of your own in which to keep them")
    if graph and not store:
        raise InputError("--graph goes with --store")
    if store:
        store = checked_url(store, "--store")
    base, public_url = vocabulary.base_uri, checked_public_url(public_url)
    site, artifacts = Site(vocabulary, Offer(public_url or "")), ArtifactCache(vocabulary)
    context = Context(
        site,
        Pages(site, suggestions=suggestions),
        artifacts,
        Pool(artifacts, base, store, graph_name(base, graph)),
        Classifier(vocabulary, several_paths(tables)),
        vocabulary.layers.top.path if suggestions else None,
        public_url,
    )
    return Conventions(_application(context), base)


def _application(context: Context) -> FastAPI:
    app = FastAPI(
        title="Demonyms",
        version=__version__,
        summary="Look up, expand and classify the words for the people of places.",
        servers=[{"url": context.public_url or "."}],
        root_path_in_servers=False,
        # The stock documentation pages load their scripts from another host.
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        lifespan=_lifespan,
    )
    app.state.context = context
    for path in ("/sparql", "/sparql/"):
        app.add_route(path, sparql.endpoint, ["GET", "POST"], include_in_schema=False)
    for router in (
        api.router,
        tag.router,
        people.router,
        reconcile.router,
        skosmos.router,
        suggest.make_router(),
        operations.router,
        dumps.router,
        linked_data.router,  # Last, since it takes any path.
    ):
        app.include_router(router)
    for kind in (DemonymsError, HTTPException, RequestValidationError, ClientDisconnect):
        app.add_exception_handler(kind, _explain)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    context: Context = app.state.context
    context.artifacts.open()
    context.pool.open()
    warming = asyncio.create_task(asyncio.to_thread(_warm, context))
    try:
        yield
    finally:
        await context.pool.close()
        await context.artifacts.close()
        await warming


def _warm(context: Context) -> None:
    """Work out what the first visitors would wait for."""
    _ = context.site.completer, context.site.tally, context.pages.regions
    gc.freeze()  # All that lasts, and the collector need not pause requests to scan it.


async def _explain(request: Request, error: Exception) -> Response:
    """Answer any failure with one line: on a page for a browser, and in JSON for a program."""
    status, detail = _status_and_detail(error)
    detail = detail.encode(errors="replace").decode()
    headers = {"Vary": "Accept"}
    if isinstance(error, HTTPException) and error.headers:
        headers.update(error.headers)
    if not wants_page(request):
        return JSONResponse({"detail": detail}, status, headers)
    served = await context_of(request)
    page = served.page(request, "problem", status, title=HTTPStatus(status).phrase, detail=detail)
    page.headers.update(headers)
    return page


def _status_and_detail(error: Exception) -> tuple[int, str]:
    if isinstance(error, HTTPException):
        return error.status_code, error.detail
    if isinstance(error, RequestValidationError):
        fault = error.errors()[0]
        return HTTPStatus.BAD_REQUEST, f"{fault['loc'][-1]}: {fault['msg']}"
    if isinstance(error, NotFoundError):
        return HTTPStatus.NOT_FOUND, str(error)
    if isinstance(error, InputError):
        return HTTPStatus.BAD_REQUEST, str(error)
    return HTTPStatus.SERVICE_UNAVAILABLE, str(error)
