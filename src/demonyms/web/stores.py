"""Reaching the operator's own triple store."""

import os
from typing import Any
from urllib.parse import urlsplit

import requests
from requests.auth import HTTPBasicAuth, HTTPDigestAuth

from demonyms.errors import InputError
from demonyms.sources.retrying import user_agent
from demonyms.text import is_absolute_uri


def graph_name(base_uri: str, graph: str | None) -> str:
    """Return the name of the vocabulary's graph in a store."""
    if graph and not is_absolute_uri(graph):
        raise InputError(f"the graph's name {graph!r} must be a URI")
    return graph or base_uri


def checked_url(url: str, option: str) -> str:
    if not _is_web_url(url):
        raise InputError(f"{option} must be a URL that starts with http:// or https://")
    if urlsplit(url).username:
        raise InputError(
            f"{option} must hold no password; set DEMONYMS_STORE_USER and DEMONYMS_STORE_PASSWORD"
        )
    return url


def checked_public_url(url: str | None) -> str | None:
    """Return the value of `--public-url`, with a final slash."""
    return checked_url(url, "--public-url").removesuffix("/") + "/" if url else None


def _is_web_url(url: str) -> bool:
    try:
        parts = urlsplit(url)
        has_address = bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
    return has_address and parts.scheme in ("http", "https") and is_absolute_uri(url)


def store_session() -> requests.Session:
    """Return a session that signs in, if the store asks it to, with the account in the environment."""
    session = requests.Session()
    session.headers["User-Agent"] = user_agent(None)
    if user := os.environ.get("DEMONYMS_STORE_USER"):
        session.auth = _AsChallenged(user, os.environ.get("DEMONYMS_STORE_PASSWORD", ""))
    return session


class _AsChallenged(HTTPDigestAuth):
    """Digest authentication, which Virtuoso wants, or Basic if that is all that the store offers."""

    _basic = False

    def __call__(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        if self._basic:
            return self._signed(request)
        request.register_hook("response", self._try_basic)  # type: ignore[no-untyped-call]
        return super().__call__(request)  # type: ignore[no-any-return, no-untyped-call]

    def _signed(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        return HTTPBasicAuth(str(self.username).encode(), str(self.password).encode())(request)  # type: ignore[no-any-return]

    def _try_basic(self, response: requests.Response, **options: Any) -> requests.Response:
        challenge = response.headers.get("www-authenticate", "").lower()
        if response.status_code != 401 or "basic" not in challenge or "digest" in challenge:
            return response
        self._basic = True
        response.close()
        return response.connection.send(self._signed(response.request.copy()), **options)
