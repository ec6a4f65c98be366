"""Loading the vocabulary into a triple store, by the SPARQL 1.1 Graph Store HTTP Protocol."""

import io
from collections.abc import Callable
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


def publish_graph(
    vocabulary: Vocabulary,
    store: str,
    *,
    graph: str | None = None,
    profile: str = "full",
    batch: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> int:
    """Replace one graph with the vocabulary and its ontology, and return the number of triples sent.

    It goes in one request, which a store can apply whole or not at all, or else `batch` triples at a time.
    """
    base = vocabulary.base_uri
    url, graph = checked_url(store, "--store"), graph_name(base, graph)
    statements = chain(ontology(base), triples(describe_all(vocabulary, profile), base))
    sent = 0
    with store_session() as session:
        # This settles how to sign in, and shows a wrong address, before anything big is made or sent.
        _request(session, "GET", url, f"{graph}#probe")
        for first in statements:
            count, body = _turtle(chain([first], islice(statements, batch and batch - 1)), base)
            progress(f"sending {count:,} triples ({len(body) / 1e6:.1f} MB)")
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


def _turtle(statements: "chain[Triple]", base: str) -> tuple[int, bytes]:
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
        advice = "; if the upload is too big for it, use --batch" if status in (413, 500) else ""
        raise ServiceError(f"{url} answered with status {status}: {said}{advice}")
