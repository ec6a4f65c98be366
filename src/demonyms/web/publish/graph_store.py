"""Loading the vocabulary into a triple store, by the SPARQL 1.1 Graph Store HTTP Protocol."""

import io
from collections.abc import Callable, Iterable
from itertools import chain, islice

import requests
from pyoxigraph import Triple

from demonyms.errors import ServiceError
from demonyms.limits import limit
from demonyms.rdf.dumps import write_triples
from demonyms.rdf.graph import describe_all
from demonyms.rdf.triples import ontology, triples
from demonyms.vocabulary import Vocabulary
from demonyms.web.stores import checked_url, graph_name, store_session

#: Virtuoso 7 stalls on the whole vocabulary in one request.
USUAL_BATCH = 100_000


def publish_graph(
    vocabulary: Vocabulary,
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
    base = vocabulary.base_uri
    url, graph = checked_url(store, "--store"), graph_name(base, graph)
    statements = chain(ontology(base), triples(describe_all(vocabulary, profile), base))
    sent = 0
    with store_session() as session:
        # This settles how to sign in, and shows a wrong address, before anything big is made or sent.
        _request(session, "GET", url, f"{graph}#probe")
        more = batch - 1 if batch else None
        # All are made first, so that the graph is incomplete for the shortest time.
        bodies = [_turtle(chain([first], islice(statements, more)), base) for first in statements]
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


def _turtle(statements: Iterable[Triple], base: str) -> tuple[int, bytes]:
    count, stream = 0, io.BytesIO()
    write_triples((triple for triple in statements if (count := count + 1)), stream, "turtle", base, "full")
    return count, stream.getvalue()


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
    if status in (401, 403):
        raise ServiceError(
            f"{url} wants an account that may write: set DEMONYMS_STORE_USER and DEMONYMS_STORE_PASSWORD"
        )
    if not body and status in (400, 405):
        raise ServiceError(
            f"{url} does not speak the Graph Store Protocol; is it the store's query endpoint?"
        )
    if body and status not in (200, 201, 204):
        said = "".join(filter(str.isprintable, " ".join(response.text[:2_000].split())))[:200]
        advice = "; if the upload is too big for it, lower --batch" if status in (413, 500) else ""
        raise ServiceError(f"{url} answered with status {status}: {said}{advice}")
