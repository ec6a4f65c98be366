"""The Reconciliation API's languages, types and properties."""

import json

import pytest

pytestmark = pytest.mark.slow


def reconcile(server, path="reconcile", headers=None, **query):
    data = {"queries": json.dumps({"q": query})}
    answer = server.request("POST", path, data=data, headers=headers or {}).json()["q"]
    assert "error" not in answer
    return [(candidate["name"], candidate["match"]) for candidate in answer["result"]]


def having(**values):
    return [{"pid": name, "v": value} for name, value in values.items()]


@pytest.mark.parametrize(
    "asked",
    [
        {"properties": having(lang="fi")},
        {"lang": "fi"},
        {"path": "reconcile?lang=fi"},
        {"headers": {"Accept-Language": "en;q=0.5, tlh, fi-FI;q=0.8"}},
    ],
    ids=str,
)
def test_a_candidate_is_named_in_the_language_asked(tiny_server, asked):
    assert reconcile(tiny_server, query="suomalaiset", **asked) == [("suomalaiset", True)]


def test_suggestions_and_columns_are_named_in_the_language_asked(tiny_server):
    suggested = tiny_server.get("reconcile/suggest/entity?prefix=Finn", headers={"Accept-Language": "fi"})
    assert suggested.json()["result"][0]["name"] == "suomalaiset"
    assert "Accept-Language" in suggested.headers["vary"]
    extend = {"ids": ["Q33"], "properties": [{"id": "plural", "settings": {"lang": "fin"}}]}
    rows = tiny_server.get("reconcile", params={"extend": json.dumps(extend)}).json()["rows"]
    assert rows["Q33"]["plural"] == [{"str": "suomalaiset"}]


@pytest.mark.parametrize("lang", ["eng", "ENG", "en-GB", "en_US", "English", "und", "mul"])
def test_a_language_is_read_as_tables_give_it(tiny_server, lang):
    assert reconcile(tiny_server, query="Finnish", properties=having(lang=lang)) == [("Finns", True)]


def test_a_language_still_narrows(tiny_server):
    assert reconcile(tiny_server, query="Finnish", properties=having(lang="fre")) == []
    assert reconcile(tiny_server, query="français", properties=having(lang="fre")) == [("Français", True)]


@pytest.mark.parametrize(
    ("types", "strictness", "expected"),
    [
        (["city", "country"], None, [("Finns", True)]),
        (["city", "country"], "any", [("Finns", True)]),
        (["city", "country"], "all", []),
        (["demonym", "country"], "all", [("Finns", True)]),
        (["city"], "any", []),
        (["city"], "should", [("Finns", False)]),
        (["country"], "should", [("Finns", True)]),
    ],
)
def test_types_are_as_strict_as_asked(tiny_server, types, strictness, expected):
    assert reconcile(tiny_server, query="Finns", type=types, type_strict=strictness) == expected


def test_properties_alone_make_a_query(tiny_server):
    def found(**values):
        return reconcile(tiny_server, properties=having(**values))

    assert found(iso="fi") == found(wikidata="Q33") == [("Finns", True)]
    assert found(plural="suomalaiset", lang="fi") == [("suomalaiset", True)]
    assert found(within="Finland", place_type="city") == [("Helsinkians", True)]
    assert found(within="Helsinki") == [("Helsinkians", False)]
    assert found(iso="FI", within="France") == found(lang="fi") == found(other="x") == found() == []
