"""The routes for monitors and search engines."""

from fastapi import APIRouter, Request
from fastapi.responses import JSONResponse, PlainTextResponse, Response

from demonyms.errors import NotFoundError
from demonyms.version import __version__
from demonyms.web import crawlers
from demonyms.web.artifacts import READY
from demonyms.web.routes.context import Served, path_of

router = APIRouter(include_in_schema=False)


@router.get("/health")
@router.get("/health/ready")
async def health(request: Request, served: Served) -> Response:
    """Pages are served while SPARQL is not ready, so only `/health/ready` fails for that."""
    sparql = await served.pool.state()
    report = {
        "status": "ok" if sparql == READY else "degraded",
        "sparql": sparql,
        "version": __version__,
        "vocabulary": served.site.vocabulary.version,
    }
    status = 503 if sparql != READY and path_of(request) == "health/ready" else 200
    return JSONResponse(report, status, {"Cache-Control": "no-store"})


@router.get("/robots.txt")
def robots(request: Request, served: Served) -> Response:
    return PlainTextResponse(crawlers.robots(served.root_url(request)))


@router.get("/sitemap.xml")
@router.get("/sitemap-{part}.xml")
def sitemap(request: Request, served: Served) -> Response:
    files = crawlers.sitemaps(served.root_url(request), served.listed_paths)
    if path_of(request) not in files:
        raise NotFoundError(f"the sitemap is {crawlers.SITEMAP}")
    return Response(files[path_of(request)], media_type="application/xml")
