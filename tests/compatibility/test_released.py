"""What has been released keeps working. The files beside this one may gain lines, and never lose any."""

import shutil
from pathlib import Path

import pytest
import requests

from demonyms import Review, Vocabulary, build_folder
from tests.compatibility.surface import RELEASED, facts

HERE = Path(__file__).parent
FINNS = "https://w3id.org/demonyms/concept/Q33"
#: Each route, with a text that its answer holds.
ROUTES = {
    "/": "Demonyms",
    "/search?q=Congolese": "Congo",
    "/alphabet": "Demonyms",
    "/playground": "Demonyms",
    "/api": "/lookup",
    "/openapi.json": "/expand",
    "/lookup?q=Finns": FINNS,
    "/expand?q=Finnish+poetry": FINNS,
    "/complete?q=Finn": "Finland",
    "/classify?scheme=ddc&group=Finns": "94541",
    "/concept/Q33": "suomalaiset",
    "/demonyms/concept/Q33": "suomalaiset",
    **{f"/concept/Q33.{end}": "suomalaiset" for end in ("html", "ttl", "jsonld", "rdf", "nt")},
    "/place/Q33": "Finland",
    "/scheme/demonyms": "Europe",
    "/scheme/peoples": "Peoples",
    "/source/factbook": "Factbook",
    "/ontology/": "pluralNoun",
    "/ontology/pluralNoun": "plural noun",
    "/alphabet/F": "Finns",
    "/shapes/": "no-concepts",
    "/health": "sparql",
    "/sitemap.xml": "sitemap",
    "/robots.txt": "Sitemap",
    "/dataset": "dumps",
    "/.well-known/void": "dumps",
    "/dumps/demonyms.ttl": "suomalaiset",
    "/sparql?query=SELECT+?c+{?c+dem:adjective+'Finnish'@en}": FINNS,
    "/reconcile": "identifierSpace",
    "/reconcile/suggest/entity?prefix=Finn": "Finns",
    "/reconcile/preview?id=Q33": "Finland",
    "/reconcile/properties": "properties",
    "/rest/v1/vocabularies?lang=en": "demonyms",
    "/rest/v1/search?query=Finns": FINNS,
    f"/rest/v1/demonyms/label?uri={FINNS}&lang=fi": "suomalaiset",
}


def test_the_api_commands_and_settings_remain():
    assert sorted(set(RELEASED.read_text().splitlines()) - set(facts())) == []


@pytest.mark.slow
@pytest.mark.parametrize("route", ROUTES)
def test_a_route_remains(server, route):
    answer = requests.get(server.url.rstrip("/") + route, timeout=600)
    assert answer.status_code == 200
    assert ROUTES[route] in answer.content.decode()


def test_every_identifier_still_names_its_place(vocabulary):
    released = dict(line.split("\t") for line in (HERE / "identifiers.txt").read_text("utf-8").splitlines())
    assert len(released) > 9000
    lost = []
    for identifier, key in released.items():
        concept, current = vocabulary[identifier], vocabulary.by_key(key)
        if current is None or current.id != (concept.replaced_by or identifier):
            lost.append(identifier)
    assert lost == []


@pytest.mark.slow
def test_a_folder_of_format_1_opens_whole(tmp_path):
    folder = shutil.copytree(HERE / "format-1", tmp_path / "folder")
    vocabulary = Vocabulary(folder)
    (ambridge,) = vocabulary.lookup("http://example.org/ambridgians")
    assert ambridge.uri == "https://w3id.org/demonyms/concept/ambridge"
    assert {"Ambridgians", "Ambridgers", "Old Ambridgians"} <= {form.text for form in ambridge.forms}
    assert (ambridge.place.country, ambridge.place.lat) == ("GB", 52.2)
    assert [notation[:2] for notation in ambridge.notations] == [("ddc-t2", "42999")]
    assert vocabulary["old-ambridge"].replaced_by == "ambridge"
    assert [concept.id for concept in vocabulary.lookup("Borcestroises")] == ["borchester"]
    assert [concept.id for concept in vocabulary.lookup("Ruritanians")] == ["import-ruritania-945bcb"]
    assert vocabulary.lookup("Finlander", "en") == []
    assert [(q.source, q.words[0].form) for q in Review(folder).questions[:2]] == [
        ("suggestions", "Ambridger"),
        ("theirs", "Freedonian"),
    ]
    assert build_folder(folder, validated=False).warnings == []
    assert (folder / "identifiers.tsv").read_bytes() == (HERE / "format-1" / "identifiers.tsv").read_bytes()
