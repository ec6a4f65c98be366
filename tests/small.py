"""A small vocabulary in place of the bundled one, so that each harvest, import and review is quick."""

import json
from contextlib import contextmanager
from http.server import ThreadingHTTPServer
from threading import Thread

import pytest

from demonyms.curation.building import build_folder
from tests.folders import write_tables

_TABLES = {
    "sources/places/places": """
        place,name,type,parents,ids,lat,lon,population
        m49:150,Europe,continent,,,,,
        iso:FI,Finland,country,m49:150,wikidata:Q33|iso3:FIN|dbpedia:Finland,,,
        iso:SE,Sweden,country,m49:150,,,,
        iso:FR,France,country,m49:150,dbpedia:France,,,
        iso:GE,Georgia,country,,,,,
        iso:US,United States,country,,dbpedia:United_States,,,
        iso:GB,United Kingdom,country,m49:150,,,,
        iso:CK,Cook Islands,territory,,,,,
        iso:FR-80,Somme,subdivision,iso:FR,,,,
        iso:FR-57,Moselle,subdivision,iso:FR,,,,
        iso:US-GA,Georgia,subdivision,iso:US,,,,
        iso:US-MA,Massachusetts,subdivision,iso:US,,,,
        iso:US-TX,Texas,subdivision,iso:US,,,,
        local:paris,Paris,city,iso:FR,,48.85,2.35,2100000
        local:abbeville,Abbeville,city,iso:FR-80,insee:80001,50.1,1.83,22000
        local:boston,Boston,city,iso:US-MA,,42.36,-71.06,650000
        local:boston-lincs,Boston,city,iso:GB,,52.98,-0.03,45000
    """,
    "editorial/words": """
        place,lang,noun,adjective,usage,source
        m49:150,en,European,,,model
        iso:FI,en,Finn,Finnish,,model
        iso:FI,es,finlandés,,,model
        iso:SE,en,Swede,Swedish,,model
        iso:FR,en,Frenchman,French,,model
        iso:FR,en,Frog,,offensive,model
        iso:GE,en,Georgian,,,model
        iso:US,en,American,,,model
        iso:GB,en,Briton,,,model
        iso:CK,en,Cook Islander,,,model
        iso:US-GA,en,Georgian,,,model
        iso:US-MA,en,Bay Stater,,,model
        local:paris,en,Parisian,,,model
        local:abbeville,fr,Abbevillois,,,model
        local:boston,en,Bostonian,,,model
        local:boston-lincs,en,Bostonian,,,model
    """,
}


@pytest.fixture
def small(tmp_path, monkeypatch):
    """Return the path for a user's folder, which lies over the small vocabulary."""
    base = write_tables(tmp_path / "bundled", _TABLES)
    monkeypatch.setattr("demonyms.storage.folder.bundled", lambda _: base)
    monkeypatch.setenv("DEMONYMS_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("DEMONYMS_HARVEST_PAUSE_MILLISECONDS", "1")
    build_folder(validated=False)
    return tmp_path / "mine"


def words(vocabulary, term, lang=None):
    """Return the offered words of the one concept that a term finds."""
    (concept,) = vocabulary.lookup(term)
    return {form.text for form in concept.offered(lang)}


def waiting(cli, vocab):
    """Return what waits for review, by the place's name and the first word."""
    questions = json.loads(cli("review", "--json", "--vocab", vocab).out)
    return {(question["name"], question["words"][0]["form"]): question for question in questions}


def snapshot(vocab):
    return {path.relative_to(vocab): path.read_bytes() for path in vocab.rglob("*.tsv")}


@contextmanager
def serving(handler):
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()
