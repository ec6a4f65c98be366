"""One request to a SPARQL service: a whole answer, or an error that says what to do next."""

import json
import re
import socket
import time
from contextlib import closing
from html import unescape
from http import HTTPStatus
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import SplitResult, parse_qsl, urljoin, urlsplit
from urllib.request import HTTPRedirectHandler, build_opener

from SPARQLWrapper import GET, JSON, POST, SPARQLWrapper

from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.sources.retrying import TransientError, user_agent

Row = dict[str, str]
#: Longer queries do not fit in the address that every server takes.
_LONGEST_GET = 1500
_BLOCK_BYTES = 1 << 20
#: How much of the end of a broken answer is searched for its cause.
_TRACE_BYTES = 20_000
#: Blazegraph repeats the whole query before it says what went wrong.
_LONGEST_REFUSAL = 100_000
_QUOTED_LENGTH = 200
_QLEVER_EXCEPTION = re.compile(r'"exception"\s*:\s*"((?:[^"\\]|\\.)*)')
_MARKUP = re.compile(r"<(style|script)\b.*?(?:</\1>|$)|<[^<>]*>", re.DOTALL | re.IGNORECASE)
#: How Virtuoso, Blazegraph, Fuseki and QLever say that a query was too much for them.
_TOO_MUCH = re.compile(
    r"S1TAT|S1T00|TimeoutException|timed out|estimated execution time|Tried to allocate", re.IGNORECASE
)
_MOST_REDIRECTS = 5
#: Wikimedia advises a minute's wait after a 429 that names no time, which is this many of the usual pauses.
_THROTTLED_PAUSES = 60
_SORT_CAP = re.compile(r"SR353.*?Only (\d+)", re.DOTALL)


class TooSlowError(TransientError):
    """The service ran out of time or memory. Less work may fit."""


class SortCapError(ServiceError):
    """Virtuoso sorts only so many rows."""

    def __init__(self, rows: int) -> None:
        super().__init__(f"it sorts at most {rows} rows")
        self.rows = rows


class _NoRedirects(HTTPRedirectHandler):
    def redirect_request(self, *_: Any) -> None:
        return None


class _Wrapper(SPARQLWrapper):
    """Leaves every redirect and refusal to the caller, since a POST that urllib redirects loses its query."""

    def _query(self) -> tuple[Any, str]:
        return build_opener(_NoRedirects).open(self._createRequest(), timeout=self.timeout), self.returnFormat


class Client:
    def __init__(self, endpoint: str, contact: str | None) -> None:
        parts = _checked(endpoint)
        self.endpoint = endpoint
        self._address = parts._replace(query="", fragment="").geturl()
        self._parameters = parse_qsl(parts.query)
        self._has_contact = bool(contact)
        self._agent = user_agent(contact)
        self._has_answered = False

    def select(self, query: str) -> list[Row]:
        """Ask once. The rows may still be cut at the service's cap, which paging makes up for."""
        for _ in range(_MOST_REDIRECTS + 1):
            try:
                return self._answer(query)
            except HTTPError as error:
                with error:
                    if error.code >= HTTPStatus.BAD_REQUEST or not error.headers.get("Location"):
                        raise _refusal(error, has_contact=self._has_contact) from error
                    self._move(error.headers["Location"])
            except (OSError, HTTPException) as error:
                raise self._connection_failure(error) from error
        raise ServiceError(f"it redirects more than {_MOST_REDIRECTS} times")

    def _answer(self, query: str) -> list[Row]:
        with closing(self._wrapper(query).query().response) as response:
            self._has_answered = True
            if response.status == HTTPStatus.PARTIAL_CONTENT or response.headers.get("X-SQL-State"):
                raise TooSlowError("it ran out of time and sent part of the answer")
            return _rows(_body(response))

    def _move(self, location: str) -> None:
        """Ask at another address from now on."""
        try:
            parts = _checked(urljoin(self._address, location))
        except (InputError, ValueError) as error:
            raise ServiceError(
                f"it redirects to {location[:_QUOTED_LENGTH]!r}, which is no endpoint"
            ) from error
        if parts.scheme == "http" and self._address.startswith("https:"):
            raise ServiceError("it redirects from https to http; give the new address with --endpoint")
        self._address = parts._replace(query="", fragment="").geturl()
        given = [(name, value) for name, value in parse_qsl(parts.query) if name != "query"]
        self._parameters = given or self._parameters

    def _wrapper(self, query: str) -> SPARQLWrapper:
        wrapper = _Wrapper(self._address, returnFormat=JSON, agent=self._agent)
        for name, value in self._parameters:
            wrapper.addParameter(name, value)
        wrapper.setOnlyConneg(True)
        wrapper.setTimeout(max(limit("harvest_timeout_seconds"), 1))
        wrapper.setMethod(GET if len(query) < _LONGEST_GET else POST)
        wrapper.setQuery(query)
        return wrapper

    def _connection_failure(self, error: Exception) -> ServiceError:
        cause = error.reason if isinstance(error, URLError) else error
        if isinstance(cause, TimeoutError):
            return TooSlowError("no answer within the limit harvest_timeout_seconds")
        # An address that has never answered is wrong rather than busy.
        if not self._has_answered and isinstance(cause, ConnectionRefusedError | socket.gaierror):
            return ServiceError(f"it cannot be reached: {cause.strerror}")
        return TransientError(f"the connection failed: {cause}")


