import json

import pytest

from demonyms.curation.suggestions import read_suggestions
from tests.servers import MARKUP


@pytest.mark.slow
@pytest.mark.parametrize(
    ("path", "arguments"),
    [
        ("lookup?q=Georgians&lang=fr", ["lookup", "Georgians", "--lang", "fr"]),
        ("expand?q=Peruvian+poetry&into=es,fr", ["expand", "Peruvian poetry", "--into", "es,fr"]),
        ("expand?q=Inuit+art&peoples=true&explain=true", ["expand", "Inuit art", "--peoples", "--explain"]),
        (
            "classify?scheme=ddc&group=Suédois&in=Finland",
            ["classify", "ddc", "--group", "Suédois", "--in", "Finland"],
        ),
        ("classify?scheme=udc&parse=(=1:480)", ["classify", "udc", "--parse", "(=1:480)"]),
    ],
)
def test_a_route_answers_as_its_command_does(server, cli, path, arguments):
    result = cli(*arguments, "--json")
    assert result.status == 0
    assert server.get(path).json() == json.loads(result.out)


def test_expand_keeps_the_operators_of_a_search_box(server):
    rewritten = server.get("expand?q=peru+-chile&rewrite=lucene&operators=true").json()["lucene"]
    assert "Peruvian" in rewritten
    assert rewritten.endswith(" -chile")


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("expand", 400, "q: "),
        ("expand?q=Peru&lang=!", 400, "language tag"),
        ("expand?q=" + "a" * 10_001, 400, "max_query_length"),
        ("classify?scheme=ddc&group=Qwxz", 404, "Qwxz"),
        ("reconcile?queries={", 400, "JSON"),
        ("reconcile?queries=" + "[" * 5_000, 400, "JSON"),
        ("reconcile?callback=alert(1)", 400, "callback"),
        ('reconcile?extend={"ids":[],"properties":[{"id":"x"}]}', 400, "no property"),
        ("rest/v1/search?query=a&maxhits=-", 400, "maxhits"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_wrong_call_is_told_why(server, path, status, cause):
    response = server.get(path)
    assert (response.status_code, cause in response.json()["detail"]) == (status, True)


def test_the_api_page_lists_every_route(tiny_server):
    page = tiny_server.get("api").text
    assert "<h2><code>POST /tag</code></h2>" in page
    for path in tiny_server.get("openapi.json").json()["paths"]:
        assert f"{path}</code></h2>" in page


def reconcile(server, **query):
    return server.request("POST", "reconcile", data={"queries": json.dumps({"q": query})}).json()["q"][
        "result"
    ]


def test_only_a_word_with_one_reading_is_matched(server):
    def matched(**query):
        return [candidate["description"] for candidate in reconcile(server, **query) if candidate["match"]]

    assert matched(query="suomalaiset") == ["Finland · country"]
    assert len(reconcile(server, query="Georgians", limit=1)) == 1
    assert matched(query="Georgians", limit=1) == matched(query="Georgians", type="demonym") == []
    assert matched(query="Georgians", properties=[{"pid": "within", "v": "US"}]) == [
        "Georgia (United States) · subdivision"
    ]
    assert len(matched(query="Georgians", properties=[{"pid": "iso", "v": "GE"}])) == 1
    misspelt = reconcile(server, query="Liverpudlain")[0]
    assert (misspelt["name"], misspelt["match"]) == ("Liverpudlians", False)


def test_a_dated_word_finds_its_concept_and_is_never_shown(tiny_server):
    uri = tiny_server.get("lookup?q=Finlandian").json()[0]["uri"]
    for path in (
        "concept/Q33",
        "complete?q=Finlandian",
        "complete?q=Finl",
        "rest/v1/search?query=Finlandian",
        "rest/v1/search?query=Fin*",
        "rest/v1/demonyms/lookup?label=Finlandian",
        f"rest/v1/demonyms/label?uri={uri}",
        f"rest/v1/data?uri={uri}",
        'reconcile?queries={"q":{"query":"Finlandian"}}',
        'reconcile?extend={"ids":["Q33"],"properties":[{"id":"forms"}]}',
        "reconcile/suggest/entity?prefix=Finlandian",
        "reconcile/preview?id=Q33",
        "reconcile/flyout?id=Q33",
        "playground?text=Finnish",
    ):
        text = tiny_server.get(path).text
        assert ("Finns" in text, "Finlandian" in text) == (True, False), path
    assert tiny_server.get("complete?q=Finlandi").json() == []


def test_text_stays_text_in_every_page(tiny_server):
    for path, parameters in [
        ("search", {"q": f'"></title>{MARKUP}'}),
        ("playground", {"text": MARKUP}),
        ("playground", {"lang": MARKUP}),
        ("sparql", {"query": f'SELECT ("</textarea>{MARKUP}" AS ?x) {{}}', "format": "html"}),
        ("reconcile/preview", {"id": MARKUP}),
        ("reconcile/flyout", {"id": "odd"}),
        ("concept/odd", {}),
        ("place/odd", {}),
        ("alphabet/I", {}),
    ]:
        text = tiny_server.get(path, "text/html", params=parameters).text
        assert (MARKUP in text, "&lt;img src=x" in text) == (False, True), path
    page = tiny_server.get(
        "sparql", params={"query": "SELECT (<javascript:alert(1)> AS ?x) {}", "format": "html"}
    )
    assert "<td>javascript:" in page.text


@pytest.mark.slow
def test_suggestions_are_limited_and_wait_for_review(tiny, tiny_server, tmp_path):
    def send(server, text, headers=None, **others):
        data = {"concept": "Q33", "lang": "sv", "text": text, **others}
        return server.request("POST", "suggestions", data=data, headers=headers or {})

    assert send(tiny_server, "finne").status_code == 403
    assert '<form class="panel"' not in tiny_server.get("concept/Q33").text
    with tiny.serving("--suggestions", "--vocab", tmp_path, DEMONYMS_MAX_VISITOR_SUGGESTIONS="2") as server:
        assert '<form class="panel"' in server.get("concept/Q33").text
        assert send(server, "x" * 201).status_code == send(server, "finne", lang="?").status_code == 400
        assert send(server, "finne", concept="Q0").status_code == 404
        assert send(server, "finne", {"Sec-Fetch-Site": "cross-site"}).status_code == 403
        assert send(server, "finne", pos="noun").status_code == 202
        assert "&lt;img" in send(server, MARKUP, {"Accept": "text/html"}).text
        refused = send(server, "finska")
        assert (refused.status_code, int(refused.headers["retry-after"]) > 3_000) == (429, True)
        assert server.get("lookup?q=finne").json() == []
        server.process.kill()
    assert [suggestion.text for suggestion in read_suggestions(tmp_path)] == ["finne", MARKUP]
    assert "finne" in tiny.run("review", "--vocab", tmp_path).stdout


def test_a_proxy_s_address_is_the_one_given_out(tiny):
    with tiny.serving("--public-url", "https://library.example/words") as server:
        assert server.get("reconcile").json()["view"]["url"] == "https://library.example/words/concept/{{id}}"


def test_a_server_that_cannot_start_says_why(cli, tiny_server):
    for options, cause in [
        (["--port", tiny_server.port], "in use"),
        (["--port", 0, "--suggestions"], "--vocab"),
        (["--port", 0, "--store", "nowhere"], "--store must be a URL"),
    ]:
        result = cli("serve", *options)
        assert (result.status, cause in result.err) == (2, True)
