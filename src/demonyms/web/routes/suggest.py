"""Taking visitors' suggestions, where the operator has turned that on."""

import threading
import time
from collections import deque

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import JSONResponse, Response

from demonyms.curation.suggestions import add_suggestion
from demonyms.errors import NotFoundError
from demonyms.limits import limit
from demonyms.web.routes.context import Parameters, Served, wants_page

_HOUR = 3_600


class _Allowance:
    """The last hour's suggestions, by address. The overall limit bounds its memory too."""

    def __init__(self) -> None:
        self._recent: deque[tuple[float, str]] = deque()
        self.lock = threading.Lock()

    def check(self, address: str) -> None:
        now = time.monotonic()
        while self._recent and self._recent[0][0] < now - _HOUR:
            self._recent.popleft()
        own = [moment for moment, sender in self._recent if sender == address]
        everyone = [moment for moment, _ in self._recent]
        for setting, moments in (("max_visitor_suggestions", own), ("max_hourly_suggestions", everyone)):
            if len(moments) >= limit(setting):
                wait = round(min(moments, default=now) + _HOUR - now) + 1
                message = f"too many suggestions in an hour (limit {setting}); please try again later"
                raise HTTPException(429, message, {"Retry-After": str(wait)})

    def spend(self, address: str) -> None:
        self._recent.append((time.monotonic(), address))


def make_router() -> APIRouter:
    router, allowance = APIRouter(include_in_schema=False), _Allowance()

    @router.post("/suggestions")
    def suggest(request: Request, served: Served, given: Parameters) -> Response:
        if served.suggestions is None:
            raise HTTPException(403, "this server takes no suggestions")
        if request.headers.get("sec-fetch-site") == "cross-site":
            raise HTTPException(403, "a page on another site cannot send suggestions")
        concept = served.site.successor(served.site.vocabulary[given.get("concept", "")])
        if concept.deprecated:
            raise NotFoundError("that concept is withdrawn")
        address = request.client.host if request.client else ""
        details = {name: given.get(name, "") for name in ("pos", "number", "gender", "note")}
        with allowance.lock:
            allowance.check(address)
            taken = add_suggestion(
                served.suggestions, concept.id, given.get("lang", ""), given.get("text", ""), **details
            )
            allowance.spend(address)
        if wants_page(request):
            return served.page(request, "thanks", 202, subject=concept, suggestion=taken)
        return JSONResponse({"id": taken.id, "status": "waiting for review"}, 202)

    return router
