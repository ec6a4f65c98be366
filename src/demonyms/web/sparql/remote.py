"""Passing queries on to a triple store that holds the vocabulary."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import requests
from pyoxigraph import (
    Quad,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    parse,
    parse_query_results,
)

from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.rdf.sparql import Answer, run_query
from demonyms.rdf.terms import query_prefixes
from demonyms.web.sparql.checks import BoundedBuffer, refuse_extensions, refuse_keyword
from demonyms.web.stores import store_session

_GRAPH = re.compile("graph", re.IGNORECASE)
# Engines differ on when they read escapes, so with these two could see different queries.
_ESCAPED_ASCII = re.compile(r"\\(?:u00|U000000)[0-7]")
_RESULTS = "application/sparql-results+json"
#: With these headers, Virtuoso says that it stopped early.
_CUT_HEADERS = ("X-SPARQL-MaxRows", "X-SQL-State")
_BLOCK_BYTES = 1 << 16


class Remote:
    """Sends on only standard, read-only SPARQL about one graph, and returns only whole answers."""

    def __init__(self, endpoint: str, graph: str, base_uri: str) -> None:
        self._endpoint, self._graph, self._base = endpoint, graph, base_uri
        self._session = store_session()

    def ask(self, query: str) -> Answer:
        if _ESCAPED_ASCII.search(query):
            raise InputError("write ASCII characters as themselves, not as \\u escapes")
        query = re.sub(r"\r\n?", "\n", query)
        # Our own parser refuses updates, SERVICE and a vendor's pragmas, and tells the query's form.
        form = type(run_query(Store(), query, self._base))
        refuse_keyword(_GRAPH, query, self._base)
        refuse_extensions(query, self._base)
        query = self._with_prologue(query)
        if form is QueryTriples:
            return self._graph_of(query)
        answer = self._table_of(query)
        if form is QueryBoolean and isinstance(answer, QuerySolutions):
            # Some versions of Virtuoso say yes with a row, and no with none.
            holds = any(row[0] is not None and row[0].value == "1" for row in answer)
            return Store().query(f"ASK {{ FILTER ({str(holds).lower()}) }}")
        return answer

    def _with_prologue(self, query: str) -> str:
        """Declare our base and the usual prefixes, which the store does not know."""
        lines = [f"BASE <{self._base}>"]
        for name, uri in query_prefixes(self._base).items():
            if not re.search(rf"(?i:PREFIX)\s+{name}:", query):
                lines.append(f"PREFIX {name}: <{uri}>")
        return "\n".join([*lines, query])

    def _table_of(self, query: str) -> Answer:
        content = self._fetch(query, _RESULTS)
        with _readable():
            # Parsing is lazy, and a fault at the end must show before anything is answered.
            if isinstance(trial := parse_query_results(content, QueryResultsFormat.JSON), QuerySolutions):
                for _ in trial:
                    pass
            return parse_query_results(content, QueryResultsFormat.JSON)

    def _graph_of(self, query: str) -> Answer:
        content, store = self._fetch(query, "application/n-triples, text/turtle;q=0.5"), Store()
        with _readable():
            store.extend(Quad(*quad.triple) for quad in parse(content, RdfFormat.TURTLE, base_iri=self._base))
        # Virtuoso cuts a graph at its row cap without a sign, but does own up to cutting a table as long.
        self._fetch(f"SELECT (1 AS ?one) WHERE {{ ?s ?p ?o }} LIMIT {len(store) + 1}", _RESULTS)
        return store.query("CONSTRUCT WHERE { ?s ?p ?o }")

    def _fetch(self, query: str, accept: str) -> bytes:
        content = BoundedBuffer()
        try:
            with self._session.post(
                self._endpoint,
                data={"query": query, "default-graph-uri": self._graph},
                headers={"Accept": accept},
                timeout=limit("max_sparql_seconds") + 1,
                allow_redirects=False,
                stream=True,
            ) as response:
                _check_whole(response)
                for block in response.iter_content(_BLOCK_BYTES):
                    content.write(block)
        except requests.RequestException as error:
            raise ServiceError("the triple store cannot be reached, or broke off") from error
        return content.getvalue()


def _check_whole(response: requests.Response) -> None:
    if response.status_code == 206 or any(header in response.headers for header in _CUT_HEADERS):
        raise ServiceError("the triple store cut the result short at its own limit; use LIMIT")
    if response.status_code != 200:
        raise ServiceError(f"the triple store answered with status {response.status_code}")


@contextmanager
def _readable() -> Iterator[None]:
    try:
        yield
    except (SyntaxError, ValueError) as error:
        raise ServiceError("the triple store's answer cannot be read") from error
