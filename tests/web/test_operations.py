import re
import time
from xml.etree import ElementTree

import pytest
from filelock import FileLock

from demonyms.web import crawlers
from tests.servers import BASE

pytestmark = pytest.mark.slow


def locations(sitemap):
    return [each.text for each in ElementTree.fromstring(sitemap).findall("*/{*}loc")]


def wait_for(server, state):
    deadline = time.monotonic() + 120
    while server.get("health").json()["sparql"] != state:
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_health_says_when_sparql_is_ready(tiny, tmp_path):
    with tiny.serving(DEMONYMS_CACHE=str(tmp_path)) as server:
        wait_for(server, "ready")
    (lock,) = tmp_path.glob("served/*/store.lock")
    with FileLock(lock) as held, tiny.serving(DEMONYMS_CACHE=str(tmp_path)) as server:
        health = server.get("health")
        assert (health.status_code, health.json()["sparql"]) == (200, "loading")
        assert server.get("health/ready").status_code == 503
        held.release()
        wait_for(server, "ready")
        assert server.get("health/ready").json()["status"] == "ok"


def test_health_says_when_the_triple_store_does_not_answer(tiny, tiny_server):
    with tiny.serving("--store", f"{tiny_server.url}nothing") as server:
        assert server.get("health").json()["sparql"] == "failed"
    with tiny.serving("--store", f"{tiny_server.url}sparql") as server:
        assert server.get("health/ready").json()["sparql"] == "ready"


def test_the_log_has_times_and_durations(tiny):
    with tiny.serving("--log") as server:
        server.get("concept/%0aQ0?q=1")
        line = server.process.stdout.readline()
    request = re.escape('127.0.0.1 "GET /concept/%0AQ0?q=1 HTTP/1.1" 404')
    assert re.fullmatch(rf"\d{{4}}-\d\d-\d\dT[\d:.]{{12}}Z INFO {request} [\d.]+ ms\n", line)


def test_the_sitemap_lists_pages_that_answer(tiny_server):
    assert f"Sitemap: {tiny_server.url}sitemap.xml" in tiny_server.get("robots.txt").text
    paths = [url.removeprefix(tiny_server.url) for url in locations(tiny_server.get("sitemap.xml").content)]
    assert {"", "alphabet", "concept/Q33", "place/Q33"} <= set(paths)
    assert "concept/withdrawn" not in paths
    assert {tiny_server.get(path, allow_redirects=False).status_code for path in paths} == {200}
    assert tiny_server.get("sitemap-1.xml").status_code == 404


def test_a_long_sitemap_comes_in_parts():
    files = crawlers.sitemaps("https://example.org/a&b/", [str(number) for number in range(50_001)])
    parts = [url.removeprefix("https://example.org/a&b/") for url in locations(files["sitemap.xml"])]
    assert [len(locations(files[part])) for part in parts] == [50_000, 1]


def test_the_dataset_gives_the_public_address(tiny):
    public = "https://library.example/words/"
    with tiny.serving("--public-url", public) as server:
        described = server.get("dataset.nt").text
        assert "Disallow: /words/sparql" in server.get("robots.txt").text
    assert f"<{BASE}dataset> <http://rdfs.org/ns/void#sparqlEndpoint> <{public}sparql>" in described
    assert f"<{public}dumps/demonyms.ttl>" in described
    assert f"{BASE}dumps/" not in described and f"{BASE}sparql" not in described
