"""The process that runs queries, one at a time.

It reads a line of JSON for each. It answers with a line of status, media type and length, then the body.
"""

import json
import re
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from pyoxigraph import QueryResultsFormat, QueryTriples, Store

from demonyms.errors import InputError, ServiceError
from demonyms.limits import limit
from demonyms.rdf.dumps import write_triples
from demonyms.rdf.sparql import Answer, run_query, without_own_graph
from demonyms.web.children import enlist
from demonyms.web.sparql.checks import BoundedBuffer, TooBigError, refuse_keyword
from demonyms.web.sparql.formats import DAMAGED, GRAPH_FORMATS, TABLE_FORMATS

_TEXT = "text/plain"
_FROM = re.compile("from", re.IGNORECASE)
_MEGABYTE = 1 << 20
#: The alarm rings this long after the server should have ended a query, and takes no more than a C int.
_ALARM_GRACE_SECONDS = 5
_LONGEST_ALARM = 1 << 30


def _respond(ask: Callable[[str], Answer], job: dict[str, str], base_uri: str) -> tuple[int, str, bytes]:
    try:
        query = without_own_graph(job["query"], base_uri)
        refuse_keyword(_FROM, query, base_uri)
        return _serialized(ask(query), job, base_uri)
    except TooBigError as error:
        return 422, _TEXT, str(error).encode()
    except (InputError, RuntimeError, ValueError) as error:
        return 400, _TEXT, str(error).encode(errors="replace")
    except ServiceError as error:
        return 502, _TEXT, str(error).encode(errors="replace")


def _serialized(answer: Answer, job: dict[str, str], base_uri: str) -> tuple[int, str, bytes]:
    if isinstance(answer, QueryTriples):
        name, formats = job["graph"], GRAPH_FORMATS
    else:
        name, formats = job["table"], TABLE_FORMATS
    if not name:
        return 406, _TEXT, f"this result comes as {', '.join(formats.values())}".encode()
    stream = BoundedBuffer()
    if isinstance(answer, QueryTriples):
        write_triples(answer, stream, name, base_uri, "full")
    else:
        answer.serialize(stream, QueryResultsFormat.from_extension(name))
    return 200, formats[name], stream.getvalue()


def _bound_memory() -> None:
    with suppress(ImportError, ValueError, OSError):
        import resource

        most = limit("max_sparql_megabytes") * _MEGABYTE
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (most, most))


def _send(status: int, media_type: str, body: bytes) -> None:
    sys.stdout.buffer.write(f"{status} {media_type} {len(body)}\n".encode() + body)
    sys.stdout.buffer.flush()


def main() -> None:
    orders = enlist()
    base_uri = orders["base_uri"]
    # Should the server be gone, the alarm ends a runaway query by ending the process.
    alarm = getattr(signal, "alarm", lambda seconds: 0)
    try:
        if orders["endpoint"]:
            from demonyms.web.sparql.remote import Remote

            ask: Callable[[str], Answer] = Remote(orders["endpoint"], orders["graph"], base_uri).ask
        else:
            ask = partial(run_query, Store.read_only(orders["store"]), base_uri=base_uri)
        _bound_memory()
        _send(200, _TEXT, b"")  # Ready.
        for line in sys.stdin.buffer:
            alarm(min(limit("max_sparql_seconds") + _ALARM_GRACE_SECONDS, _LONGEST_ALARM))
            _send(*_respond(ask, json.loads(line), base_uri))
            alarm(0)
    except MemoryError:
        sys.exit(1)
    except (OSError, RuntimeError):
        with suppress(OSError):
            _send(DAMAGED, _TEXT, b"")


if __name__ == "__main__":
    main()
