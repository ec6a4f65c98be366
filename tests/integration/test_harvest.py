"""Harvests from a real Virtuoso, of invented data. A proxy in front of it stages the failures."""

import json
import os
import resource
import shutil
import signal
import socket
import sys
import time
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler
from itertools import count, product
from urllib.error import HTTPError
from urllib.parse import unquote_plus, urlsplit
from urllib.request import Request, urlopen

import pytest

from demonyms import Vocabulary
from demonyms.storage.tables import read_tsv
from tests.conftest import need, need_program
from tests.folders import write_tables
from tests.integration.engines import java
from tests.processes import in_child
from tests.small import serving, snapshot, waiting, words
from tests.virtuoso import virtuoso

PREFIXES = """
@prefix : <http://dbpedia.org/resource/> . @prefix dbo: <http://dbpedia.org/ontology/> .
@prefix dbp: <http://dbpedia.org/property/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix geo: <http://www.w3.org/2003/01/geo/wgs84_pos#> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix wikibase: <http://wikiba.se/ontology#> .
@prefix wd: <http://www.wikidata.org/entity/> . @prefix wdt: <http://www.wikidata.org/prop/direct/> .
@prefix p: <http://www.wikidata.org/prop/> . @prefix ps: <http://www.wikidata.org/prop/statement/> .
@prefix pq: <http://www.wikidata.org/prop/qualifier/> .
"""
STEMS = ["".join(letters).title() for letters in product("bdkmz", "aeiou", "lnrst", "ao")]
#: More places than any cap, some with non-Latin IRIs, and one with more values than a page holds.
MANY = [(stem, f"{stem}nian") for stem in STEMS]
MANY += [(title, "Testian") for title in ("東京", "大阪", "Αθήνα", "Москва", "Łódź")]
MANY += [("Babel", f"{stem}lite") for stem in STEMS[:130]] + [
    ("Babel", word) for word in ("東京人", "大阪人")
]
ENGLISH = """
:Finland a dbo:Country ; dbo:demonym "Finnish Finn Finlander"@en, :Finns, :Sami_people, 5, "" .
<http://dbpedia.org/resource/Paris,_Texas> a dbo:City ; dbp:populationDemonym "Parisian"@en ;
    dbo:country :United_States ; geo:lat 33.66 ; geo:long -95.55 ; owl:sameAs wd:Q900001 .
:Paris a dbo:City ; rdfs:label "Paris"@en ; dbo:country :France ; dbp:demonym "Parisien(ne)"@en .
:Boston a dbo:City ; dbo:demonym "Bostonite"@en .
:France dbo:demonym "Frogs, Swedes, French"@en .
:Sealand a dbo:Country ; dbo:demonym "Sealander"@en ;
    dct:subject <http://dbpedia.org/resource/Category:Micronations> .
:Freedonia a dbo:Country ; dbo:demonym "Freedonian"@en .
:Some_College a dbo:University ; dbo:demonym "Collegian"@en .
"""
EDITIONS = {
    "fr": ("<http://fr.dbpedia.org/property/gentilé>", "Testois(e)", "Testoise"),
    "nl": ("dbo:peopleName", "Testenaar", "Testenaar"),
    "es": ("dbo:demonym", "Testeño/a", "testeña"),
    "pt": ("dbo:demonym", "testense", "testense"),
    "it": ("dbo:demonym", "testesi", "testesi"),
    "ca": ("dbo:demonym", "Testenc, testenca", "testenc"),
}
STATEMENTS = [
    ("Q33", '"finesas"@es ; pq:P518 wd:Q1775415, wd:Q146786'),
    ("Q33", '"soome"@et ; pq:P518 wd:Q34698'),
    ("Q33", '"Finnoid"@en ; wikibase:rank wikibase:DeprecatedRank'),
    ("Q33", '"Snowman"@en'),
    ("Q33", '"finlandés JAJAJA"@es'),
    ("Q900001", '"Parisite"@en'),
    ("Q900002", '"Testvillian"@en ; wikibase:rank wikibase:PreferredRank'),
    ("Q900003", '"Gondorian"@en'),
    ("Q900004", '"Collegian"@en'),
]
WIKIDATA = """
wd:Q33 rdfs:label "Finland"@en ; wdt:P244 "n00000001" .
wd:Q900001 rdfs:label "Paris"@en ; wdt:P31 wd:Q515 ; wdt:P625 "Point(-95.55 33.66)" .
wd:Q900002 rdfs:label "Testville"@en ; wdt:P31 wd:Q800001 ; wdt:P131 wd:Q800002 ; wdt:P1566 "1" .
wd:Q800001 wdt:P279 wd:Q486972 . wd:Q800002 wdt:P131 wd:Q800003 . wd:Q800003 wdt:P300 "US-MA" .
wd:Q900003 rdfs:label "Gondor"@en ; wdt:P31 wd:Q800004 . wd:Q800004 wdt:P279 wd:Q3895768 .
wd:Q900004 rdfs:label "Some College"@en ; wdt:P31 wd:Q800005 .
"""

