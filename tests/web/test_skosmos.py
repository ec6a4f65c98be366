"""Each path in Skosmos's swagger.json, with the members that it documents."""

import json
from collections import Counter

import pytest
import rdflib
from rdflib import SKOS
from rdflib.compare import isomorphic

from tests.servers import BASE

pytestmark = pytest.mark.slow
FINNS, SCHEME = f"{BASE}concept/Q33", f"{BASE}scheme/demonyms"
#: By path, a member of its answer. With groupMembers, which no group can answer, these are all 28.
PATHS = {
    "vocabularies": "vocabularies",
    "search": "results",
    "label": "prefLabel",
    "data": "graph",
    "types": "types",
    "demonyms/": "conceptschemes",
    "demonyms/types": "types",
    "demonyms/topConcepts": "topconcepts",
    "demonyms/data": "graph",
    "demonyms/search": "results",
    "demonyms/lookup": "result",
    "demonyms/vocabularyStatistics": "concepts",
    "demonyms/labelStatistics": "languages",
    "demonyms/index/": "indexLetters",
    "demonyms/index/F": "indexConcepts",
    "demonyms/label": "altLabel",
    "demonyms/broader": "broader",
    "demonyms/broaderTransitive": "broaderTransitive",
    "demonyms/narrower": "narrower",
    "demonyms/narrowerTransitive": "narrowerTransitive",
    "demonyms/related": "related",
    "demonyms/children": "narrower",
    "demonyms/groups": "groups",
    "demonyms/new": "changeList",
    "demonyms/modified": "changeList",
    "demonyms/hierarchy": "broaderTransitive",
    "demonyms/mappings": "mappings",
}


def ask(server, path, **parameters):
    response = server.get(f"rest/v1/{path}", "application/json", params=parameters)
    assert response.ok, response.text
    return response.json()


@pytest.mark.parametrize("path", PATHS)
def test_a_path_answers_in_json_ld_and_shows_no_dated_word(tiny_server, path):
    answer = ask(tiny_server, path, uri=FINNS, lang="en", query="Fin*", label="Finns")
    assert PATHS[path] in answer
    assert "Finlandian" not in json.dumps(answer)
    rdflib.Graph().parse(data=answer.get("graph") if path.endswith("mappings") else answer, format="json-ld")
    if path.startswith("demonyms/"):
        assert tiny_server.get(f"rest/v1/{path.replace('demonyms', 'other')}").status_code == 404


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        ("groupMembers?uri=x", 404, "no groups"),
        ("children", 400, "uri is missing"),
        ("hierarchy?uri=x", 404, "no concept"),
        (f"mappings?uri={SCHEME}", 404, "no concept"),
        (f"data?uri={BASE}scheme/other", 404, "has that URI"),
        ("index/F?limit=x", 400, "limit"),
        ("index/?lang=!", 400, "language tag"),
        ("types?callback=alert(1)", 400, "callback"),
    ],
)
def test_a_wrong_call_is_told_why(tiny_server, path, status, cause):
    response = tiny_server.get(f"rest/v1/demonyms/{path}")
    assert (response.status_code, cause in response.json()["detail"]) == (status, True)


def test_an_answer_is_wrapped_for_a_callback(tiny_server):
    assert tiny_server.get("rest/v1/types?callback=f").text.startswith('/**/f({"@context"')


@pytest.mark.parametrize("uri", [FINNS, SCHEME, f"{BASE}place/Q33", f"{BASE}concept/merged"])
def test_data_is_one_graph_in_json_and_in_turtle(tiny_server, uri):
    turtle = tiny_server.get("rest/v1/demonyms/data", params={"uri": uri, "format": "text/turtle"})
    answer = ask(tiny_server, "demonyms/data", uri=uri)
    assert uri in [node["uri"] for node in answer["graph"]]
    assert isomorphic(
        rdflib.Graph().parse(data=turtle.text, format="turtle"),
        rdflib.Graph().parse(data=answer, format="json-ld"),
    )


def test_the_hierarchy_leads_from_a_concept_to_the_top(tiny_server):
    nodes = ask(tiny_server, "demonyms/hierarchy", uri=FINNS, lang="fi")["broaderTransitive"]
    (parent,) = nodes[FINNS]["broader"]
    assert (nodes[parent]["prefLabel"], nodes[parent]["top"]) == ("Europeans (en)", SCHEME)
    assert {"uri": FINNS, "label": "suomalaiset", "hasChildren": True} in nodes[parent]["narrower"]
    above = ask(tiny_server, "demonyms/broaderTransitive", uri=FINNS)["broaderTransitive"]
    assert (above[FINNS]["broader"], "broader" in above[parent]) == ([parent], False)


def test_the_index_has_every_label_of_a_language(tiny_server):
    assert ask(tiny_server, "demonyms/index/", lang="fi")["indexLetters"] == ["S", "U"]
    assert ask(tiny_server, "demonyms/index/")["indexLetters"][-1] == "!*"
    entries = ask(tiny_server, "demonyms/index/f")["indexConcepts"]
    assert [(each["prefLabel"], each.get("altLabel")) for each in entries if each["uri"] == FINNS] == [
        ("Finns", "Finn"),
        ("Finns", "Finnish"),
        ("Finns", None),
    ]
    assert ask(tiny_server, "demonyms/index/F", offset=1, limit=1)["indexConcepts"] == entries[1:2]


def test_the_statistics_are_those_of_the_dump(tiny_server):
    graph = rdflib.Graph().parse(data=tiny_server.get("dumps/demonyms.ttl").text, format="turtle")
    concepts = set(graph.subjects(SKOS.inScheme, rdflib.URIRef(SCHEME)))
    assert ask(tiny_server, "demonyms/vocabularyStatistics")["concepts"]["count"] == len(concepts)
    languages = ask(tiny_server, "demonyms/labelStatistics", lang="fr")["languages"]
    given = {(each["language"], p["property"]): p["labels"] for each in languages for p in each["properties"]}
    assert Counter(given) == Counter(
        (label.language, f"skos:{role}")
        for role in ("prefLabel", "altLabel", "hiddenLabel")
        for concept in concepts
        for label in graph.objects(concept, SKOS[role])
    )
    assert [each["literal"] for each in languages] == ["anglais", "finnois", "français"]


def test_a_search_needs_no_query_under_a_parent_and_finds_a_descriptive_label(tiny_server):
    labels = [
        hit["prefLabel"] for hit in ask(tiny_server, "search", parent=FINNS, lang="en", unique=1)["results"]
    ]
    assert labels == ["Helsinkians", "Uusimaa residents"]
    assert ask(tiny_server, "demonyms/lookup", label="uusimaa residents")["result"]


def test_a_lookup_gives_only_the_best_matches(server):
    def found(label):
        return [hit["prefLabel"] for hit in ask(server, "demonyms/lookup", label=label, lang="en")["result"]]

    assert found("Georgians") == found("georgians") == ["Georgians", "Georgians"]
    assert found("Finnish") == ["Finns"]


def test_mappings_are_in_jskos(server, vocabulary):
    finns = vocabulary["Q33"]
    first, *others = ask(server, "demonyms/mappings", uri=finns.uri)["mappings"]
    assert (first["type"], first["from"]) == (["skos:closeMatch"], {"memberSet": [{"uri": finns.uri}]})
    assert first["to"]["memberSet"] == [{"uri": finns.lcsh[0].uri, "prefLabel": {"en": "Finns"}}]
    assert "Finnish literature" in [each["prefLabel"] for each in others]
