"""Upkeep from Python: a string serves as a path, and results are fit to print and to pickle."""

import pickle

import pytest

from demonyms import (
    InputError,
    Vocabulary,
    build_folder,
    diff,
    harvest_source,
    init_folder,
    publish_graph,
    publish_site,
    stats,
)
from demonyms.sources import outlines
from tests.folders import write_tables
from tests.sources.test_packages import pinned, tarball

TEXANS = {"editorial/words": "place,lang,noun\niso:US-TX,en,Texan"}
TRIANGLE = b"""{
    "transform": {"scale": [1, 1], "translate": [0, 0]}, "arcs": [[[0, 0], [1, 0], [0, 1], [-1, -1]]],
    "objects": {"land": {"geometries": [{"type": "Polygon", "arcs": [[0]]}]}, "countries": {"geometries": []}}
}"""


def round_trip(result):
    return pickle.loads(pickle.dumps(result))


def test_init_and_build(small):
    assert small / "editorial" / "words.tsv" in round_trip(init_folder(str(small)))
    report = build_folder(str(small), validated=False)
    assert report.changed == [small / "identifiers.tsv", small / "demonyms.ttl"]
    assert round_trip(report) == report
    assert repr(report).startswith("<BuildReport: 14 concepts, ")


def test_diff(small):
    result = diff(Vocabulary(), str(write_tables(small, TEXANS)))
    assert round_trip(result) == result
    assert repr(result) == "<Diff of concepts: 1 added, 0 changed, 0 deprecated, 0 removed>"
    assert len(repr(result.added)) < 100


def test_stats(small, tmp_path):
    counts = stats(str(write_tables(small, TEXANS)))
    assert round_trip(counts) == stats(Vocabulary(small))
    assert counts["places"] == stats(Vocabulary())["places"] + 1
    with pytest.raises(InputError, match="not a vocabulary folder"):
        stats(tmp_path)


def test_harvest_source(small, tmp_path, monkeypatch):
    content = tarball("package/countries-50m.json", TRIANGLE)
    (tmp_path / "atlas-1.0.tgz").write_bytes(content)
    monkeypatch.setattr(outlines, "PACKAGE", pinned("npm", "atlas", content))
    path, result = harvest_source("outlines", str(small), packages=str(tmp_path))
    assert (path / "outlines.tsv").read_text() == "place\tring\nland\tM0 0l100 0 0-100-100 100z\n"
    assert round_trip(result) == result
    assert repr(result) == "<Harvest of outlines: 1 outlines>"


def test_publish_site_takes_one_syntax(small, tmp_path):
    site = tmp_path / "site"
    count = publish_site(str(write_tables(small, TEXANS)), str(site), syntaxes="turtle")
    assert count == len([path for path in site.rglob("*") if path.is_file()])
    assert {path.name for path in site.glob("concept/Q33.*")} == {"Q33.ttl"}


def test_publish_graph_opens_a_folder_before_it_sends_anything(small):
    with pytest.raises(InputError, match="no vocabulary folder at"):
        publish_graph(str(small), "no address")