#: In the shape that their mappings give the Italian and Spanish editions.
ITALIAN = """
@prefix it: <http://it.dbpedia.org/resource/> .
it:Almese a dbo:PopulatedPlace ; dbo:demonym "almesini"@it ; dbo:locationCountry it:Italia ;
    dbo:administrativeDistrict it:Piemonte .
"""
SPANISH = """
@prefix es: <http://es.dbpedia.org/resource/> .
es:Bilbao a dbo:AdministrativeRegion, dbo:Region, dbo:Place ; dbo:demonym "bilbaíno, -a"@es ;
    dbo:country es:España ; geo:lat 43.262 ; geo:long -2.953 .
es:Salamanca a dbo:AdministrativeRegion, dbo:Region, dbo:Place ; dbo:demonym "salmantino, -na"@es ;
    dbo:country es:España ; geo:lat 40.965 ; geo:long -5.664 .
es:Provincia_de_Salamanca a dbo:AdministrativeRegion, dbo:Place ; dbo:demonym "salamanquino"@es ;
    dbo:country es:España .
"""
SOUTH = {
    "sources/places/places": """
        place,name,type,parents,lat,lon
        iso:IT,Italy,country,,,
        iso:IT-21,Piedmont,subdivision,iso:IT,,
        iso:ES,Spain,country,,,
        iso:ES-SA,Salamanca,subdivision,iso:ES,,
        local:salamanca,Salamanca,city,iso:ES,40.97,-5.66
        local:bilbao,Bilbao,city,iso:ES,43.26,-2.93
        local:conakry,Conakry,city,,9.54,-13.68
    """,
    "sources/places/names": "place,lang,name\niso:IT,it,Italia\niso:ES,es,España",
    "editorial/words": """
        place,name,lang,noun,source
        iso:IT-21,Piemonte,it,piemontese,model
        local:conakry,,fr,Conakryka,model
    """,
}
QUALIFIED = """
wd:Q900011 rdfs:label "Valdemul"@mul ; wdt:P31 wd:Q515 ; p:P1549 <urn:a>, <urn:b>, <urn:c>, <urn:d> .
<urn:a> ps:P1549 "valdemuleño"@es . <urn:b> ps:P1549 "cazurro"@es ; pq:P3831 wd:Q545779 .
<urn:c> ps:P1549 "mulero"@es ; pq:P6191 wd:Q901711 . <urn:d> ps:P1549 "valdemulón"@es ; pq:P6191 wd:Q800009 .
wd:Q33 rdfs:label "Finland"@en ; p:P1549 <urn:e> . <urn:e> ps:P1549 "Finns"@en ; pq:P3831 wd:Q545779 .
wd:Q900012 rdfs:label "Testville"@en ; wdt:P31 wd:Q515 ; p:P1549 <urn:f> . <urn:f> ps:P1549 "Conakrien"@fr .
wd:Q900013 rdfs:label "Calders"@en ; wdt:P31 wd:Q515 ; p:P1549 <urn:g>, <urn:h> .
<urn:g> ps:P1549 "calderina"@ca . <urn:h> ps:P1549 "Calderí"@ca .
"""


