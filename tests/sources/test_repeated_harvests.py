"""Harvests in any order and any number, of made-up towns with the faults that real data has."""

import json
import os
import random
import shutil
from http.server import BaseHTTPRequestHandler
from itertools import permutations
from urllib.parse import parse_qs, urlsplit

import pytest
from pyoxigraph import QueryResultsFormat, RdfFormat, Store

from demonyms import harvest_source
from demonyms.compiler.identify import Registration
from demonyms.compiler.pipeline import build
from demonyms.storage.folder import Layers
from demonyms.storage.tables import write_tsv
from tests.folders import write_tables
from tests.small import serving, snapshot

PREFIXES = """
@prefix en: <http://dbpedia.org/resource/> . @prefix fr: <http://fr.dbpedia.org/resource/> .
@prefix dbo: <http://dbpedia.org/ontology/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix wd: <http://www.wikidata.org/entity/> .
@prefix wdt: <http://www.wikidata.org/prop/direct/> . @prefix p: <http://www.wikidata.org/prop/> .
@prefix ps: <http://www.wikidata.org/prop/statement/> .
"""
SOURCES = ("en", "fr", "wikidata")


def article(edition, title, code="", item=""):
    name = title.partition("_")[0]
    predicate = "demonym" if edition == "en" else "peopleName"
    facts = ["a dbo:Town", f'rdfs:label "{name}"@{edition}', f'dbo:{predicate} "{name}ois"@fr']
    facts += [f'dbo:inseeCode "{code}"'] * bool(code) + [f"owl:sameAs wd:{item}"] * bool(item)
    return f"{edition}:{title} {' ; '.join(facts)} ; dbo:country en:France .\n"


def item(identifier, name, code=""):
    coded = f'wdt:P374 "{code}" ;' if code else ""
    return (
        f'wd:{identifier} rdfs:label "{name}"@en ; wdt:P31 wd:Q484170 ; {coded} p:P1549 <urn:{identifier}> .'
        f'<urn:{identifier}> ps:P1549 "{name}ois"@fr .\n'
    )


#: One English infobox carries its neighbour's code.
NEIGHBOURS = {
    "en": article("en", "Alphaville", "80902") + article("en", "Betacourt", "80902"),
    "fr": article("fr", "Alphaville", "80901") + article("fr", "Betacourt", "80902"),
}


class Services:
    """Oxigraph behind an address for each source."""

    def __init__(self):
        self.address, self.stores = "", {}

    def load(self, graphs):
        for name, text in graphs.items():
            self.stores[name] = Store()
            self.stores[name].load(PREFIXES + text, RdfFormat.TURTLE)

    def run(self, vocab, *steps):
        for step in steps:
            if step == "build":
                registered(vocab)
            else:
                source = "wikidata" if step == "wikidata" else "dbpedia"
                harvest_source(source, vocab, edition=step, endpoint=f"{self.address}/{step}")
        return registered(vocab)


@pytest.fixture
def services(small):
    running = Services()

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            url = urlsplit(self.path)
            form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode() or url.query
            rows = running.stores[url.path[1:]].query(parse_qs(form)["query"][0])
            self.send_response(200)
            self.end_headers()
            self.wfile.write(rows.serialize(format=QueryResultsFormat.JSON))

        do_GET = do_POST = answer

        def log_message(self, *_):
            pass

    with serving(Handler) as running.address:
        yield running


def registered(vocab):
    """Build as far as the registry, which is all that a later harvest or build can see of it."""
    built = build(Layers.open(vocab))
    write_tsv(vocab / "identifiers.tsv", Registration._fields, list(built.registry.values()))
    return built


def places(built):
    """Return the keys of the harvested records, by the identifier of their concept."""
    found = {}
    for key, identifier in built.keys.items():
        if key.startswith(("dbpedia", "wikidata")) and not identifier.startswith(("iso-", "Q33")):
            found.setdefault(identifier, set()).add(key)
    return found


def partition(built):
    return {frozenset(keys) for keys in places(built).values()}


def deprecated(built):
    return {concept.id: concept.replaced_by for concept in built.concepts if concept.deprecated}


def towns(*names):
    return {frozenset({f"dbpedia:{name}", f"dbpedia-fr:{name}"}) for name in names}


@pytest.mark.slow
@pytest.mark.parametrize("steps", ["en fr", "fr en", "en build fr", "fr build en"])
@pytest.mark.parametrize("has_rival", [True, False])
def test_a_neighbours_code_merges_nothing(services, small, steps, has_rival):
    services.load(NEIGHBOURS | ({} if has_rival else {"en": article("en", "Alphaville", "80902")}))
    first = services.run(small, *steps.split())
    betacourt = towns("Betacourt") if has_rival else {frozenset({"dbpedia-fr:Betacourt"})}
    assert partition(first) == towns("Alphaville") | betacourt
    before = snapshot(small)
    assert services.run(small, "en", "build", "fr").concepts == first.concepts
    assert snapshot(small) == before
    assert not deprecated(first)


