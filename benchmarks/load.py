"""Fifty clients for thirty seconds on loopback, with runaway SPARQL queries mixed in."""

import json
import random
import statistics
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlencode

import psutil

from benchmarks.serving import Server, serving
from demonyms import Vocabulary
from demonyms.model import Concept

CLIENTS, RUNAWAY_CLIENTS, SECONDS = 50, 6, 30
#: One each for the limits of time, memory and result size.
RUNAWAYS = (
    "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f }",
    "SELECT * { ?a ?b ?c . ?d ?e ?f } ORDER BY ?c ?f",
    "SELECT * { ?a ?b ?c . ?d ?e ?f }",
)


def ordinary(concept: Concept) -> list[str]:
    word = concept.label
    return [
        f"/concept/{concept.id}",
        f"/concept/{concept.id}.ttl",
        "/lookup?" + urlencode({"q": word}),
        "/expand?" + urlencode({"q": f"{word} in art"}),
        "/complete?" + urlencode({"q": word[:4]}),
        "/rest/v1/search?" + urlencode({"query": f"{word[:5]}*"}),
        "/reconcile?" + urlencode({"queries": json.dumps({"q0": {"query": word}})}),
        "/sparql?" + urlencode({"query": f"SELECT ?label {{ <{concept.uri}> skos:prefLabel ?label }}"}),
    ]


def client(port: int, paths: list[str], seed: int, end: float) -> list[tuple[int, float]]:
    """Ask without pause until the end, and return each status and latency. No answer is status 0."""
    chance, outcomes = random.Random(seed), []
    with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        while (start := time.monotonic()) < end:
            try:
                connection.request("GET", chance.choice(paths), headers={"Accept-Encoding": "gzip"})
                response = connection.getresponse()
                response.read()
                status = response.status
            except (OSError, HTTPException):
                connection.close()
                status = 0
            outcomes.append((status, time.monotonic() - start))
    return outcomes


def megabytes(server: Server) -> tuple[float, float]:
    """Return the resident memory of the server, and of all its workers."""
    workers = 0
    for child in server.children():
        with suppress(psutil.Error):
            workers += child.memory_info().rss
    return psutil.Process(server.process.pid).memory_info().rss / 1e6, workers / 1e6


def run() -> None:
    paths = [path for concept in Vocabulary() for path in ordinary(concept)]
    runaways = ["/sparql?" + urlencode({"query": query}) for query in RUNAWAYS]
    with serving() as server, ThreadPoolExecutor(CLIENTS + RUNAWAY_CLIENTS) as threads:
        server.get("sparql", params={"query": "ASK {}"}).raise_for_status()  # Waits until the store is made.
        client(server.port, paths, 0, time.monotonic() + 3)
        end, memory = time.monotonic() + SECONDS, []
        usual = [threads.submit(client, server.port, paths, seed, end) for seed in range(1, CLIENTS + 1)]
        wild = [
            threads.submit(client, server.port, [runaways[n % 3]], n, end) for n in range(RUNAWAY_CLIENTS)
        ]
        while time.monotonic() < end:
            time.sleep(0.25)
            memory.append(megabytes(server))
        outcomes = [outcome for each in usual for outcome in each.result()]
        stopped = Counter(status for each in wild for status, _ in each.result())
        time.sleep(1)  # The last worker to be killed takes a moment to go.
        after = megabytes(server)
    cuts = statistics.quantiles((1000 * latency for _, latency in outcomes), n=100)
    own = [memory[(len(memory) - 1) * third // 3][0] for third in range(4)]
    print(f"load: {CLIENTS} clients for {SECONDS} s, and {RUNAWAY_CLIENTS} more that send runaway queries")
    print(f"  {len(outcomes):,} ordinary requests; {sum(status != 200 for status, _ in outcomes)} failed")
    print(f"  latency: median {cuts[49]:.0f} ms, 99th percentile {cuts[98]:.0f} ms")
    print(f"  runaway queries by status: {dict(sorted(stopped.items()))}")
    print(f"  server, at the start and by thirds: {', '.join(f'{size:.0f}' for size in own)} MB")
    print(
        f"  workers' memory: at most {max(size for _, size in memory):.0f} MB, {after[1]:.0f} MB afterwards"
    )
