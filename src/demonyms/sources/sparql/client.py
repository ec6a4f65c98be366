"""One request to a SPARQL service: a whole answer, or an error that says what to do next."""

import json
import re
import socket
import time
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import SplitResult, parse_qsl, urlsplit

from SPARQLWrapper import GET, JSON, POST, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import EndPointInternalError, SPARQLWrapperException

from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.sources.retrying import TransientError, user_agent

Row = dict[str, str]
#: Longer queries do not fit in the address that every server takes.
_LONGEST_GET = 1500
_BLOCK_BYTES = 1 << 20
#: How much of the end of a broken answer is searched for its cause.
_TRACE_BYTES = 20_000
_TIMED_OUT = re.compile(r"S1TAT|S1T00|TimeoutException|timed out|estimated execution time", re.IGNORECASE)
_SORT_CAP = re.compile(r"SR353.*?Only (\d+)", re.DOTALL)


class TooSlowError(TransientError):
    """The service ran out of time. Less work may fit."""


class SortCapError(ServiceError):
    """Virtuoso sorts only so many rows."""

    def __init__(self, rows: int) -> None:
        super().__init__(f"it sorts at most {rows} rows")
        self.rows = rows


class Client:
    def __init__(self, endpoint: str, contact: str | None) -> None:
        parts = _checked(endpoint)
        self.endpoint = endpoint
        self._address = parts._replace(query="", fragment="").geturl()
        self._parameters = parse_qsl(parts.query)
        self._agent = user_agent(contact)
        self._has_answered = False

    def select(self, query: str) -> list[Row]:
        """Ask once. The rows may still be cut at the service's cap, which paging makes up for."""
        try:
            with closing(self._wrapper(query).query().response) as response:
                self._has_answered = True
                if response.status == HTTPStatus.PARTIAL_CONTENT or response.headers.get("X-SQL-State"):
                    raise TooSlowError("it ran out of time and sent part of the answer")
                return _rows(_body(response))
        except HTTPError as error:
            with error:
                raise _refusal(error) from error
        except SPARQLWrapperException as error:
            raise _query_failure(error) from error
        except (OSError, HTTPException) as error:
            raise self._connection_failure(error) from error

    def _wrapper(self, query: str) -> SPARQLWrapper:
        wrapper = SPARQLWrapper(self._address, returnFormat=JSON, agent=self._agent)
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
        if _TIMED_OUT.search(body[-_TRACE_BYTES:].decode(errors="replace")):
            raise TooSlowError("its answer is broken JSON") from error
        raise TransientError("its answer is broken JSON") from error


def _refusal(error: HTTPError) -> ServiceError:
    message = f"HTTP {error.code} {error.reason}"
    if error.code in (HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.GATEWAY_TIMEOUT):
        return TooSlowError(message)
    if error.code == HTTPStatus.TOO_MANY_REQUESTS or error.code >= HTTPStatus.INTERNAL_SERVER_ERROR:
        return TransientError(message, error.headers.get("Retry-After"))
    if error.code == HTTPStatus.FORBIDDEN:
        return ServiceError(f"{message}; the service may want --contact")
    return ServiceError(message)


def _query_failure(error: SPARQLWrapperException) -> ServiceError:
    if not isinstance(error, EndPointInternalError):
        return ServiceError(f"it refused the query ({type(error).__name__}){_explanation(error)}")
    if cap := _SORT_CAP.search(str(error)):
        return SortCapError(int(cap[1]))
    message = f"HTTP 500{_explanation(error)}"
    return TooSlowError(message) if _TIMED_OUT.search(str(error)) else TransientError(message)


def _explanation(error: SPARQLWrapperException) -> str:
    """Return the first line of what the service said, which SPARQLWrapper quotes as bytes."""
    said = re.search(r"Response:\s*b?['\"]?(.{1,160}?)(?:\\n|['\"]?$|(?<=.{160}))", str(error), re.DOTALL)
    return f": {said[1]}" if said and "<" not in said[1] else ""
