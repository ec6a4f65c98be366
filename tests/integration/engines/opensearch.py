"""An OpenSearch server, with ICU analysis."""

import json
from contextlib import contextmanager
from uuid import uuid4

from tests.integration.engines import java

FIELDS = ["title", "author", "subjects"]
#: OpenSearch sets aside room for as many rows as are asked for, which takes longer than most searches.
_FIRST_ROWS, _EVERY_ROW = 50, 10_000
_BATCH = 200
_ICU = {"tokenizer": "icu_tokenizer", "filter": ["icu_folding"]}
#: A catalogue that knows nothing of demonyms.
PLAIN = {
    "settings": {"analysis": {"analyzer": {"icu": _ICU}}},
    "mappings": {"properties": {field: {"type": "text", "analyzer": "icu"} for field in FIELDS}},
}


@contextmanager
def running(flags=java.QUICK_START):
    files = {"config/opensearch.yml": ""}
    with java.running("opensearch", "OpenSearchServer", flags, files) as (port, home):
        yield OpenSearch(port, home)


def _lines(values):
    return "".join(json.dumps(value) + "\n" for value in values).encode()


class OpenSearch(java.Client):
    def create(self, body=PLAIN):
        """Return a new, empty index."""
        name = uuid4().hex
        self.send("PUT", f"/{name}", body)
        return SearchIndex(self, name)


class SearchIndex:
    def __init__(self, server, name):
        self.server, self.name = server, name

    def send(self, method, path, body=None):
        return self.server.send(method, f"/{self.name}{path}", body)

    def bulk(self, lines):
        answer = self.send("POST", "/_bulk?refresh=true&filter_path=items.*.error", lines)
        if answer:
            raise java.EngineError(str(answer["items"][:3]))

    def index(self, records):
        """Add records. Each is a title, or a dict of fields. A record's id is its place in the list."""
        lines = []
        for number, record in enumerate(records):
            fields = {"title": record} if isinstance(record, str) else record
            lines += [{"index": {"_id": str(number)}}, fields | {"number": number}]
        self.bulk(_lines(lines))

    def search(self, body):
        """Return the numbers of the records that a request finds, best first."""
        (found,) = self.search_each([body])
        if isinstance(found, java.EngineError):
            raise found
        return found

    def search_each(self, bodies):
        """Yield each request's numbers, or else its error."""
        for start in range(0, len(bodies), _BATCH):
            batch = bodies[start : start + _BATCH]
            for body, found in zip(batch, self._search_batch(batch, _FIRST_ROWS), strict=True):
                if isinstance(found, list) and len(found) == _FIRST_ROWS:
                    yield from self._search_batch([body], _EVERY_ROW)
                else:
                    yield found

    def _search_batch(self, bodies, size):
        only_numbers = {"size": size, "stored_fields": "_none_", "docvalue_fields": ["number"]}
        path = "/_msearch?filter_path=responses.status,responses.error,responses.hits.hits.fields"
        lines = [line for body in bodies for line in ({}, only_numbers | body)]
        for answer in self.send("POST", path, _lines(lines))["responses"]:
            if "error" in answer:
                yield java.EngineError(str(answer["error"])[:500])
            else:
                yield [hit["fields"]["number"][0] for hit in answer.get("hits", {}).get("hits", [])]
