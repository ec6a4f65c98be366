"""A published site on real hosts: Apache with our rules, and one that cannot negotiate."""

import os
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler
from pathlib import Path

import pytest
import requests
from rdflib import SKOS, Graph, Literal, URIRef

from tests.conftest import need_program
from tests.servers import BASE
from tests.small import serving

pytestmark = pytest.mark.slow

FINNS = (URIRef(f"{BASE}concept/Q33"), SKOS.prefLabel, Literal("Finns", lang="en"))
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8"
PAGE, TURTLE, JSON_LD = "text/html", "text/turtle", "application/ld+json"
_CONFIGURATION = """
ServerName 127.0.0.1
Listen 127.0.0.1:{port}
PidFile {root}/pid
ErrorLog /dev/stderr
TypesConfig /dev/null
AddType text/html .html
DocumentRoot {root}/htdocs
<Directory {root}/htdocs>
AllowOverride FileInfo
</Directory>
"""


@contextmanager
def apache(root):
    program = need_program("apache2", "apache2")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    names = ("mpm_event", "authz_core", "dir", "mime", "headers", "rewrite")
    lines = [f"LoadModule {name}_module /usr/lib/apache2/modules/mod_{name}.so" for name in names]
    if os.geteuid() == 0:
        lines += ["User nobody", "Group nogroup"]
    (root / "conf").write_text("\n".join(lines) + _CONFIGURATION.format(root=root, port=port))
    command = [program, "-d", root, "-f", root / "conf", "-D", "FOREGROUND"]
    # Apache signals its whole process group when it stops.
    with subprocess.Popen(command, start_new_session=True) as process:
        try:
            while not _is_listening(port):
                assert process.poll() is None
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}/"
        finally:
            process.terminate()


def _is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@pytest.fixture(scope="module")
def hosts(tiny):
    """The address of a site on a plain file host, of the same on Apache, and of redirects to the first."""
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        root.chmod(0o755)  # Apache does not read as root.
        htdocs = root / "htdocs"
        with serving(partial(SimpleHTTPRequestHandler, directory=htdocs)) as files:
            plain = f"{files}/our%20site/"
            result = tiny.run("publish", htdocs / "our site", "--compact", "--public-url", plain)
            assert result.returncode == 0, result.stderr
            assert tiny.run("publish", htdocs / "both").returncode == 0
            (htdocs / "ids").mkdir()
            (htdocs / "ids/.htaccess").write_bytes((htdocs / "our site/w3id.htaccess").read_bytes())
            with apache(root) as url:
                yield {
                    "plain": plain,
                    "own": f"{url}our%20site/",
                    "w3id": f"{url}ids/",
                    "both": f"{url}both/",
                }


def kind(url, accept):
    response = requests.get(url, headers={"Accept": accept}, timeout=60)
    assert response.ok, response.url
    return response.headers["content-type"].partition(";")[0]


def test_a_host_that_cannot_negotiate_gives_the_rdf_inside_the_page(hosts):
    assert FINNS in Graph().parse(f"{hosts['plain']}concept/Q33", format="json-ld")


@pytest.mark.parametrize("host", ["own", "w3id", "both"])
def test_rdflib_and_a_browser_each_get_their_own_kind(hosts, host):
    uri = f"{hosts[host]}concept/Q33"
    for syntax in (None, "turtle", "json-ld"):
        assert FINNS in Graph().parse(uri, format=syntax)
    assert "<h1>" in requests.get(uri, headers={"Accept": BROWSER}, timeout=60).text
    first = requests.get(uri, headers={"Accept": TURTLE}, allow_redirects=False, timeout=60)
    assert (first.status_code, first.headers["vary"]) == (303, "Accept")
    assert first.headers["access-control-allow-origin"] == "*"


@pytest.mark.parametrize("host", ["own", "w3id"])
@pytest.mark.parametrize(
    "path", ["", "dataset", "place/Q33", "scheme/demonyms", "ontology/", "ontology/place", "shapes/"]
)
def test_every_kind_of_uri_is_negotiated(hosts, host, path):
    assert [kind(hosts[host] + path, accept) for accept in (BROWSER, TURTLE)] == [PAGE, TURTLE]


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("*/*", PAGE),
        ("text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", PAGE),
        ("text/html, text/turtle", PAGE),
        ("text/turtle;q=0.5, text/html", PAGE),
        ("text/turtle;q=0, */*", PAGE),
        ("text/html;q=0.2, text/turtle;q=0.6", TURTLE),
        ("text/html;q=0, */*", TURTLE),
        ("application/rdf+xml, */*;q=0.1", TURTLE),
        ("text/turtle;q=0.9, application/ld+json;q=1.0", JSON_LD),
        ("application/*", JSON_LD),
    ],
)
def test_weights(hosts, accept, expected):
    assert kind(f"{hosts['both']}concept/Q33", accept) == expected


@pytest.mark.parametrize("host", ["own", "w3id"])
def test_a_file_is_given_whatever_is_asked_for(hosts, host):
    assert kind(f"{hosts[host]}concept/Q33.ttl", BROWSER) == TURTLE
    assert kind(f"{hosts[host]}concept/Q33/index.html", TURTLE) == PAGE
    dump = requests.get(f"{hosts[host]}dumps/demonyms.ttl.gz", timeout=60)
    assert dump.content.startswith(b"\x1f\x8b") and "turtle" not in dump.headers.get("content-type", "")
