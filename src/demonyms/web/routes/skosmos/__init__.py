"""The REST API of Skosmos, version 1. Each concept scheme is one of its vocabularies."""

from fastapi import APIRouter

from demonyms.web.routes.skosmos import concepts, data, index, search, vocabularies

router = APIRouter(prefix="/rest/v1", include_in_schema=False)
# The vocabularies come last, since /{vocid} would take /search.
for _part in (search, data, concepts, index, vocabularies):
    router.include_router(_part.router)
