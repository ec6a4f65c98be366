"""Loading the vocabulary into a triple store, by the SPARQL 1.1 Graph Store HTTP Protocol."""

import io
from collections.abc import Callable, Iterator
from http import HTTPStatus
from itertools import chain, islice

import requests
from pyoxigraph import Triple

from demonyms.curation.opening import VocabularyOrFolder, opened
from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.rdf.dumps import write_triples
from demonyms.rdf.graph import describe_all
from demonyms.rdf.metadata import cited_ontology
from demonyms.rdf.triples import triples
from demonyms.web.stores import checked_url, graph_name, store_session

#: Virtuoso 7 stalls on the whole vocabulary in one request.
USUAL_BATCH = 100_000
#: How much of a store's refusal is read, and how much is quoted.
_READ_CHARACTERS, _QUOTED_CHARACTERS = 2_000, 200


def publish_graph(
    vocabulary: VocabularyOrFolder,
    store: str,
    *,
    graph: str | None = None,
    profile: str = "full",
    batch: int = USUAL_BATCH,
    progress: Callable[[str], None] = lambda _: None,
) -> int:
    """Replace one graph with the vocabulary and its ontology, and return the number of triples sent.

    It goes `batch` triples at a time, or with 0 in one request, which some stores apply whole or not at all.
    """
    if batch < 0:
        raise InputError("the batch must be a number of triples, or 0 for all")
    vocabulary = opened(vocabulary)
    base = vocabulary.base_uri
    url, graph = checked_url(store, "--store"), graph_name(base, graph)
    statements = chain(cited_ontology(vocabulary), triples(describe_all(vocabulary, profile), base))
    sent = 0
    with store_session() as session:
        # This settles how to sign in, and shows a wrong address, before anything big is made or sent.
        _request(session, "GET", url, f"{graph}#probe")
        # All are made first, so that the graph is incomplete for the shortest time.
        bodies = list(_bodies(statements, batch, base))
        for number, (count, body) in enumerate(bodies, 1):
            progress(f"sending part {number} of {len(bodies)}")
            try:
                _request(session, "POST" if sent else "PUT", url, graph, body)
            except ServiceError as error:
                if sent:
                    raise ServiceError(
                        f"{error}; the graph now has only {sent:,} triples, so publish again"
                    ) from error
                raise
            sent += count
    return sent


def _bodies(statements: Iterator[Triple], batch: int, base: str) -> Iterator[tuple[int, bytes]]:
    """Yield each batch's number of triples, and its Turtle."""
    while part := list(islice(statements, batch or None)):
        stream = io.BytesIO()
        write_triples(part, stream, "turtle", base, "full")
        yield len(part), stream.getvalue()


def _request(session: requests.Session, method: str, url: str, graph: str, body: bytes | None = None) -> None:
    try:
        response = session.request(
            method,
            url,
            params={"graph": graph},
            data=body,
            headers={"Content-Type": "text/turtle"} if body else {"Accept": "text/turtle"},
            timeout=limit("store_timeout_seconds"),
            allow_redirects=False,
        )
    except requests.Timeout as error:
        raise ServiceError(f"{url} did not answer in time (limit store_timeout_seconds)") from error
    except requests.RequestException as error:
        raise ServiceError(f"{url} cannot be reached, or broke off") from error
    status = response.status_code
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        raise ServiceError(
            f"{url} wants an account that may write: set DEMONYMS_STORE_USER and DEMONYMS_STORE_PASSWORD"
        )
    if body:
        _check_upload(url, response)
    elif status in (HTTPStatus.BAD_REQUEST, HTTPStatus.METHOD_NOT_ALLOWED):
        raise ServiceError(
            f"{url} does not speak the Graph Store Protocol; is it the store's query endpoint?"
        )


def _check_upload(url: str, response: requests.Response) -> None:
    status = response.status_code
    if status in (HTTPStatus.OK, HTTPStatus.CREATED, HTTPStatus.NO_CONTENT):
        return
    one_line = " ".join(response.text[:_READ_CHARACTERS].split())
    said = "".join(filter(str.isprintable, one_line))[:_QUOTED_CHARACTERS]
    message = f"{url} answered with status {status}: {said}"
    if status in (HTTPStatus.REQUEST_ENTITY_TOO_LARGE, HTTPStatus.INTERNAL_SERVER_ERROR):
        message += "; if the upload is too big for it, lower --batch"
    raise ServiceError(message)
