import shutil
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import requests

from tests.rdf.listener import never_called
from tests.servers import BASE

COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"
PRODUCT = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
ENDLESS = f"SELECT (COUNT(*) AS ?n) {PRODUCT}"


def ask(server, query, accept=None, **others):
    return server.request("POST", "sparql", accept, data={"query": query, **others})


def count(server):
    response = ask(server, COUNT)
    assert response.status_code == 200, response.text
    return int(response.json()["results"]["bindings"][0]["n"]["value"])


def test_the_three_ways_to_ask(tiny_server):
    query = 'ASK { ?concept dem:singularNoun "Français"@fr }'
    direct = {"Content-Type": "application/sparql-query; charset=utf-8"}
    for response in (
        tiny_server.get("sparql", params={"query": query}),
        ask(tiny_server, query),
        tiny_server.request("POST", "our/words/sparql", data=query.encode(), headers=direct),
    ):
        assert response.json()["boolean"] is True


def test_the_service_describes_itself(tiny_server):
    assert f"#endpoint> <{tiny_server.url}sparql>" in tiny_server.get("sparql", "application/n-triples").text


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * {{ SERVICE <{url}> {{ ?s ?p ?o }} }}",
        "ASK {{ FILTER EXISTS {{ service silent<{url}>{{}} }} }}",
        "SELECT * FROM <{url}> {{ ?s ?p ?o }}",
        "SELECT * from named<{url}> {{ ?s ?p ?o }}",
        "LOAD <{url}>",
        "DELETE WHERE {{ ?s ?p ?o }}",
    ],
)
def test_updates_and_fetching_are_refused(tiny_server, query):
    before = count(tiny_server)
    with never_called() as url:
        response = ask(tiny_server, query.format(url=url))
    assert response.status_code == 400
    assert "not allowed" in response.text
    assert count(tiny_server) == before


def test_keywords_may_be_names_and_texts(tiny_server):
    response = ask(
        tiny_server,
        'SELECT ?service ?from { BIND("civil service" AS ?service) BIND("from" AS ?from) }',
        "text/csv",
    )
    assert response.text.splitlines() == ["service,from", "civil service,from"]


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ({"data": {"update": "CLEAR ALL"}}, 400),
        ({"data": "CLEAR ALL", "headers": {"Content-Type": "application/sparql-update"}}, 400),
        ({"data": {"query": "SELEC"}}, 400),
        ({"data": {"query": ["ASK {}", "ASK {}"]}}, 400),
        ({"data": {"query": b"ASK {} #\xff"}}, 400),
        ({"data": {"query": "ASK " + "{" * 5_000}}, 400),
        ({"data": {"query": "ASK {}", "default-graph-uri": "urn:other"}}, 400),
        ({"data": {"query": "ASK {}"}, "accept": "image/png"}, 406),
        ({"data": {"query": "#" * 700_000}}, 413),
        ({"json": {"query": "ASK {}"}}, 415),
    ],
)
def test_wrong_requests(tiny_server, options, status):
    assert tiny_server.request("POST", "sparql", **options).status_code == status


@pytest.mark.slow
def test_a_query_that_takes_too_long_is_stopped(tiny):
    with tiny.serving(DEMONYMS_MAX_SPARQL_SECONDS="2") as server:
        response = ask(server, ENDLESS)
        assert (response.status_code, "max_sparql_seconds" in response.text) == (504, True)
        assert count(server) > 100


@pytest.fixture(scope="module")
def cramped_server(tiny):
    with tiny.serving(
        DEMONYMS_MAX_SPARQL_SECONDS="200",
        DEMONYMS_MAX_SPARQL_MEGABYTES="200",
        DEMONYMS_MAX_SPARQL_RESULT_BYTES="100000",
    ) as server:
        yield server


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "setting"),
    [
        (f"SELECT * {PRODUCT} ORDER BY ?l", "max_sparql_megabytes"),
        (f"SELECT * {PRODUCT}", "max_sparql_result_bytes"),
        (f"CONSTRUCT {{ [] ?b ?l }} {PRODUCT}", "max_sparql_result_bytes"),
    ],
)
def test_a_query_that_grows_too_big_is_stopped(cramped_server, query, setting):
    response = ask(cramped_server, query)
    assert (response.status_code, setting in response.text) == (422, True)
    assert count(cramped_server) > 100