def made_up(seed):
    """Return three sources that know different towns, with namesakes and missing or mistaken codes."""
    chance, graphs = random.Random(seed), dict.fromkeys(SOURCES, "")
    names = [f"{start}{end}" for start in ("Bal", "Dor", "Kem", "Mur", "Zan") for end in ("court", "mont")]
    codes = [f"{chance.choice(['57', '80'])}{900 + number}" for number in range(14)]
    for number, true_code in enumerate(codes):
        name = names[number] if number < len(names) else chance.choice(names)
        title = name if number < len(names) else f"{name}_{number}"
        for source in chance.sample(SOURCES, chance.randint(1, 3)) if number else SOURCES:
            neighbour = chance.choice([code for code in codes if code[:2] == true_code[:2]])
            code = chance.choices([true_code, "", neighbour], [6, 2, 2 * (source == "en")])[0]
            if source == "wikidata":
                graphs[source] += item(f"Q9000{number}", name, code)
            else:
                graphs[source] += article(source, title, code, f"Q9000{number}" * (chance.random() < 0.3))
    return graphs


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_neither_order_nor_repetition_matters(services, tmp_path, seed):
    services.load(made_up(seed))
    results = []
    for order in permutations(SOURCES):
        vocab = tmp_path / "-".join(order)
        first = services.run(vocab, *order)
        results.append(snapshot(vocab))
    assert all(result == results[0] for result in results)
    assert len(partition(first)) > 5
    assert services.run(vocab, *SOURCES).concepts == first.concepts
    assert snapshot(vocab) == results[0]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(int(os.environ.get("HARVEST_SEEDS", 20))))
def test_builds_between_harvests_keep_each_identifier_on_its_town(services, small, tmp_path, seed):
    services.load(made_up(seed))
    together = services.run(small, *SOURCES)
    for order in permutations(small.glob("sources/[!.]*")):
        vocab, before = tmp_path / "-".join(path.name for path in order), {}
        for source in order:
            shutil.copytree(source, vocab / "sources" / source.name)
            built = registered(vocab)
            assert all(keys <= places(built).get(identifier, set()) for identifier, keys in before.items())
            assert not deprecated(built)
            before = places(built)
        assert registered(vocab).concepts == built.concepts
        # An earlier build can only keep places apart, or decide which of two namesakes waits.
        for keys in before.values():
            assert len({together.keys[key] for key in keys if key in together.keys}) <= 1


@pytest.fixture
def bridged(services, small, cli):
    """Two concepts, which a later harvest says are one. Return the question about them."""
    services.load({"en": article("en", "Oldname"), "wikidata": item("Q90001", "Newname")})
    before = services.run(small, "en", "wikidata")
    services.load({"en": article("en", "Oldname", item="Q90001")})
    after = services.run(small, "en")
    assert places(after) == places(before)
    assert len(places(after)) == 2
    (question,) = json.loads(cli("review", "--json", "--vocab", small).out)
    assert (question["kind"], question["candidates"]) == ("place", ["wikidata:Q90001"])
    return question["id"]


@pytest.mark.parametrize(("decision", "concepts"), [("--join", 1), ("--accept", 2)])
def test_only_a_review_merges_registered_concepts(services, small, cli, bridged, decision, concepts):
    assert cli("review", decision, bridged, "--vocab", small).status == 0
    for steps in ((), ("en", "wikidata")):
        built = services.run(small, *steps)
        assert len(places(built)) == concepts
        assert list(deprecated(built).values()) == ["Q90001"] * (2 - concepts)
        assert not built.held


def test_a_place_accepted_in_review_keeps_its_parents(services, small, cli):
    services.load({"en": article("en", "Abbeville_2")})
    services.run(small, "en")
    (question,) = json.loads(cli("review", "--json", "--vocab", small).out)
    cli("review", "--accept", question["id"], "--vocab", small)
    assert registered(small).concepts == services.run(small, "en").concepts


#: What the first release made of NEIGHBOURS by the steps en, fr, build, en, build.
DAMAGED = {
    "sources/dbpedia-en/places": """
        place,name,type,parents,ids
        dbpedia:Alphaville,Alphaville,city,iso:FR-80,insee:80902
        dbpedia:Betacourt,Betacourt,city,iso:FR-80,insee:80902
    """,
    "sources/dbpedia-fr/places": """
        place,name,type,parents,ids,lang
        dbpedia-fr:Alphaville,Alphaville,city,iso:FR-80,insee:80901,fr
        dbpedia-fr:Betacourt,Betacourt,city,iso:FR-80,insee:80902,fr
    """,
    "sources/dbpedia-fr/forms": """
        place,lang,form
        dbpedia-fr:Alphaville,fr,Alphavilleois
        dbpedia-fr:Betacourt,fr,Betacourtois
    """,
    "identifiers": """
        id,place,ids,label,replaced_by
        insee-80901,insee:80901,dbpedia-fr:Alphaville|dbpedia:Alphaville,Alphaville,insee-80902
        insee-80902,insee:80902,{},Alphaville,
    """.format("dbpedia-fr:Alphaville|dbpedia-fr:Betacourt|dbpedia:Alphaville|dbpedia:Betacourt|insee:80901"),
}


@pytest.mark.parametrize("steps", [(), ("en", "fr")])
def test_a_damaged_folder_is_mended(services, small, steps):
    services.load(NEIGHBOURS)
    built = services.run(write_tables(small, DAMAGED), *steps)
    assert partition(built) == towns("Alphaville", "Betacourt")
    names = {
        concept.id: concept.place.name for concept in built.concepts if concept.id.startswith("insee-809")
    }
    assert names == {"insee-80901": "Alphaville", "insee-80902": "Betacourt"}
    assert not deprecated(built)
