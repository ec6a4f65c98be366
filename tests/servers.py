"""Fixtures that run real servers: of the bundled vocabulary, and of a tiny one that is quick to load."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from benchmarks.serving import serving
from tests.conftest import ROOT
from tests.folders import PLACES, write_tables

BASE = "https://example.org/our/words/"
MARKUP = "<img src=x onerror=alert(1)>"
_TABLES = {
    "sources/places/places": PLACES + f"local:odd,{MARKUP},city,iso:FR,,45,3",
    "editorial/words": f"""
        place,lang,noun,adjective,usage,source
        m49:150,en,European,European,,model
        iso:FI,en,Finn,Finnish,,model
        iso:FI,en,Finlandian,,dated,model
        iso:FI,fi,suomalainen,,,model
        iso:FR,fr,Français,français,,model
        local:uusimaa,fi,uusimaalainen,,,model
        local:helsinki,en,Helsinkian,,,model
        local:odd,en,{MARKUP}er,,,model
    """,
    "identifiers": """
        id,place,ids,label,replaced_by
        Q33,wikidata:Q33,iso:FI,Finns,
        merged,local:merged,,Suomians,Q33
        withdrawn,local:withdrawn,,Atlanteans,
    """,
}


class Tiny(NamedTuple):
    """Our code, installed beside a vocabulary of six places."""

    folder: Path

    @property
    def environment(self):
        return {
            "PYTHONPATH": str(self.folder / "src"),
            "DEMONYMS_CACHE": str(self.folder / "cache"),
            "DEMONYMS_BASE_URI": BASE,
        }

    def serving(self, *options, **environment):
        return serving(*options, **self.environment | environment)

    def start(self, *arguments, environment=None, **options):
        command = [sys.executable, "-m", "demonyms", *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        return subprocess.Popen(
            command, env=os.environ | self.environment | (environment or {}), **pipes, **options
        )

    def run(self, *arguments, **options):
        process = self.start(*arguments, **options)
        out, err = process.communicate(timeout=300)
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)


@pytest.fixture(scope="session")
def tiny(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tiny")
    write_tables(folder / "vocab", _TABLES)
    weights = "vocab/editorial/expansion/weights.tsv"
    (folder / weights).parent.mkdir()
    (folder / weights).symlink_to(ROOT / weights)
    for name in ("src", "queries", "shapes", "vocab/ontology.ttl", "vocab/rules", "vocab/sources/outlines"):
        (folder / name).symlink_to(ROOT / name)
    return Tiny(folder)


@pytest.fixture(scope="session")
def tiny_server(tiny):
    with tiny.serving() as running:
        yield running


@pytest.fixture(scope="session")
def server(vocabulary):
    with serving() as running:
        yield running
