import pytest
from pyoxigraph import BlankNode, NamedNode, RdfFormat, parse

from demonyms.rdf.syntaxes import PROFILES, SYNTAXES, dump_path
from tests.servers import BASE

pytestmark = pytest.mark.slow


def triples(response):
    assert response.status_code in (200, 301), response.text
    return {
        quad.triple
        for quad in parse(response.content, RdfFormat.from_media_type(response.headers["content-type"]))
    }


@pytest.mark.parametrize("root", ["", "demonyms/"])
@pytest.mark.parametrize(
    "path",
    [
        "concept/Q33",
        "place/Q33",
        "scheme/demonyms",
        "scheme/peoples",
        "source/model",
        "ontology/",
        "ontology/place",
        "dataset",
    ],
)
def test_each_resource_says_the_same_in_every_syntax(server, vocabulary, root, path):
    expected = triples(server.get(root + path, "text/turtle"))
    assert NamedNode(vocabulary.base_uri + path) in {triple.subject for triple in expected}
    for extension, media_type in SYNTAXES.values():
        negotiated = server.get(root + path, f"text/html;q=0.5, {media_type}")
        assert negotiated.headers["content-type"].startswith(media_type)
        assert "Accept" in negotiated.headers["vary"].split(", ")
        assert triples(negotiated) == expected
        assert server.get(f"{root}{path.rstrip('/')}.{extension}", "text/html").content == negotiated.content
    assert server.get(root + path, "text/html").text.lstrip().startswith("<!doctype html>")


def test_every_uri_of_ours_in_the_dump_resolves_and_is_described(tiny_server):
    dump = triples(tiny_server.get("dumps/demonyms-full.nt"))
    uris = {
        t.value for triple in dump for t in triple if isinstance(t, NamedNode) and t.value.startswith(BASE)
    }
    assert len(uris) > 50
    for uri in uris:
        response = tiny_server.get(
            uri.removeprefix("https://example.org/"), "text/turtle", allow_redirects=False
        )
        if "dumps/" not in uri and not uri.endswith("sparql"):
            assert NamedNode(uri) in {triple.subject for triple in triples(response)}
        assert response.ok, uri


@pytest.mark.parametrize("profile", PROFILES)
def test_a_dump_is_the_export(tiny, tiny_server, profile):
    exported = tiny.run("export", "turtle", "--profile", profile).stdout
    for encoding in ("gzip", "identity"):
        response = tiny_server.get(dump_path(profile, "turtle"), headers={"Accept-Encoding": encoding})
        assert response.text == exported
        assert response.headers.get("content-encoding", "identity") == encoding
    assert (
        tiny_server.get(
            dump_path(profile, "turtle"), headers={"If-None-Match": response.headers["etag"]}
        ).status_code
        == 304
    )


def test_a_merged_identifier_leads_to_its_successor(tiny_server):
    for path in ("concept/merged", "our/words/concept/merged.ttl", "place/merged"):
        response = tiny_server.get(path)
        assert [step.status_code for step in response.history] == [301]
        assert response.url == tiny_server.url + path.replace("merged", "Q33")
    assert "withdrawn, and will not be used again" in tiny_server.get("concept/withdrawn").text
    assert "owl:deprecated true" in tiny_server.get("concept/withdrawn.ttl").text


def test_etags_gzip_head_and_cors(server):
    page, turtle = server.get("concept/Q33"), server.get("concept/Q33", "text/turtle")
    assert page.headers["content-encoding"] == "gzip"
    assert page.headers["etag"] != turtle.headers["etag"]
    held = {"If-None-Match": f'"other", {page.headers["etag"]}'}
    assert server.get("concept/Q33", headers=held).status_code == 304
    assert server.get("concept/Q33", "text/turtle", headers=held).status_code == 200
    head = server.request("HEAD", "concept/Q33")
    assert (head.content, head.headers["etag"]) == (b"", page.headers["etag"])
    for response in (
        page,
        server.get("nothing"),
        server.request("OPTIONS", "sparql"),
        server.get("reconcile"),
    ):
        assert response.headers["access-control-allow-origin"] == "*"


def test_void_is_at_its_well_known_place(server):
    assert "void:Dataset" in server.get(".well-known/void", "text/turtle").text


@pytest.mark.parametrize(
    ("path", "accept", "status"),
    [
        ("concept/Q0", None, 404),
        ("concept/Q33.pdf", None, 404),
        ("concept/%00%ff%0d%0a", "text/html", 404),
        ("static/..%2fapp.py", None, 404),
        ("dumps/other.ttl", None, 404),
        ("concept/Q33", "image/png", 406),
        ("concept/Q33.ttl?profile=other", None, 400),
        ("concept/Q33/", None, 200),
        ("demonyms", None, 200),
    ],
)
def test_statuses(server, path, accept, status):
    assert server.get(path, accept).status_code == status


def test_a_people_has_no_place(server, vocabulary):
    people = next(vocabulary.concepts("peoples"))
    page = server.get(f"concept/{people.id}")
    assert page.ok and people.label in page.text
    assert 'class="map"' not in page.text
    assert 'class="map"' in server.get("concept/Q33").text
    assert server.get(f"place/{people.id}").status_code == 404


@pytest.mark.parametrize("accept", ["text/turtle", "text/html;q=0, */*", "application/*"])
def test_a_client_that_wants_no_page_gets_rdf(tiny_server, accept):
    for path, subject in (("concept/Q33", "concept/Q33"), ("", "dataset"), ("our/words/", "dataset")):
        assert NamedNode(BASE + subject) in {t.subject for t in triples(tiny_server.get(path, accept))}
    assert "Accept" in tiny_server.get("", "text/html").headers["vary"].split(", ")


def test_each_shape_is_at_its_uri(tiny, tiny_server):
    printed = tiny.run("validate", "--print-shapes").stdout
    subjects = {quad.subject for quad in parse(printed, RdfFormat.TURTLE)}
    shapes = {s for s in subjects if isinstance(s, NamedNode) and s.value.startswith(f"{BASE}shapes/")}
    assert len(shapes) > 10
    for shape in shapes:
        described = triples(tiny_server.get(shape.value.removeprefix(BASE).partition("#")[0], "text/turtle"))
        said_of = {triple.subject for triple in described}
        assert shape in said_of
        assert {triple.object for triple in described if isinstance(triple.object, BlankNode)} <= said_of
    assert "Give each its own URI" in tiny_server.get("shapes/scheme-is-concept", "text/html").text


@pytest.mark.parametrize("encoding", ["gzip", "identity"])
def test_a_dump_has_a_length_a_date_and_ranges(tiny_server, encoding):
    path, asked = "dumps/demonyms.nt", {"Accept-Encoding": encoding}
    head = tiny_server.request("HEAD", path, headers=asked).headers
    whole = tiny_server.get(path, headers=asked)
    assert int(head["content-length"]) == whole.raw.tell()
    assert (head["accept-ranges"], head["cache-control"]) == ("bytes", "public, max-age=3600")
    assert tiny_server.get(path, headers={"If-Modified-Since": head["last-modified"]}).status_code == 304
    piece = tiny_server.get(path, headers=asked | {"Range": "bytes=100-4999"})
    assert (piece.status_code, piece.content) == (206, whole.content[100:5000])
    for tag, status in ((piece.headers["etag"], 206), ('"earlier"', 200)):
        assert tiny_server.get(path, headers={"Range": "bytes=9-", "If-Range": tag}).status_code == status
    assert tiny_server.get(path, headers={"Range": "bytes=999999999-"}).status_code == 416
