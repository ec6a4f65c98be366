"""cocoda-sdk, the client inside the mapping tool Cocoda, against the Skosmos API of a real server."""

import json
import shutil
import subprocess
from pathlib import Path

import pytest

from demonyms.model import DEFAULT_BASE_URI
from tests.conftest import need, need_program

pytestmark = pytest.mark.slow
PACKAGE = "cocoda-sdk@3.6.1"
FINNS = f"{DEFAULT_BASE_URI}concept/Q33"


@pytest.fixture(scope="module")
def answers(server, tmp_path_factory):
    node, npm = need_program("node", "nodejs"), need_program("npm", "npm")
    folder = tmp_path_factory.mktemp("cocoda")
    options = ["--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"]
    installed = subprocess.run(
        [npm, "install", "--prefix", folder, *options, PACKAGE], capture_output=True, text=True, timeout=600
    )
    need(installed.returncode == 0, f"{PACKAGE}, from npm: {installed.stderr}")
    script = shutil.copy(Path(__file__).with_name("cocoda.mjs"), folder)
    arguments = [f"{server.url}rest/v1/", f"{DEFAULT_BASE_URI}scheme/demonyms", FINNS]
    done = subprocess.run([node, script, *arguments], capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def uris(concepts):
    return {concept["uri"] for concept in concepts}


def test_it_reads_the_scheme(answers):
    assert answers["schemes"][0]["prefLabel"] == {"fi": "Demonyms"}
    assert [kind["prefLabel"] for kind in answers["types"]] == [{"en": "Demonym"}]
    assert {"fi": "eurooppalaiset"} in [top["prefLabel"] for top in answers["top"]]


def test_it_reads_a_concept_with_its_neighbours(answers, vocabulary):
    (finns,) = answers["concepts"]
    assert (finns["prefLabel"]["en"], finns["prefLabel"]["fi"]) == ("Finns", "suomalaiset")
    assert "Finnish" in finns["altLabel"]["en"]
    assert finns["notation"] == ["94541"]
    for relation in ("broader", "narrower"):
        labels = {each["uri"]: each["prefLabel"]["en"] for each in finns[relation]}
        linked = [vocabulary[identifier] for identifier in getattr(vocabulary[FINNS], relation)]
        assert labels == {concept.uri: concept.label for concept in linked}


def test_it_walks_the_hierarchy(answers, vocabulary):
    assert answers["ancestors"][-1]["prefLabel"] == {"en": "eurooppalaiset"}  # It tags every string so.
    assert uris(answers["ancestors"]) <= {concept.uri for concept in vocabulary.ancestors(FINNS)}
    children = [vocabulary[identifier] for identifier in vocabulary[FINNS].narrower]
    assert children
    assert {each["uri"]: each["narrower"] == [None] for each in answers["narrower"]} == {
        child.uri: bool(child.narrower) for child in children
    }


def test_it_finds_a_word_and_a_notation(answers):
    assert FINNS in uris(answers["search"])
    assert FINNS in answers["suggest"][3]
