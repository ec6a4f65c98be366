"""The dumps, as files whose download can be resumed."""

from email.utils import formatdate, parsedate_to_datetime
from pathlib import Path

from fastapi import APIRouter, Request
from fastapi.responses import FileResponse, Response
from starlette.datastructures import Headers

from demonyms.errors import NotFoundError
from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from demonyms.web.artifact_worker import DUMP, PACKED_DUMP
from demonyms.web.artifacts import ArtifactCache
from demonyms.web.middleware import is_unchanged
from demonyms.web.negotiation import accepts_gzip
from demonyms.web.routes.context import Served, path_of

router = APIRouter(include_in_schema=False)

_DUMPS = {dump_path(profile, syntax): (profile, syntax) for profile in PROFILES for syntax in SYNTAXES}
_CACHING = {"Cache-Control": "public, max-age=3600", "Vary": "Accept-Encoding"}


@router.get("/dumps/{name}")
async def dump(request: Request, served: Served) -> Response:
    if path_of(request) not in _DUMPS:
        raise NotFoundError(f"the dumps are {', '.join(_DUMPS)}")
    profile, syntax = _DUMPS[path_of(request)]
    item, asked = f"{profile}-{syntax}", request.headers
    # A range counts plain bytes, since a client could not unpack a piece from the middle.
    is_packed = accepts_gzip(asked.get("accept-encoding", "")) and "range" not in asked
    name = PACKED_DUMP if is_packed else DUMP
    tags = {each: f'"{served.artifacts.key}-{item}-{each}"' for each in (name, DUMP, PACKED_DUMP)}
    for tag in tags.values():  # A copy in either encoding will do.
        if is_unchanged(asked, tag):
            return Response(status_code=304, headers={"ETag": tag, **_CACHING})
    headers = {"ETag": tags[name], **_CACHING}
    path = await _file(served.artifacts, item, name)
    made = int(path.with_name(DUMP).stat().st_mtime)
    headers["Last-Modified"] = formatdate(made, usegmt=True)
    if _has_copy_since(asked, made):
        return Response(status_code=304, headers=headers)
    if is_packed:
        headers["Content-Encoding"] = "gzip"
    if request.scope.get("head"):
        request.scope["method"] = "HEAD"  # Or the whole file would be read, only to be dropped.
    return FileResponse(path, headers=headers, media_type=SYNTAXES[syntax].media_type)


async def _file(artifacts: ArtifactCache, item: str, name: str) -> Path:
    folder = await artifacts.get(item)
    if not ((folder / DUMP).exists() and (folder / PACKED_DUMP).exists()):
        artifacts.recheck(item)
    return await artifacts.get(item) / name


def _has_copy_since(asked: Headers, made: int) -> bool:
    if "if-none-match" in asked:
        return False
    try:
        return parsedate_to_datetime(asked.get("if-modified-since", "")).timestamp() >= made
    except (ValueError, OverflowError):
        return False
