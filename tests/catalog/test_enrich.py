import csv
import resource
import subprocess
import sys
import time

import pytest
from pymarc import parse_xml_to_array

from tests.marc.samples import book, encoded, lines, read, record, values

PERU, PIGS = book("$a Peruvian poetry."), book("$a Guinea pigs.")
DAMAGED = b"00099nam junk\x1e\x1d"
COMMAND = [sys.executable, "-m", "demonyms", "enrich"]


@pytest.fixture
def run(cli, tmp_path):
    def enrich(content, *options, source="in.mrc", target="out.mrc"):
        (tmp_path / source).write_bytes(content)
        result = cli("enrich", tmp_path / source, "-o", tmp_path / target, *options)
        assert result.status == 0, result.err
        return (tmp_path / target).read_bytes()

    return enrich


def report(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("format", ["marc", "marcxml", "marctext", "mrk", "marcjson", "marcjsonl"])
def test_only_the_new_fields_change_and_a_second_run_adds_nothing(run, format):
    plain = encoded(PIGS, PIGS, format=format)
    assert run(plain) == plain
    once = run(encoded(PERU, PIGS, format=format))
    assert once.count(b"Peruvians") == 1
    assert run(once) == once


def test_fields_go_in_order(run):
    (found,) = read(run(encoded(PERU)))
    assert [each.tag for each in found.fields] == ["001", "245", "370", "386", "650"]
    assert lines(found, "001", "245", "650") == lines(PERU)


def test_marc8_stays_marc8(run):
    raw = encoded(book("$a Ivoirian poetry (French)", "100 1# $a DadiXe, Bernard."))
    out = run(raw[:9] + b" " + raw[10:].replace(b"DadiXe", b"Dadi\xe2e"))
    assert (out[9:10], b"Dadi\xe2e" in out, b"C\xe3ote" in out) == (b" ", True, True)
    assert values(read(out)[0], "370", "g") == ["Côte d'Ivoire"]


def test_the_name_of_the_output_chooses_its_format(run, tmp_path):
    run(encoded(PERU), target="out.xml")
    assert values(parse_xml_to_array(str(tmp_path / "out.xml"))[0], "386", "a") == ["Peruvians"]
    xml = encoded(PERU, format="marcxml")
    assert values(read(run(xml, source="in.xml"))[0], "386", "a") == ["Peruvians"]
    assert run(xml, source="in.xml", target="out").startswith(b"<?xml")
    assert run(xml, "--format", "marctext", source="in.xml").startswith(b"00000nam")


def test_a_damaged_record_is_reported_and_kept(run, tmp_path):
    enriched = run(encoded(PERU))
    out = run(encoded(PERU) + DAMAGED + encoded(PERU), "--report", tmp_path / "report.csv")
    assert out == enriched + DAMAGED + enriched
    assert [row["outcome"] for row in report(tmp_path / "report.csv")] == ["added", "damaged", "added"]


def test_a_damaged_record_that_cannot_be_converted_is_set_aside(cli, tmp_path):
    (tmp_path / "in.mrc").write_bytes(encoded(PERU) + DAMAGED)
    result = cli("enrich", tmp_path / "in.mrc", "-o", tmp_path / "out.xml")
    assert (result.status, "1 missing from the output" in result.err) == (2, True)
    assert len(parse_xml_to_array(str(tmp_path / "out.xml"))) == 1
    assert (tmp_path / "out.xml.unconverted").read_bytes() == DAMAGED


def test_a_record_that_would_pass_the_length_limit_is_reported_and_kept(run, tmp_path):
    notes = [f"500 ## $a {'x' * 9000}"] * 11
    full = encoded(book("$a Peruvian poetry.", *notes, f"500 ## $a {'x' * 650}"))
    assert 99_900 < len(full) <= 99_999
    assert run(full + encoded(PERU), "--report", tmp_path / "report.csv") == full + run(encoded(PERU))
    assert "99,999" in report(tmp_path / "report.csv")[0]["reason"]


def test_a_dry_run_writes_only_the_report(cli, tmp_path):
    source, listing = tmp_path / "in.mrc", tmp_path / "report.csv"
    source.write_bytes(
        encoded(book("$a Russian poetry.", "245 00 $a =1+1"), PERU).replace(b"A title.", b"=1+1 sum")
    )
    result = cli("enrich", source, "--dry-run", "-o", tmp_path / "out.mrc", "--report", listing)
    assert "2 read, 1 would be enriched" in result.out
    assert sorted(tmp_path.iterdir()) == [source, listing]
    first = report(listing)[0]
    assert (first["outcome"], first["group"], first["title"]) == ("probable", "Russians", "'=1+1 sum")
    assert "language" in first["reason"]


def test_in_place_and_through_a_pipe(run):
    expected = run(encoded(PERU))
    assert run(encoded(PERU), target="in.mrc") == expected
    assert (
        subprocess.run([*COMMAND, "-", "-o", "-"], input=encoded(PERU), capture_output=True).stdout
        == expected
    )


@pytest.mark.slow
def test_wrong_calls_lose_nothing(cli, tmp_path):
    source, target = tmp_path / "in.mrc", tmp_path / "out.mrc"
    source.write_bytes(encoded(PERU))
    (tmp_path / "page.xml").write_text("<html/>")
    target.write_text("earlier")
    for args in (
        [source],
        [tmp_path / "absent", "-o", target],
        [tmp_path / "page.xml", "-o", target],
        [source, "-o", target, "--report", source],
        [source, "-o", target, "--report", tmp_path / "absent" / "report.csv"],
        [source, "-o", target, "--place-field", "651"],
    ):
        assert cli("enrich", *args).status == 2
    assert (source.read_bytes(), target.read_text()) == (encoded(PERU), "earlier")


def test_killed_midway_it_leaves_the_earlier_output(vocabulary, tmp_path):
    target = tmp_path / "out.mrc"
    target.write_text("earlier")
    with subprocess.Popen([*COMMAND, "-", "-o", target], stdin=subprocess.PIPE) as process:
        process.stdin.write(encoded(PERU) * 5000)
        process.stdin.flush()
        deadline = time.monotonic() + 60
        while not any(path.stat().st_size for path in tmp_path.glob(".*.part")):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        process.kill()
    assert target.read_text() == "earlier"


def test_on_a_full_disk_it_leaves_the_earlier_output_and_report(vocabulary, tmp_path):
    source, target, listing = tmp_path / "in.mrc", tmp_path / "out.mrc", tmp_path / "report.csv"
    source.write_bytes(encoded(PERU) + encoded(PIGS) * 5000)
    for path in (target, listing):
        path.write_text("earlier")
    result = subprocess.run(
        [*COMMAND, source, "-o", target, "--report", listing],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000)),
        capture_output=True,
        text=True,
    )
    assert (result.returncode, result.stderr) == (2, f"demonyms: cannot write {target}: File too large\n")
    assert (target.read_text(), listing.read_text()) == ("earlier", "earlier")
    assert len(list(tmp_path.iterdir())) == 3


def test_an_imported_lcdgt_term_is_written(run, cli, small, tmp_path):
    term = record("010 ## $a dg2015000001", "072 #7 $a nat $2 lcdgt", "150 ## $a Finns", material="authority")
    (tmp_path / "terms.mrc").write_bytes(encoded(term))
    assert cli("import", tmp_path / "terms.mrc", "--vocab", small).status == 0
    books = encoded(book("$a Finnish poetry."), book("$a Swedish poetry."))
    once = run(books, "--vocab", small)
    finnish, swedish = read(once)
    assert lines(finnish, "386") == [
        "386 ## $a Finns $2 lcdgt $0 http://id.loc.gov/authorities/demographicTerms/dg2015000001"
    ]
    assert values(swedish, "386", "2") == ["local"]
    assert run(once, "--vocab", small) == once