def _checked(endpoint: str) -> SplitResult:
    try:
        parts = urlsplit(endpoint)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if not usable or not endpoint.isascii() or re.search(r"[\s\x00-\x1f]", endpoint):
        raise InputError(f"the endpoint {endpoint!r} must be an http or https URL")
    if parts.username:
        raise InputError("the endpoint must not hold a user name or password")
    return parts


def _body(response: Any) -> bytes:
    deadline = time.monotonic() + max(limit("harvest_timeout_seconds"), 1)
    body = bytearray()
    while block := response.read1(_BLOCK_BYTES):
        body += block
        if len(body) > limit("max_answer_bytes"):
            raise ServiceError("its answer is past the limit max_answer_bytes")
        if time.monotonic() > deadline:
            raise TimeoutError
    return bytes(body)


def _rows(body: bytes) -> list[Row]:
    try:
        bindings = json.loads(body, strict=False)["results"]["bindings"]
        if not isinstance(bindings, list):
            raise TypeError
        return [{name: str(term["value"]) for name, term in row.items()} for row in bindings]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        if body.lstrip()[:1] == b"<":
            raise TransientError("it sent a web page or XML, not SPARQL results in JSON") from error
        # Wikidata ends an answer that ran out of time with a stack trace.
        if _TOO_MUCH.search(body[-_TRACE_BYTES:].decode(errors="replace")):
            raise TooSlowError("its answer is broken JSON") from error
        raise TransientError("its answer is broken JSON") from error


def _refusal(error: HTTPError, *, has_contact: bool) -> ServiceError:
    said = _explanation(error)
    message = f"HTTP {error.code} {error.reason}"
    if said:
        message += f": {said[:_QUOTED_LENGTH]}"
    if cap := _SORT_CAP.search(said):
        return SortCapError(int(cap[1]))
    retry_after = error.headers.get("Retry-After")
    # QLever gives a time-out the status of throttling.
    is_too_much = not retry_after and _TOO_MUCH.search(said)
    if is_too_much or error.code in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.GATEWAY_TIMEOUT):
        return TooSlowError(message)
    if error.code == HTTPStatus.TOO_MANY_REQUESTS:
        usual_wait = _THROTTLED_PAUSES * limit("harvest_pause_milliseconds") // 1000
        return TransientError(message, retry_after or str(usual_wait))
    if error.code >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return TransientError(message, retry_after)
    if error.code == HTTPStatus.FORBIDDEN and not has_contact:
        return ServiceError(f"{message}; the service may want --contact")
    return ServiceError(message)


def _explanation(error: HTTPError) -> str:
    """Return what the service said, as one line of plain text."""
    try:
        text = error.read(_LONGEST_REFUSAL).decode(errors="replace")
    except (OSError, HTTPException):
        return ""
    if said := _QLEVER_EXCEPTION.search(text):
        text = said[1]
    elif text.lstrip().startswith("<"):
        text = unescape(_MARKUP.sub(" ", text))
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())
