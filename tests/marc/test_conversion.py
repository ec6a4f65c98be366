"""Converting between codings and formats loses no text, or says that it may have."""

import gzip
import io
import json
import random
import resource
import subprocess
import sys
import unicodedata
from pathlib import Path

import pytest
from pymarc import JSONReader
from pymarc.marc8_mapping import CODESETS

from demonyms.marc.files import read_records
from tests.conftest import need_program
from tests.marc.samples import book, encoded, lines, values

INPUTS = Path(__file__).parent / "inputs"
#: The escape sequence that selects each of MARC-8's sets, and the one that leaves it.
ESCAPES = {
    **{ord(name): (b"\x1b(" + name.encode(), b"\x1b(B") for name in "234NQS"},
    **{ord(name): (b"\x1b" + name.encode(), b"\x1bs") for name in "bgp"},
    ord("1"): (b"\x1b$1", b"\x1b(B"),
}


def composed(path):
    return [[unicodedata.normalize("NFC", text) for text in lines(found)] for found in read_records(path)]


def as_yaz_converts(source, tmp_path):
    command = [need_program("yaz-marcdump", "yaz"), "-f", "marc8", "-t", "utf8", "-l", "9=97", "-o", "marc"]
    (tmp_path / "yaz.mrc").write_bytes(subprocess.run([*command, source], capture_output=True).stdout)
    return composed(tmp_path / "yaz.mrc")


@pytest.mark.parametrize("name", ["marc8-cjk", "marc8-escape-ansel", "marc8-nonsort-zwnj"])
def test_marc8_is_read_as_yaz_reads_it(name, tmp_path):
    assert composed(INPUTS / f"{name}.mrc") == as_yaz_converts(INPUTS / f"{name}.mrc", tmp_path)


def test_a_real_catalogue_is_read_as_yaz_reads_it(shared, tmp_path):
    source = shared / "data/marc/virginia-marc8.mrc"
    ours, theirs = composed(source), as_yaz_converts(source, tmp_path)
    assert len(ours) == 2000
    assert [pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]] == []


def random_text(chance):
    """Return some characters of each of a few sets, and Latin letters with diacritics between them."""
    marks = [code for code, (_, combining) in CODESETS[ord("E")].items() if combining]
    single_marks = sorted(set(marks) - {0xEB, 0xEC, 0xFA, 0xFB})
    text = b""
    for name in chance.sample(sorted(ESCAPES), 3):
        letters = sorted(code for code, (point, mark) in CODESETS[name].items() if point > 0x20 and not mark)
        codes = [code & 0x7F7F7F for code in chance.choices(letters, k=4)]
        enter, leave = ESCAPES[name]
        text += enter + b"".join(code.to_bytes(3 if name == ord("1") else 1) for code in codes) + leave
        text += bytes([chance.choice(single_marks), chance.choice(b"aeiouNZ")])
    return text


def marc8_record(text):
    raw = encoded(book("$a Jazz.", f"500 ## $a {'x' * len(text)}"))
    return raw[:9] + b" " + raw[10:].replace(b"x" * len(text), text)


def test_every_character_set_is_read_as_yaz_reads_it(tmp_path):
    chance = random.Random(8)
    source = tmp_path / "in.mrc"
    source.write_bytes(b"".join(marc8_record(random_text(chance)) for _ in range(2000)))
    pairs = zip(composed(source), as_yaz_converts(source, tmp_path), strict=True)
    assert [pair for pair in pairs if pair[0] != pair[1]] == []


@pytest.mark.parametrize("name", ["marc8-stray-cp1252", "latin1-blank-leader", "no-subfield-text"])
def test_text_in_doubt_is_kept_or_reported(cli, tmp_path, name):
    source = INPUTS / f"{name}.mrc"
    converted = cli("enrich", source, "-o", tmp_path / "out.xml")
    assert (converted.status, "record 1: " in converted.err) == (1, True)
    assert cli("enrich", source, "-o", tmp_path / "out.mrc", "--mark").status == 0
    assert cli("enrich", tmp_path / "out.mrc", "-o", tmp_path / "out.mrc", "--remove-marked").status == 0
    assert (tmp_path / "out.mrc").read_bytes() == source.read_bytes()


def test_another_encoding_can_be_named(cli, tmp_path):
    (tmp_path / "in.mrc").write_bytes(marc8_record("Mémoires d'été".encode("cp1252")))
    assert cli("enrich", tmp_path / "in.mrc", "-o", tmp_path / "out.xml", "--encoding", "cp1252").status == 0
    assert "Mémoires d'été" in (tmp_path / "out.xml").read_text("utf-8")


def test_unimarc_is_named(cli, tmp_path):
    status, _, err = cli("enrich", INPUTS / "unimarc.mrc", "-o", tmp_path / "out.xml")
    assert (status, "is UNIMARC" in err, list(tmp_path.iterdir())) == (2, True, [])


@pytest.mark.parametrize(
    "name",
    [
        *("one.mrk", "one.json", "one.mrc.gz", "sru-string.xml", "short-leader.xml", "no-leader.xml"),
        *("wrong-length.mrc", "zero-length.mrc", "utf8-leader-marc8-body.mrc"),
    ],
)
def test_other_formats_and_small_damage_are_enriched(cli, tmp_path, name):
    assert cli("enrich", INPUTS / name, "-o", tmp_path / "out", "--format", "marcxml").status == 0
    (found,) = read_records(tmp_path / "out")
    assert values(found, "386", "a")
    assert json.loads(cli("tag", INPUTS / name).out)["concepts"]


def test_a_systems_own_fields_stay_in_xml(cli, tmp_path):
    assert cli("enrich", INPUTS / "alma-inst.xml", "-o", tmp_path / "out.xml").status == 0
    (found,) = read_records(tmp_path / "out.xml")
    assert {"386", "INST"} <= {field.tag for field in found.fields}


def test_pymarc_reads_our_json():
    made = book("$a Poésie $z Côte d'Ivoire.")
    found = JSONReader(io.StringIO(encoded(made, made, format="marcjson").decode()))
    assert [lines(each) for each in found] == [lines(made)] * 2


def test_a_name_in_gz_is_compressed(cli, tmp_path):
    cli("enrich", INPUTS / "one.mrk", "-o", tmp_path / "out.mrk.gz")
    assert b"=386  " in gzip.decompress((tmp_path / "out.mrk.gz").read_bytes())


@pytest.mark.slow
@pytest.mark.parametrize("command", [["enrich", "-o", "out"], ["tag"]])
def test_a_file_that_unpacks_past_the_limit_is_refused_in_little_memory(vocabulary, tmp_path, command):
    (tmp_path / "in.gz").write_bytes(gzip.compress(b"<record>" + bytes(10_000_000)) * 500)
    result = subprocess.run(
        [sys.executable, "-m", "demonyms", *command, "in.gz"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1_000_000_000,) * 2),
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert (result.returncode, "max_compression_ratio" in result.stderr) == (2, True)
