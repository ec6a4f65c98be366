"""The pages that are not a resource's own."""

import json
from typing import Any

from fastapi import APIRouter, Request
from fastapi.responses import HTMLResponse, Response

from demonyms.errors import InputError, NotFoundError
from demonyms.limits import limit
from demonyms.search.expansion import Expansion
from demonyms.web.paradigms import language_order
from demonyms.web.routes.context import Served, path_of

router = APIRouter(include_in_schema=False)

_RESULTS_SHOWN = 100
#: The forms that a language needs in order to be on the playground's menus.
_WELL_COVERED = 200


@router.get("/search")
def search(request: Request, served: Served, q: str = "") -> Response:
    found = served.site.completer.complete(q)
    near = served.site.vocabulary.suggest(q) if q.strip() and not found else []
    shown = found[: min(_RESULTS_SHOWN, limit("max_search_results"))]
    return served.page(request, "search", q=q, found=shown, total=len(found), near=near)


@router.get("/alphabet")
@router.get("/alphabet/{letter:path}")
def alphabet(request: Request, served: Served) -> Response:
    return HTMLResponse(served.pages.listing(path_of(request)))


@router.get("/playground")
def playground(
    request: Request,
    served: Served,
    text: str = "Peruvian poetry",
    lang: str = "",
    into: str = "",
    narrower: str = "",
) -> Response:
    tally = served.site.tally
    languages = [tag for (kind, tag), count in tally.items() if kind == "lang" and count >= _WELL_COVERED]
    values: dict[str, Any] = {"text": text, "lang": lang, "into": into, "narrower": narrower, "problem": ""}
    values["languages"] = sorted(languages, key=language_order)
    try:
        expansion = served.site.vocabulary.expand(
            text, lang or None, into=into.split(), narrower=bool(narrower)
        )
        rewritten = {
            "Solr and Lucene": expansion.as_lucene(),
            "PostgreSQL": expansion.as_tsquery(),
            "Elasticsearch": json.dumps(expansion.as_elasticsearch(), ensure_ascii=False),
        }
    except InputError as error:
        return served.page(request, "playground", 400, **values | {"problem": str(error)})
    values |= {"matches": expansion.matches, "pieces": _pieces(expansion), "rewritten": rewritten}
    return served.page(request, "playground", **values)


def _pieces(expansion: Expansion) -> list[str]:
    """Cut a query so that every second piece is a match."""
    cuts = [0, *(cut for match in expansion.matches for cut in (match.start, match.end))]
    return [expansion.query[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True)]


@router.get("/api")
def api(request: Request, served: Served) -> Response:
    return served.page(request, "api", paths=request.app.openapi()["paths"], address=served.root_url(request))


@router.get("/static/{name}")
def asset(served: Served, name: str) -> Response:
    if name not in served.pages.assets:
        raise NotFoundError("no such file")
    content, media_type = served.pages.assets[name]
    return Response(content, media_type=media_type, headers={"Cache-Control": "max-age=3600"})
