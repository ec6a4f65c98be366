"""The server's log: each line has the time, and that of a request says how long it took."""

import logging
import sys
import time
from string import punctuation
from typing import TextIO
from urllib.parse import quote

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_requests = logging.getLogger("demonyms.requests")
#: With any other character escaped, a request cannot forge a line or a field.
_PLAIN = punctuation.replace('"', "")


def start_logging(*, verbose: bool) -> None:
    """Send requests to standard output, and all else to standard error."""
    for name, stream in (("uvicorn", sys.stderr), ("demonyms", sys.stderr), (_requests.name, sys.stdout)):
        logger = logging.getLogger(name)
        logger.setLevel(logging.INFO if verbose else logging.WARNING)
        logger.handlers, logger.propagate = [_handler(stream)], False


def _handler(stream: TextIO) -> logging.Handler:
    formatter = logging.Formatter("%(asctime)s.%(msecs)03dZ %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%S")
    formatter.converter = time.gmtime
    handler = logging.StreamHandler(stream)
    handler.setFormatter(formatter)
    return handler


class RequestLog:
    """Logs each request to `app` once it is answered."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        request, started, status = _request_line(scope), time.perf_counter(), "-"

        async def noting(message: Message) -> None:
            nonlocal status
            status = message.get("status", status)
            await send(message)

        try:
            return await self._app(scope, receive, noting)
        finally:
            _requests.info("%s %s %.1f ms", request, status, (time.perf_counter() - started) * 1000)


def _request_line(scope: Scope) -> str:
    client = scope["client"][0] if scope.get("client") else "-"
    target = scope["raw_path"]
    if scope["query_string"]:
        target += b"?" + scope["query_string"]
    return f'{quote(client, _PLAIN)} "{scope["method"]} {quote(target, _PLAIN)} HTTP/{scope["http_version"]}"'