def many(values):
    return "".join(
        f'<http://dbpedia.org/resource/{title}> dbo:demonym "{word}"@en .\n' for title, word in values
    )


GRAPHS = {
    "many": many(MANY),
    "few": many(MANY[:100]),
    "en": ENGLISH,
    "italian": ITALIAN,
    "spanish": SPANISH,
    "qualified": QUALIFIED,
    "wikidata": WIKIDATA
    + "".join(
        f"wd:{item} p:P1549 <urn:s{n}> . <urn:s{n}> ps:P1549 {rest} .\n"
        for n, (item, rest) in enumerate(STATEMENTS)
    ),
    "rival": '<http://dbpedia.org/resource/Testville> a dbo:City ; dbo:demonym "Testviller"@en .',
    **{
        edition: f'<http://{edition}.dbpedia.org/resource/Testé> {predicate} "{value}"@{edition} ; '
        f"a dbo:Town ; dbo:country <http://{edition}.dbpedia.org/resource/France> ."
        for edition, (predicate, value, _) in EDITIONS.items()
    },
}


@contextmanager
def loaded(folder, names, **caps):
    need_program("virtuoso-t", "virtuoso-opensource-7-bin")
    for name in names:
        (folder / f"{name}.ttl").write_text(PREFIXES + GRAPHS[name], encoding="utf-8")
    with virtuoso(folder / "server", {name: folder / f"{name}.ttl" for name in names}, **caps) as endpoint:
        yield endpoint


@pytest.fixture(scope="module")
def endpoint(tmp_path_factory):
    with loaded(tmp_path_factory.mktemp("virtuoso"), GRAPHS, rows=100, sorted_rows=200) as endpoint:
        yield endpoint


@pytest.fixture
def harvest(cli, small):
    def run(url, *options, source="dbpedia", status=0):
        result = cli("harvest", source, "--endpoint", url, "--vocab", small, *options)
        assert result.status == status, result.err
        return result

    return run


def values(vocab):
    rows = read_tsv(vocab / "sources" / "dbpedia-en" / "values.tsv")
    return sorted((row["place"].removeprefix("dbpedia:"), row["value"]) for row in rows)


@contextmanager
def proxy(url, fault):
    """Pass requests on to `url`, except where `fault(number, query)` gives a failure or an answer."""
    target, requests = urlsplit(url), []

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            data = self.rfile.read(int(self.headers.get("Content-Length", 0))) or None
            query = unquote_plus(data.decode() if data else self.path)
            requests.append((time.monotonic(), query, self.headers["User-Agent"]))
            accept = {"Accept": self.headers["Accept"]}
            try:
                response = urlopen(Request(f"http://{target.netloc}{self.path}", data, accept))
            except HTTPError as error:
                response = error
            with response:
                status, body, headers = response.status, response.read(), {}
            failure = fault(len(requests), query) if status == 200 else None
            if failure in ("206", "S1TAT", "silent"):
                partial = json.loads(body)
                del partial["results"]["bindings"][::2]
                body = json.dumps(partial).encode()
                status, headers = (
                    int(failure) if failure == "206" else 200,
                    {"X-SQL-State": failure} if failure == "S1TAT" else {},
                )
            elif failure in ("403", "429", "500", "503", "504"):
                status, body, headers = (
                    int(failure),
                    b"sorry",
                    {"Retry-After": "1"} if failure == "429" else {},
                )
            elif isinstance(failure, tuple):
                status, body, headers = failure
            elif failure in ("broken", "page"):
                body = body[:-9] if failure == "broken" else b"<html>Maintenance</html>"
            elif failure == "dropped":
                return
            self.send_response(status)
            for name, value in {**headers, "Content-Length": len(body)}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body[:50] if failure == "cut" else body)

        do_GET = do_POST = answer

        def log_message(self, *_):
            pass

    with serving(Handler) as address:
        yield f"{address}{target.path}?{target.query}", requests


