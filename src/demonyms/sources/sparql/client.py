"""One request to a SPARQL service: a whole answer, or an error that says what to do next."""

import json
import re
import socket
import time
from contextlib import closing
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import parse_qsl, urlsplit

from SPARQLWrapper import GET, JSON, POST, SPARQLWrapper
from SPARQLWrapper.SPARQLExceptions import EndPointInternalError, SPARQLWrapperException

from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.sources.retrying import TransientError, user_agent

Row = dict[str, str]
#: Longer queries do not fit in the address that every server takes.
_LONGEST_GET = 1500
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
        try:
            parts = urlsplit(endpoint)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable or not endpoint.isascii() or re.search(r"[\s\x00-\x1f]", endpoint):
            raise InputError(f"the endpoint {endpoint!r} must be an http or https URL")
        if parts.username:
            raise InputError("the endpoint must not hold a user name or password")
        self.endpoint = endpoint
        self._address = parts._replace(query="", fragment="").geturl()
        self._parameters = parse_qsl(parts.query)
        self._agent = user_agent(contact)
        self._has_answered = False

    def select(self, query: str) -> list[Row]:
        """Ask once. The rows may still be cut at the service's cap, which paging makes up for."""
        wrapper = SPARQLWrapper(self._address, returnFormat=JSON, agent=self._agent)
        for name, value in self._parameters:
            wrapper.addParameter(name, value)
        wrapper.setOnlyConneg(True)
        wrapper.setTimeout(max(limit("harvest_timeout_seconds"), 1))
        wrapper.setMethod(GET if len(query) < _LONGEST_GET else POST)
        wrapper.setQuery(query)
        try:
            with closing(wrapper.query().response) as response:
                self._has_answered = True
                if response.status == 206 or response.headers.get("X-SQL-State"):
                    raise TooSlowError("it ran out of time and sent part of the answer")
                return _rows(_body(response))
        except HTTPError as error:
            with error:
                raise _refusal(error) from error
        except EndPointInternalError as error:
            if cap := _SORT_CAP.search(str(error)):
                raise SortCapError(int(cap[1])) from error
            kind = TooSlowError if _TIMED_OUT.search(str(error)) else TransientError
            raise kind(f"HTTP 500{_explanation(error)}") from error
        except SPARQLWrapperException as error:
            raise ServiceError(
                f"it refused the query ({type(error).__name__}){_explanation(error)}"
            ) from error
        except (OSError, HTTPException) as error:
            cause = error.reason if isinstance(error, URLError) else error
            if isinstance(cause, TimeoutError):
                raise TooSlowError("no answer within the limit harvest_timeout_seconds") from error
            # An address that has never answered is wrong rather than busy.
            if not self._has_answered and isinstance(cause, ConnectionRefusedError | socket.gaierror):
                raise ServiceError(f"it cannot be reached: {cause.strerror}") from error
            raise TransientError(f"the connection failed: {cause}") from error


def _body(response: Any) -> bytes:
    deadline = time.monotonic() + max(limit("harvest_timeout_seconds"), 1)
    body = bytearray()
    while block := response.read1(1 << 20):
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
        kind = TooSlowError if _TIMED_OUT.search(body[-20_000:].decode(errors="replace")) else TransientError
        raise kind("its answer is broken JSON") from error


def _refusal(error: HTTPError) -> ServiceError:
    message = f"HTTP {error.code} {error.reason}"
    if error.code in (408, 504):
        return TooSlowError(message)
    if error.code == 429 or error.code >= 500:
        return TransientError(message, error.headers.get("Retry-After"))
    return ServiceError(message + ("; the service may want --contact" if error.code == 403 else ""))


def _explanation(error: SPARQLWrapperException) -> str:
    """Return the first line of what the service said, which SPARQLWrapper quotes as bytes."""
    said = re.search(r"Response:\s*b?['\"]?(.{1,160}?)(?:\\n|['\"]?$|(?<=.{160}))", str(error), re.DOTALL)
    return f": {said[1]}" if said and "<" not in said[1] else ""
