"""yaz-marcdump and MARC::Lint on what we write, and our tables against LC's list itself."""

import os
import subprocess
from collections import Counter
from pathlib import Path

import pytest

from demonyms.errors import ServiceError
from demonyms.marc.files import read_records
from demonyms.model import LCSH_NAMESPACE
from demonyms.sources import Request
from demonyms.sources.harvesting import harvest
from demonyms.sources.lcsh.subjects import Subjects
from tests.conftest import cases, need, need_program
from tests.marc.samples import book, encoded, lines

YAZ_FORMATS = {"marc": "marc", "marcxml": "marcxml", "marctext": "line"}
CATALOGUES = [
    "virginia-marc8.mrc",
    "lc.xml",
    "washington.xml",
    "washington-utf8.mrc",
    "lc-name-authorities.mrc",
]
WITHOUT_ORIGINS = ["lc.xml", "washington-utf8.mrc", "lc-name-authorities.mrc"]
LINT = """
use MARC::File::USMARC; use MARC::Lint;
binmode STDOUT, ":utf8";
my ($file, $lint) = (MARC::File::USMARC->in($ARGV[0]), MARC::Lint->new);
while (my $record = $file->next) { $lint->check_record($record); print "$_\\n" for $lint->warnings }
print "done\\n";
"""


def through_yaz(path, format):
    """Return the path of the records as yaz-marcdump rewrites them in ISO 2709."""
    command = [need_program("yaz-marcdump", "yaz"), "-i", YAZ_FORMATS[format], "-o", "marc", path]
    result = subprocess.run(command, capture_output=True, check=True)
    assert not result.stderr
    return result.stdout


def lint(content, tmp_path):
    perl = need_program("perl", "perl")
    need(not subprocess.run([perl, "-MMARC::Lint", "-e", ""]).returncode, "libmarc-lint-perl")
    (tmp_path / "lint.mrc").write_bytes(content)
    out = subprocess.run([perl, "-e", LINT, tmp_path / "lint.mrc"], capture_output=True, check=True).stdout
    assert out.endswith(b"done\n")
    return Counter(out.splitlines())


@pytest.mark.parametrize("layout", ["concepts", "a", "b", "c", "d"])
def test_yaz_reads_the_same_records_from_every_format(cli, tmp_path, layout):
    types = [] if layout == "concepts" else ["--type", "country,supranational,region,historic"]
    for format in YAZ_FORMATS:
        assert cli("export", format, "--layout", layout, *types, "-o", tmp_path / format).status == 0
        assert through_yaz(tmp_path / format, format) == (tmp_path / "marc").read_bytes()


def test_yaz_reads_a_heading(cli, tmp_path):
    for format in YAZ_FORMATS:
        cli("heading", "Mathematicians", "African Americans", "--format", format, "-o", tmp_path / format)
        assert through_yaz(tmp_path / format, format) == (tmp_path / "marc").read_bytes()


@pytest.mark.parametrize("name", CATALOGUES)
def test_real_catalogues_gain_fields_and_no_faults(cli, shared, tmp_path, name):
    source, once, twice = shared / "data" / "marc" / name, tmp_path / "once", tmp_path / "twice"
    options = ["--probable", "--place-field", "both"]
    assert "not changed" not in cli("enrich", source, "-o", once, *options).err
    cli("enrich", once, "-o", twice, *options)
    assert twice.read_bytes() == once.read_bytes()
    assert (once.read_bytes() != source.read_bytes()) == (name not in WITHOUT_ORIGINS)
    for before, after in zip(read_records(source), read_records(once), strict=True):
        old = lines(before)
        assert [text for text in lines(after) if text in old or text[:3] not in ("370", "386", "751")] == old
    format = "marcxml" if name.endswith(".xml") else "marc"
    assert lint(through_yaz(once, format), tmp_path) == lint(through_yaz(source, format), tmp_path)


def test_marc_lint_accepts_the_fields_of_every_case(cli, tmp_path):
    content = encoded(*(book(subject, material=material) for subject, material, _, _ in cases("enrich")))
    (tmp_path / "in").write_bytes(content)
    cli("enrich", tmp_path / "in", "-o", tmp_path / "out", "--probable", "--place-field", "both")
    assert (tmp_path / "out").read_bytes().count(b"\x1fe") > 15
    assert lint((tmp_path / "out").read_bytes(), tmp_path) == lint(content, tmp_path)
    assert lint(encoded(book("$a X.", "386 ## $a Finns $2 a $2 b")), tmp_path) != lint(
        encoded(book("$a X.")), tmp_path
    )


@pytest.fixture(scope="module")
def request_for_lcsh(vocabulary):
    kept = os.environ.get("DEMONYMS_PACKAGES")
    return Request(vocabulary.layers.top.path, packages=Path(kept) if kept else None)


@pytest.fixture(scope="module")
def subjects(request_for_lcsh):
    try:
        return Subjects.read(request_for_lcsh)
    except ServiceError as error:
        need("could not fetch" not in str(error), error)
        raise


def test_every_lcsh_identifier_and_label_is_lcs(vocabulary, subjects):
    links = [link for c in vocabulary for link in [*c.links, *vocabulary.topics(c)]]
    ours = {link.uri.removeprefix(LCSH_NAMESPACE): link.label for link in links if LCSH_NAMESPACE in link.uri}
    assert len(ours) > 30_000
    assert ours == {number: subjects.labels.get(number) for number in ours}


def test_a_harvest_gives_links_and_peoples(subjects, request_for_lcsh):
    result = harvest("lcsh", request_for_lcsh)
    links = {(link.place, link.relation, link.label) for link in result.links}
    assert {("iso:PE", "close", "Peruvians"), ("iso:PE", "related", "Peruvian poetry")} <= links
    assert not {"Spanish moss", "Older Navajo Indians"} & {label for _, _, label in links}
    assert {"Dogon", "Kom (African people)"} <= {people.name for people in result.peoples}