def test_every_row_arrives_under_the_caps(harvest, endpoint, small):
    result = harvest(endpoint("many"))
    assert values(small) == sorted(MANY)
    assert "387 raw values: 385 accepted, 2 held for review, 0 rejected" in result.out
    assert "reading places: 256 of 256" in result.err


@pytest.mark.parametrize(("rows", "sorted_rows"), [(7, 1000), (128, 33)])
def test_every_row_arrives_under_other_caps(harvest, small, tmp_path, rows, sorted_rows):
    with loaded(tmp_path, ["many"], rows=rows, sorted_rows=sorted_rows) as endpoint:
        harvest(endpoint("many"))
    assert values(small) == sorted(MANY)


@pytest.mark.parametrize("failure", ["206", "S1TAT", "500", "503", "504", "dropped", "cut", "broken", "page"])
def test_passing_failures_lose_nothing(harvest, endpoint, small, failure):
    with proxy(endpoint("many"), lambda number, _: failure if number in (1, 4, 9, 12) else None) as (url, _):
        harvest(url)
    assert values(small) == sorted(MANY)


def test_retry_after_is_honoured_and_we_say_who_we_are(harvest, endpoint):
    with proxy(endpoint("en"), lambda number, _: "429" if number == 1 else None) as (url, requests):
        harvest(url, "--contact", "me@example.org")
    assert requests[1][0] - requests[0][0] >= 1
    assert all(agent.startswith("demonyms/") and "me@example.org" in agent for *_, agent in requests)


@pytest.mark.parametrize(
    ("failure", "cause"),
    [
        ("S1TAT", "ran out of time"),
        ("silent", "but sent"),
        ("503", "HTTP 503"),
        ("403", "HTTP 403"),
        ("broken", "JSON"),
    ],
)
def test_a_lasting_failure_leaves_the_earlier_tables(harvest, endpoint, small, failure, cause):
    harvest(endpoint("few"))
    before = snapshot(small)
    with proxy(endpoint("many"), lambda _, query: "LIMIT" in query and "inseeCode" in query and failure) as (
        url,
        _,
    ):
        assert cause in harvest(url, status=3).err.splitlines()[-1]
    assert snapshot(small) == before


@pytest.mark.parametrize(
    ("status", "cause"), [(429, "Operation timed out. Last operation: Join"), (500, "Tried to allocate 2 GB")]
)
def test_what_is_too_much_for_qlever_is_asked_in_smaller_batches(harvest, endpoint, small, status, cause):
    refused = []

    def refusal(_, query):
        if query.count("/resource/") > 5:
            refused.append(query)
            return status, json.dumps({"exception": cause, "query": query}).encode(), {}
        return None

    with proxy(endpoint("few"), refusal) as (url, requests):
        harvest(url)
    assert values(small) == sorted(MANY[:100])
    assert 0 < len(refused) == len(set(refused)) < len(requests) / 4


@pytest.mark.parametrize("status", [301, 302, 307, 308])
@pytest.mark.parametrize("moved", ["SELECT", "inseeCode"], ids=["get", "post"])
def test_a_query_is_asked_again_where_it_is_redirected(harvest, endpoint, small, status, moved):
    answer = status, b"", {"Location": endpoint("few").partition("?")[0]}
    with proxy(endpoint("few"), lambda _, query: moved in query and answer) as (url, requests):
        harvest(url)
    assert values(small) == sorted(MANY[:100])
    assert len([query for _, query, _ in requests if moved in query]) == 1