@pytest.mark.slow
def test_runaway_queries_do_not_hold_up_others_nor_outlive_the_server(tiny):
    settings = {"DEMONYMS_MAX_SPARQL_SECONDS": "200", "DEMONYMS_SPARQL_WAIT_SECONDS": "200"}
    with ThreadPoolExecutor(8) as threads, tiny.serving(**settings) as server:
        expected = count(server)
        runaways = [threads.submit(ask, server, ENDLESS) for _ in range(8)]
        time.sleep(2)
        assert count(server) == expected
        assert server.get("concept/Q33").ok
        assert not any(runaway.done() for runaway in runaways)
        workers = server.children()
        server.process.kill()
        assert_ended(workers)


@pytest.mark.slow
def test_a_query_ends_when_its_client_leaves(cramped_server):
    count(cramped_server)
    workers = cramped_server.children()
    with pytest.raises(requests.Timeout):
        requests.get(f"{cramped_server.url}sparql", params={"query": ENDLESS}, timeout=2)
    assert_ended(workers)


def assert_ended(processes):
    def running(process):
        try:
            return process.status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    assert processes
    deadline = time.monotonic() + 20
    while any(map(running, processes)):
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.slow
def test_the_store_is_shared_and_survives_damage(tiny, tmp_path):
    cache = {"DEMONYMS_CACHE": str(tmp_path)}
    with ThreadPoolExecutor() as threads:

        def start_and_count(_):
            with tiny.serving(**cache) as server:
                return count(server)

        first, second = threads.map(start_and_count, range(2))
    assert first == second > 100
    (store,) = tmp_path.glob("served/*/store")
    made = (store / "CHECKSUM").stat().st_mtime_ns
    assert start_and_count(0) == first
    assert (store / "CHECKSUM").stat().st_mtime_ns == made
    for path in store.glob("*.sst"):
        path.write_bytes(bytes(20) + path.read_bytes()[20:])
    with tiny.serving(**cache) as server:
        assert count(server) == first
        assert (store / "CHECKSUM").stat().st_mtime_ns != made
        shutil.rmtree(tmp_path / "served")
        workers = server.children()
        for worker in workers:
            worker.kill()
        psutil.wait_procs(workers, 20)
        assert count(server) == first


@pytest.mark.slow
def test_a_cache_that_cannot_be_written_only_costs_time(tiny, tmp_path):
    (tmp_path / "file").touch()
    (scratch := tmp_path / "scratch").mkdir()
    with tiny.serving(DEMONYMS_CACHE=str(tmp_path / "file" / "cache"), TMPDIR=str(scratch)) as server:
        assert count(server) > 100
        assert list(scratch.iterdir())
    assert not list(scratch.iterdir())


@pytest.mark.parametrize(
    "opening",
    [
        f"SELECT (COUNT(*) AS ?n) FROM <{BASE}dataset>",
        f"select (COUNT(*) AS ?n)from<{BASE}> FROM # ours\n <dataset>",
        f"PREFIX our: <{BASE}> SELECT (COUNT(*) AS ?n) FROM our:dataset",
    ],
)
def test_from_may_name_our_own_graph(tiny_server, opening):
    response = tiny_server.get("sparql/", "text/csv", params={"query": opening + " { ?s ?p ?o }"})
    assert response.text.split() == ["n", str(count(tiny_server))]
    assert "FROM is not allowed" in ask(tiny_server, opening + " FROM <urn:other> { ?s ?p ?o }").text
