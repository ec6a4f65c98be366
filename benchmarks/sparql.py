"""The latency of /sparql on the example queries, beside `oxigraph serve-read-only` on the same store."""

import shutil
import socket
import statistics
import subprocess
import sysconfig
import time
from http.client import HTTPConnection

from benchmarks.serving import serving
from demonyms import Vocabulary
from demonyms.rdf.sparql import examples
from demonyms.web.artifacts import STORE, ArtifactCache

ROUNDS = 25
HEADERS = {
    "Content-Type": "application/sparql-query",
    "Accept": "application/sparql-results+json, text/turtle",
}


def seconds(port: int, path: str, query: str) -> float:
    """Time one query on a new connection, as SPARQLWrapper and curl make it."""
    start, connection = time.perf_counter(), HTTPConnection("127.0.0.1", port, timeout=600)
    connection.request("POST", path, query.encode(), HEADERS)
    response = connection.getresponse()
    body = response.read()
    elapsed = time.perf_counter() - start
    connection.close()
    assert response.status == 200, body
    return elapsed


def run() -> None:
    program = shutil.which("oxigraph", path=sysconfig.get_path("scripts")) or "oxigraph"
    vocabulary = Vocabulary()
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with serving() as server:
        seconds(server.port, "/sparql", "ASK {}")  # Waits until the store is made.
        store = ArtifactCache(vocabulary).folder / STORE
        command = [program, "serve-read-only", "--location", str(store), "--bind", f"127.0.0.1:{port}"]
        with subprocess.Popen(command, stderr=subprocess.PIPE) as oxigraph:
            try:
                oxigraph.stderr.readline()  # It says that it is listening.
                queries = {name: example.text for name, example in examples(vocabulary.base_uri).items()}
                compare(queries, server.port, port)
            finally:
                oxigraph.kill()


def compare(queries: dict[str, str], our_port: int, their_port: int) -> None:
    print(f"/sparql, median of {ROUNDS} in ms, beside oxigraph serve-read-only")
    medians = []
    for name, query in queries.items():
        pairs = [
            (seconds(our_port, "/sparql", query), seconds(their_port, "/query", query)) for _ in range(ROUNDS)
        ]
        ours, theirs = (1000 * statistics.median(times) for times in zip(*pairs, strict=True))
        medians.append((ours, theirs))
        print(f"  {name:<20} {ours:8.2f} {theirs:8.2f} {ours / theirs:6.2f} times as long")
    ours, theirs = map(sum, zip(*medians, strict=True))
    print(f"  {'all together':<20} {ours:8.2f} {theirs:8.2f} {ours / theirs:6.2f} times as long")