@pytest.mark.parametrize(
    ("location", "cause"), [("/sparql", "more than 5 times"), ("file:///x", "no endpoint")]
)
def test_a_redirect_that_leads_nowhere_says_so(harvest, endpoint, location, cause):
    with proxy(endpoint("few"), lambda *_: (301, b"", {"Location": location})) as (url, _):
        assert cause in harvest(url, status=3).err


def test_throttling_that_names_no_time_is_given_a_minute(harvest, endpoint, monkeypatch):
    waits = []
    monkeypatch.delenv("DEMONYMS_HARVEST_PAUSE_MILLISECONDS")
    monkeypatch.setattr("demonyms.sources.retrying.time.sleep", waits.append)
    with proxy(endpoint("en"), lambda number, _: number == 1 and (429, b"", {})) as (url, _):
        harvest(url)
    assert waits == [60]


def test_a_refusal_is_quoted(harvest, endpoint):
    page = b"<html><style>p {}</style><p>Your address is\x1b banned &amp; logged</p></html>"
    with proxy(endpoint("en"), lambda *_: (403, page, {})) as (url, _):
        assert "--contact" in harvest(url, status=3).err
        said = harvest(url, "--contact", "me@example.org", status=3).err
    assert "HTTP 403 Forbidden: Your address is banned & logged" in said
    assert "--contact" not in said


def test_a_wrong_endpoint_says_why(harvest, endpoint):
    assert "has no demonyms" in harvest(endpoint("nothing"), status=3).err
    assert "http or https" in harvest("ftp://127.0.0.1/", status=2).err
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert "cannot be reached" in harvest(f"http://127.0.0.1:{closed.getsockname()[1]}/", status=3).err


def test_a_shrunken_harvest_is_refused_unless_allowed(harvest, endpoint, small):
    harvest(endpoint("many"))
    assert "shrank from 387 to 100" in harvest(endpoint("few"), status=3).err
    assert values(small) == sorted(MANY)
    harvest(endpoint("few"), "--allow-shrink")
    assert values(small) == sorted(MANY[:100])


def test_an_interrupted_harvest_resumes(harvest, endpoint, small):
    down = [True]
    with proxy(endpoint("many"), lambda _, query: "Zuto>" in query and down[0] and "403") as (url, requests):
        harvest(url, status=3)
        down[0] = False
        requests.clear()
        assert "resuming" in harvest(url).err
        assert not any("Babel>" in query for _, query, _ in requests)
        assert values(small) == sorted(MANY)
        assert "resuming" not in harvest(url).err


def test_places_join_ours_or_wait_and_others_stay_out(harvest, endpoint, small, cli):
    assert "12 raw values: 5 accepted, 3 held for review, 4 rejected" in harvest(endpoint("en")).out
    vocabulary = Vocabulary(small)
    assert words(vocabulary, "Finland", "en") == {"Finn", "Finns", "Finnish", "Finlander", "Finlanders"}
    assert words(vocabulary, "France") == words(Vocabulary(), "France")
    paris, texan = vocabulary.lookup("Parisian")
    assert (paris.id, {form.text for form in paris.offered("fr")} >= {"Parisienne"}) == ("paris", True)
    assert (texan.id, texan.place.label, texan.place.lat) == ("Q900001", "Paris (Texas)", 33.66)
    assert len(list(vocabulary)) == len(list(Vocabulary())) + 1
    assert {word for _, word in waiting(cli, small)} == {"Bostonite", "Freedonian", "Sami", "Swedes"}


@pytest.mark.parametrize("edition", EDITIONS)
def test_each_edition_by_its_own_property(harvest, endpoint, small, edition):
    harvest(endpoint(edition), "--edition", edition)
    concept = Vocabulary(small).by_key(f"dbpedia-{edition}:Testé")
    assert concept.place.country == "FR"
    given = {form.text for form in concept.offered(edition) if form.sources == (f"dbpedia-{edition}",)}
    assert EDITIONS[edition][2] in given


