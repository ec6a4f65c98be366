import gzip
import hashlib
import re
import resource
import shutil
import subprocess
import sys
import time
from urllib.parse import unquote

import pytest
from rdflib import RDF, VOID, Graph, URIRef

from demonyms.web.publish.site_folder import replacing_site
from tests.servers import BASE

pytestmark = pytest.mark.slow
DOWNLOAD_URL = URIRef("http://www.w3.org/ns/dcat#downloadURL")
PUBLIC = "https://library.example/words/"


@pytest.fixture(scope="module")
def published(tiny, tmp_path_factory):
    folder = tmp_path_factory.mktemp("published") / "site"
    assert tiny.run("publish", folder).returncode == 0
    return folder


@pytest.fixture
def site(published, tmp_path):
    return shutil.copytree(published, tmp_path / "site")


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): hashlib.sha256(p.read_bytes()).hexdigest()
        for p in folder.rglob("*")
        if p.is_file()
    }


def test_every_file_has_its_checksum(published):
    subprocess.run(["sha256sum", "--check", "--quiet", "SHA256SUMS"], cwd=published, check=True)
    assert len((published / "SHA256SUMS").read_text().splitlines()) == len(contents(published)) - 1


def test_every_link_is_relative_and_leads_to_a_file(published):
    for page in published.rglob("*.html"):
        links = re.findall(r'(?:href|src|action)="(?!https?://|#)([^"#?]*)', page.read_text())
        assert links
        for link in links:
            assert not link.startswith("/") and (page.parent / unquote(link)).is_file(), (page, link)


def test_the_files_are_what_the_server_gives(published, tiny_server):
    for name in ("concept/Q33.ttl", "place/Q33.jsonld", "ontology.ttl", "dumps/demonyms-full.rdf"):
        assert (published / name).read_bytes() == tiny_server.get(name).content
    assert "url=../../concept/Q33/index.html" in (published / "concept/merged/index.html").read_text()


def test_publishing_again_keeps_what_the_user_added(tiny, site):
    (site / ".git" / "refs").mkdir(parents=True)
    (site / "concept" / "notes.txt").write_text("mine")
    assert tiny.run("publish", site, "--syntax", "rdfxml").returncode == 0
    assert (site / "concept" / "notes.txt").read_text() == "mine" and (site / ".git" / "refs").is_dir()
    assert (site / "concept/Q33.rdf").exists() and not (site / "concept/Q33.ttl").exists()
    assert list(site.parent.iterdir()) == [site]


def test_someone_else_s_folder_is_left_alone(cli, tmp_path):
    (tmp_path / "SHA256SUMS").write_text("mine")
    result = cli("publish", tmp_path)
    assert (result.status, "not a site that publish made" in result.err) == (2, True)
    assert cli("publish", tmp_path / "SHA256SUMS").status == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_kill_midway_leaves_the_earlier_site_whole(tiny, site):
    before = contents(site)
    with tiny.start("publish", site, "--syntax", "ntriples") as process:
        while not list(site.parent.glob(".site.*/draft/index.html")):
            assert process.poll() is None
            time.sleep(0.002)
        process.kill()
    assert contents(site) == before
    assert tiny.run("publish", site).returncode == 0
    assert contents(site) == before
    assert list(site.parent.iterdir()) == [site]


def test_a_full_disk_leaves_the_earlier_site_whole(tiny, site):
    before = contents(site)
    result = tiny.run(
        "publish", site, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))
    )
    assert (result.returncode, result.stderr.splitlines()[-1]) == (
        2,
        f"demonyms: cannot write {site}: File too large",
    )
    assert contents(site) == before
    assert list(site.parent.iterdir()) == [site]


def test_a_site_is_replaced_where_folders_cannot_be_exchanged(site, monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    with replacing_site(site) as draft:
        (draft / "new").touch()
    assert list(site.parent.rglob("*")) == [site, site / "new"]


def test_a_user_s_own_rules_for_hosts_are_kept(tiny, site):
    sums = site / "SHA256SUMS"
    sums.write_text(re.sub(r".*  robots.txt\n", "", sums.read_text()))
    (site / "robots.txt").write_text("mine")
    result = tiny.run("publish", site)
    assert "keeping your own robots.txt" in result.stderr
    assert (site / "robots.txt").read_text() == "mine" and "robots.txt" not in sums.read_text()


@pytest.fixture(scope="module")
def compact(tiny, tmp_path_factory):
    folder = tmp_path_factory.mktemp("compact") / "site"
    assert tiny.run("publish", folder, "--compact", "--public-url", PUBLIC).returncode == 0
    return folder


def test_a_site_promises_only_what_it_has(published, compact):
    for folder, address in ((published, BASE), (compact, PUBLIC)):
        dataset = Graph().parse(folder / "dataset.ttl")
        assert not any(str(value).endswith("/sparql") for value in dataset.objects())
        files = [*dataset.objects(None, DOWNLOAD_URL), *dataset.objects(None, VOID.dataDump)]
        assert {folder / url.removeprefix(address) for url in files} == set((folder / "dumps").iterdir())
        for url in re.findall("<loc>(.*)</loc>", (folder / "sitemap.xml").read_text()):
            assert (folder / url.removeprefix(address) / "index.html").is_file()


def test_a_compact_site_has_the_same_words_in_its_dumps(published, compact):
    def lines(dump):
        return {line for line in dump.decode().splitlines() if not line.startswith(f"<{BASE}dataset")}

    packed = gzip.decompress((compact / "dumps/demonyms-full.nt.gz").read_bytes())
    assert lines(packed) == lines((published / "dumps/demonyms-full.nt").read_bytes())
    assert b"sparqlEndpoint" not in packed
    assert 'dumps/demonyms-full.nt.gz"' in (compact / "dataset/index.html").read_text()


def test_each_page_embeds_rdf_that_its_file_has_too(compact):
    def embedded(page):
        (script,) = re.findall(r'<script type="application/ld\+json">(.*?)</script>', page.read_text())
        assert "<" not in script
        return Graph().parse(data=script, format="json-ld")

    for file in compact.glob("**/*.ttl"):
        if "shapes" not in file.relative_to(compact).as_posix():  # Blank nodes have no names to compare.
            inside = embedded(file.with_suffix("") / "index.html")
            assert inside and set(inside) <= set(Graph().parse(file)), file
    assert (None, RDF.type, VOID.Dataset) in embedded(compact / "index.html")
    assert "Finlandian" in (compact / "concept/Q33.ttl").read_text()
    assert "Finlandian" not in (compact / "concept/Q33/index.html").read_text()
