"""Readers that share no code with us get the same graph from every syntax."""

import io
import json
import logging
import subprocess

import pytest
import skosify
from pyld import jsonld
from pyoxigraph import RdfFormat, parse

from demonyms import Vocabulary
from demonyms.exports.formats import export
from demonyms.model import DEFAULT_BASE_URI, LCSH_NAMESPACE
from demonyms.rdf.validation import NOTE, validate
from tests.conftest import ROOT, need_program

#: The simple profile is read whole. The full one repeats the same few patterns, so a slice stands for it.
SELECTIONS = {
    "simple": {},
    "full": {"profile": "full", "langs": ("fr", "ar", "zh"), "place_types": ("country", "continent")},
}


def exported(vocabulary, syntax, **options):
    export(vocabulary, syntax, stream := io.BytesIO(), **options)
    return stream.getvalue()


def graph(lines):
    return {str(quad) for quad in parse(lines, RdfFormat.N_QUADS)}


@pytest.fixture(scope="module", params=SELECTIONS)
def selection(request, vocabulary):
    options = SELECTIONS[request.param]
    return options, graph(exported(vocabulary, "ntriples", **options))


@pytest.mark.parametrize("syntax", ["turtle", "ntriples", "rdfxml"])
def test_rapper_reads_the_same_graph(vocabulary, selection, syntax):
    options, expected = selection
    command = [need_program("rapper", "raptor2-utils"), "-q", "-i", syntax, "-", "http://unused.example/"]
    read = subprocess.run(command, input=exported(vocabulary, syntax, **options), capture_output=True)
    assert (read.returncode, read.stderr) == (0, b"")
    assert graph(read.stdout) == expected
    assert not any(line.startswith("_:") or " _:" in line for line in expected)


def test_pyld_reads_the_same_graph(vocabulary, selection):
    options, expected = selection
    document = json.loads(exported(vocabulary, "jsonld", **options))
    assert graph(jsonld.to_rdf(document, {"format": "application/n-quads"})) == expected


def test_jsonld_reads_as_plain_json(vocabulary):
    nodes = {
        node["uri"]: node for node in json.loads(exported(vocabulary, "jsonld", langs=("en",)))["@graph"]
    }
    finns = nodes[vocabulary.lookup("Finns")[0].uri]
    assert finns["prefLabel"] == {"en": "Finns"}
    assert "Finnish" in finns["adjective"]["en"]
    assert nodes[finns["place"]]["isoCode"] == ["FI"]


def test_skosify_has_nothing_to_repair(caplog, vocabulary):
    dump, scheme = ROOT / "vocab" / "demonyms.ttl", f"{DEFAULT_BASE_URI}scheme/demonyms"
    with caplog.at_level(logging.WARNING):
        repaired = skosify.skosify(str(dump))
    # A disputed place lies in its region as well as in the country that ISO lists, so as to take no side.
    disputed = tuple(
        f"Redundant hierarchical relationship {c.uri} " for c in vocabulary if c.place and c.place.is_disputed
    )
    # It remarks on any file with two schemes, and changes nothing for it.
    assert [message for message in caplog.messages if not message.startswith(disputed)] == [
        f"Multiple concept schemes found. Selecting {scheme} as default concept scheme."
    ]
    before = {(q.subject.value, q.predicate.value, q.object.value) for q in parse(path=dump)}
    after = {tuple(map(str, triple)) for triple in repaired}
    assert [triple for triple in before - after if "/skos/" in triple[1]] == []
    # It may add what our mappings to LCSH entail, and nothing else.
    added = [triple for triple in after - before if "/skos/" in triple[1]]
    assert [triple for triple in added if LCSH_NAMESPACE not in triple[0] + triple[2]] == []


def test_the_full_profile_is_valid(vocabulary):
    assert [str(f) for f in validate(vocabulary, profile="full") if f.severity != NOTE] == []


def test_a_slice_is_valid_and_under_its_own_base(tmp_path):
    vocabulary = Vocabulary(base_uri="https://library.example/d")
    (file := tmp_path / "slice.ttl").write_bytes(
        exported(vocabulary, "turtle", langs=("fi",), profile="full")
    )
    assert [str(f) for f in validate(file) if f.severity != NOTE] == []
    text = file.read_text(encoding="utf-8")
    assert DEFAULT_BASE_URI not in text
    assert '"suomalaiset"@fi' in text
    assert '"Finns"@en ,' not in text