def test_wikidata(harvest, endpoint, small, cli):
    harvest(endpoint("en"))
    out = harvest(endpoint("wikidata"), source="wikidata").out
    assert "9 raw values: 4 accepted, 3 held for review, 2 rejected" in out
    vocabulary = Vocabulary(small)
    forms = {form.text: form for form in vocabulary.by_key("lcnaf:n00000001").forms}
    assert (forms["finesas"].gender, forms["finesas"].number, forms["soome"].pos) == (
        "feminine",
        "plural",
        "adjective",
    )
    assert not forms.keys() & {"Finnoid", "Snowman"}
    assert "Parisian" in words(vocabulary, "Parisite")
    (testville,) = vocabulary.lookup("Testvillians")
    assert (testville.place.type, vocabulary[testville.broader[0]].place.iso) == ("city", "US-MA")
    assert not vocabulary.lookup("Gondorian") + vocabulary.lookup("Collegian")
    assert ("Finland", "finlandés JAJAJA") in waiting(cli, small)


def test_italian_towns_lie_in_their_region(harvest, endpoint, small):
    write_tables(small, SOUTH)
    harvest(endpoint("italian"), "--edition", "it")
    vocabulary = Vocabulary(small)
    (almese,) = vocabulary.lookup("almesini")
    assert (almese.place.type, vocabulary[almese.broader[0]].place.name) == ("city", "Piedmont")


def test_a_spanish_town_is_not_taken_for_a_province(harvest, endpoint, small, cli):
    write_tables(small, SOUTH)
    harvest(endpoint("spanish"), "--edition", "es")
    vocabulary = Vocabulary(small)
    assert vocabulary.lookup("bilbaíno") == [vocabulary.by_key("local:bilbao")]
    assert vocabulary.lookup("salamanquino") == [vocabulary.by_key("iso:ES-SA")]
    (question,) = waiting(cli, small).values()
    assert set(question["candidates"]) == {"iso:ES-SA", "local:salamanca"}


def test_usage_labels_and_genders_from_wikidata(harvest, endpoint, small, cli):
    write_tables(small, SOUTH)
    harvest(endpoint("qualified"), source="wikidata")
    vocabulary = Vocabulary(small)
    usages = {form.text: form.usage for form in vocabulary.by_key("wikidata:Q900011").forms}
    assert (usages["cazurro"], usages["mulero"]) == ("offensive", "informal")
    assert vocabulary.by_key("wikidata:Q900011").preferred()["es"].text == "valdemuleños"
    assert vocabulary.by_key("iso:FI").label == "Finns"
    calders = vocabulary.by_key("wikidata:Q900013")
    assert (calders.label, calders.preferred()["ca"].text) == ("Calders residents", "calderins")
    questions = waiting(cli, small)
    assert questions.keys() == {("Valdemul", "valdemulón"), ("Testville", "Conakrien")}
    assert questions["Testville", "Conakrien"]["candidates"] == ["local:conakry"]


def test_one_command_harvests_all_and_goes_on_past_a_dead_edition(harvest, endpoint, small, cli):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        dead = f"http://127.0.0.1:{closed.getsockname()[1]}/"
        options = [f"--endpoint=dbpedia-{edition}={endpoint(edition)}" for edition in ("en", "fr", "nl")]
        options += ["--endpoint", f"dbpedia-es={dead}"]
        out = harvest(endpoint("{source}"), *options, source="all").out
        assert f"dbpedia-es: not harvested: {dead}: it cannot be reached" in out
        assert "wikidata: 9 raw values" in out
        assert "Concepts: 3 added" in out
        assert cli("build", "--check", "--vocab", small).status == 0
        again = harvest(endpoint("{source}"), *options, source="all").out
        assert again.endswith("up to date\n\nNo changes.\n")
        before = snapshot(small)
        assert "no source could be harvested" in harvest(dead, source="all", status=3).err
        assert "'dbpedia-xx' is not one of" in harvest(dead, "--edition", "xx", source="all", status=2).err
        assert snapshot(small) == before


