"""What holds for every route: the two roots, the size limit, CORS, ETags and gzip."""

import gzip
import hashlib
from asyncio import to_thread
from urllib.parse import quote, unquote, urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from demonyms.limits import limit
from demonyms.web.negotiation import accepts_gzip

_ALWAYS = [
    (b"access-control-allow-origin", b"*"),
    (b"access-control-expose-headers", b"ETag, Link, Content-Location, Content-Range, Retry-After"),
    (b"content-security-policy", b"default-src 'self'; base-uri 'none'; form-action 'self'"),
    (b"x-content-type-options", b"nosniff"),
]
_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, HEAD, POST",
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}
#: Sizes of a body, in bytes.
_WORTH_COMPRESSING, _WORTH_A_THREAD = 1_400, 200_000
_GZIP_LEVEL = 4
_ETAG_BYTES = 12


def is_unchanged(request_headers: Headers, etag: str) -> bool:
    held = {tag.strip().removeprefix("W/") for tag in request_headers.get("if-none-match", "").split(",")}
    return bool(held & {"*", etag.removeprefix("W/")})


class Conventions:
    """Serves `app` both at the root and under the base URI's path."""

    def __init__(self, app: ASGIApp, base_uri: str) -> None:
        self._app, self._base_uri = app, base_uri
        self._prefix = unquote(urlsplit(base_uri).path).rstrip("/")
        self._most_bytes = limit("max_request_bytes")

    def __repr__(self) -> str:
        return f"<Demonyms server for {self._base_uri}>"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        app, path = self._app, scope["path"]
        if scope["method"] == "OPTIONS":
            app = Response(status_code=204, headers=_PREFLIGHT)
        elif self._prefix and path == self._prefix:
            app = RedirectResponse(f"./{quote(path.rpartition('/')[2])}/", 301)
        elif self._prefix and path.startswith(f"{self._prefix}/"):
            scope = {**scope, "root_path": self._prefix}
        if scope["method"] == "HEAD":
            scope = {**scope, "method": "GET", "head": True}  # The HTTP server drops the body.
        await app(scope, self._bounded(receive), _Finisher(scope, send).send)
        return None

    def _bounded(self, receive: Receive) -> Receive:
        received = 0

        async def bounded() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > self._most_bytes:
                raise HTTPException(
                    413, f"the request is past the limit max_request_bytes ({self._most_bytes:,})"
                )
            return message

        return bounded


class _Finisher:
    """Holds back a response's headers until it is known whether its body comes whole."""

    def __init__(self, scope: Scope, send: Send) -> None:
        self._scope, self._send = scope, send
        self._start: Message | None = None

    async def send(self, message: Message) -> None:
        if message["type"] == "http.response.start":
            self._start = {**message, "headers": [*message["headers"], *_ALWAYS]}
            return
        if start := self._start:
            self._start = None
            if message.get("body") and not message.get("more_body"):
                message = {**message, "body": await self._finished(start, message["body"])}
            await self._send(start)
        await self._send(message)

    async def _finished(self, start: Message, body: bytes) -> bytes:
        if len(body) > _WORTH_A_THREAD:
            return await to_thread(self._finish, start, body)
        return self._finish(start, body)

    def _finish(self, start: Message, body: bytes) -> bytes:
        asked, headers = Headers(scope=self._scope), MutableHeaders(scope=start)
        if "accept-ranges" in headers:  # A file, whose route has seen to its tag and its encoding.
            return body
        headers.add_vary_header("Accept-Encoding")
        if start["status"] == 200 and self._scope["method"] == "GET":
            # Weak, so that one tag serves the plain and the compressed body.
            headers["etag"] = etag = f'W/"{hashlib.blake2b(body, digest_size=_ETAG_BYTES).hexdigest()}"'
            if is_unchanged(asked, etag):
                start["status"] = 304
                del headers["content-length"], headers["content-type"]
                return b""
        if len(body) >= _WORTH_COMPRESSING and accepts_gzip(asked.get("accept-encoding", "")):
            body = gzip.compress(body, _GZIP_LEVEL, mtime=0)
            headers.update({"content-encoding": "gzip", "content-length": str(len(body))})
        return body
