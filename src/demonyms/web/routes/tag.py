"""Tagging records over HTTP, for an indexer that is not written in Python."""

import io
from functools import lru_cache
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Request, Response
from fastapi.concurrency import run_in_threadpool

from demonyms.errors import InputError
from demonyms.exports.updates import UPDATE_FORMATS
from demonyms.tagging.files import tag
from demonyms.tagging.tagger import Tagger
from demonyms.web.routes.context import Served
from demonyms.web.routes.schemas import ProblemSchema

router = APIRouter()

_JSON_LINES = "application/x-ndjson"
_MEDIA_TYPES = {"solr": "application/json", "solrmarc": "text/plain", "postgres": "text/tab-separated-values"}
_RECORDS = {"schema": {"type": "string"}, "example": '{"id": "1", "title": "Peruvian poetry"}'}
_KEPT_TAGGERS = 8
#: A tagger learns its words as it goes, so it is kept from one request to the next.
_tagger = lru_cache(_KEPT_TAGGERS)(Tagger)


@router.post(
    "/tag",
    operation_id="tag",
    response_class=Response,
    responses={
        200: {
            "description": "The tagged records",
            "content": {kind: {} for kind in (_JSON_LINES, *_MEDIA_TYPES.values())},
        },
        "4XX": {"model": ProblemSchema, "description": "A wrong call, or a record that cannot be read"},
    },
    openapi_extra={"requestBody": {"required": True, "content": {"text/plain": _RECORDS}}},
)
async def tag_records(
    served: Served,
    request: Request,
    field: Annotated[
        list[str] | None, Query(description="Fields to read in place of the usual ones.")
    ] = None,
    id_field: Annotated[str, Query(description="The record's identifier, if not id or 001.")] = "",
    lang: Annotated[str, Query(description="The language of records that give none.")] = "",
    peoples: Annotated[bool, Query(description="Also tag peoples that have no place.")] = False,
    format: Annotated[
        str, Query(description="Of the answer.", json_schema_extra={"enum": [*UPDATE_FORMATS]})
    ] = "jsonl",
) -> Response:
    """Tag the records in the body: MARC, JSON Lines or a table. If one cannot be read, none is answered."""
    fields = tuple(field or ())
    tagger = _tagger(served.site.vocabulary, fields=fields, lang=lang, id_field=id_field, peoples=peoples)
    records, answer = io.BytesIO(await request.body()), io.BytesIO()
    await run_in_threadpool(tag, tagger, records, answer, format=format, warn=_refuse)
    return Response(answer.getvalue(), media_type=_MEDIA_TYPES.get(format, _JSON_LINES))


def _refuse(fault: str) -> None:
    raise InputError(fault)


@router.get("/tag", include_in_schema=False)
def wrong_method() -> Response:
    """Without this, the route for resources would answer that nothing is here."""
    raise HTTPException(405, "send the records by POST", {"Allow": "POST"})