def test_fuseki_gives_the_same_tables_as_virtuoso(harvest, endpoint, small):
    need(java.AVAILABLE, java.REQUIREMENT)

    def tables(address, name, source, edition):
        harvest(address, "--edition", edition, source=source)
        found = snapshot(small)
        shutil.rmtree(small)
        return name, found

    runs = [(name, "dbpedia", "en") for name in ("many", "en")]
    runs += [(name, "wikidata", "en") for name in ("wikidata", "qualified")]
    runs += [("fr", "dbpedia", "fr"), ("italian", "dbpedia", "it"), ("spanish", "dbpedia", "es")]
    files = {f"{name}.ttl": PREFIXES + GRAPHS[name] for name, *_ in runs}
    with java.running("fuseki", "FusekiServer", java.QUICK_START, files) as (port, _):
        for run in runs:
            assert tables(f"http://127.0.0.1:{port}/{run[0]}/sparql", *run) == tables(endpoint(run[0]), *run)


def test_identifiers_last_through_later_harvests(harvest, endpoint, small, cli):
    harvest(endpoint("wikidata"), source="wikidata")
    assert cli("build", "--vocab", small).status == 0
    before = {concept.id: concept.place.name for concept in Vocabulary(small)}
    # This namesake is read before Wikidata's places, and must not push the first one into review.
    harvest(endpoint("rival"))
    harvest(endpoint("wikidata"), source="wikidata")
    assert cli("build", "--vocab", small).status == 0
    assert {concept.id: concept.place.name for concept in Vocabulary(small)} == before


@pytest.fixture(params=["harvest", "import"])
def update(request, endpoint, small, tmp_path, cli):
    """Fill the folder, and return the command that would give it more, with the concepts that it has now."""
    if request.param == "harvest":
        first, second = (["harvest", "dbpedia", "--endpoint", endpoint(name)] for name in ("rival", "en"))
    else:
        rows = "".join(f"Finland,Finn or {stem}lander\n" for stem in STEMS[:20])
        (tmp_path / "old.csv").write_text("place,demonym\nSweden,Swede or Swedelander\n")
        (tmp_path / "new.csv").write_text(f"place,demonym\n{rows}")
        first, second = (["import", tmp_path / f"{name}.csv", "--name", "list"] for name in ("old", "new"))
    assert cli(*first, "--vocab", small).status == 0
    return [*second, "--vocab", small], list(Vocabulary(small))


def test_a_kill_at_any_step_leaves_the_old_data_or_the_new(update, small, tmp_path, cli):
    command, old = update
    shutil.copytree(small, tmp_path / "start")
    states = []
    for step in count():
        steps = count()

        def kill(event, args, step=step, steps=steps):
            if (
                event in ("os.rename", "os.mkdir", "os.rmdir")
                and str(small) in str(args[0])
                and next(steps) == step
            ):
                os.kill(os.getpid(), signal.SIGKILL)

        shutil.rmtree(small)
        shutil.copytree(tmp_path / "start", small)
        status = in_child(lambda kill=kill: sys.addaudithook(kill), *command)
        states.append(list(Vocabulary(small)))
        if status == 0:
            break
        assert status == -signal.SIGKILL
        assert cli(*command).status == 0
    assert len(states) > 5
    assert states[0] == old != states[-1]
    assert all(state in (old, states[-1]) for state in states)


def test_a_full_disk_leaves_the_old_data(update, small):
    command, _ = update
    before = snapshot(small)
    assert in_child(lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (600, 600)), *command) == 2
    assert snapshot(small) == before
