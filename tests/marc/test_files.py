import io
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymarc import marc8_to_unicode

from demonyms.errors import DemonymsError, InputError, LimitError, OutputError
from demonyms.marc import files as records
from demonyms.marc import marc8
from demonyms.marc.files import MarcFile, read_records
from demonyms.marc.stored import Stored, position_for
from demonyms.storage.streams import Input
from tests.marc.samples import book, encoded, field, lines, record

FORMATS = list(records.CARRIERS)
BOOKS = [book("$a Poésie <québécoise> & more."), book("$a Jazz $z Côte d'Ivoire."), book("$a 詩.")]
XML = '<record><leader>00000nam a2200000 a 4500</leader><datafield tag="245" ind1="0" ind2="0">'
XML += '<subfield code="a">{}</subfield></datafield></record>'


def pieces(content):
    return list(MarcFile(Input(io.BytesIO(content), "the file")).pieces())


def stored(content):
    return [piece for piece in pieces(content) if isinstance(piece, Stored)]


def rejoined(content):
    return b"".join(getattr(piece, "raw", piece) for piece in pieces(content))


@pytest.mark.parametrize("format", FORMATS)
def test_what_is_written_is_read_back(format, tmp_path):
    (tmp_path / "in").write_bytes(encoded(*BOOKS, format=format))
    assert [lines(found) for found in read_records(tmp_path / "in")] == [lines(made) for made in BOOKS]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("block", [211, 257, 331])
def test_records_may_straddle_blocks(format, block, monkeypatch):
    content = encoded(*BOOKS * 30, format=format)
    monkeypatch.setattr(records, "_BLOCK", block)
    assert [found.damage for found in stored(content)] == [""] * 90
    assert rejoined(content) == content


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda raw: b"\xe9" + raw[1:], "leader is not valid"),
        (lambda raw: raw[:28] + b"x" + raw[29:], "directory is not valid"),
        (lambda raw: raw[:-20], "cut short"),
    ],
)
def test_a_damaged_record_does_not_take_its_neighbours(spoil, reason):
    good = encoded(BOOKS[0])
    first, damaged, last = stored(good + spoil(good) + good)
    assert (first.damage, last.damage, damaged.raw) == ("", "", spoil(good))
    assert reason in damaged.damage


@pytest.mark.parametrize(
    "spoil",
    [lambda raw: b"99999" + raw[5:], lambda raw: b"abcde" + raw[5:], lambda raw: raw[:30] + b"9" + raw[31:]],
)
def test_wrong_lengths_are_a_flaw_where_the_terminators_are_sound(spoil):
    good = encoded(BOOKS[0])
    found = stored(good + spoil(good) + good)
    assert [(each.damage, bool(each.flaw)) for each in found] == [("", False), ("", True), ("", False)]
    assert lines(found[1].record()) == lines(BOOKS[0])


def test_a_stray_byte_in_utf8_is_spelled_out_and_reported():
    (found,) = stored(encoded(BOOKS[0]).replace(b"title", b"titl\xe9"))
    assert found.fields(["245"])[0]["a"] == "A titl{E9}."
    assert found.doubts() == ["in field 245, {E9} is not UTF-8, and is written so"]


def test_damage_is_an_error_unless_someone_listens(tmp_path):
    (tmp_path / "in").write_bytes(encoded(BOOKS[0]) + b"00099junk\x1d")
    with pytest.raises(InputError, match="record 2"):
        list(read_records(tmp_path / "in"))
    heard = []
    assert (len(list(read_records(tmp_path / "in", heard.append))), len(heard)) == (1, 1)


def test_line_ends_between_records_are_kept_and_are_no_damage():
    content = b"\xef\xbb\xbf" + b"\r\n".join(encoded(made) for made in BOOKS) + b"\r\n\x1a"
    assert [found.damage for found in stored(content)] == ["", "", ""]
    assert rejoined(content) == content


def test_utf8_under_a_marc8_leader_stays_utf8():
    raw = encoded(BOOKS[1])
    (found,) = stored(raw[:9] + b" " + raw[10:])
    assert found.fields(["650"])[0]["z"] == "Côte d'Ivoire."
    assert "Québec".encode() in found.adding([field("370 ## $g Québec")])


@pytest.mark.parametrize("text", ["Côte d'Ivoire", "Łódź", "Mường", "Åland", "Māori", "Tromsø", "Şanlıurfa"])
def test_marc8_is_written_as_pymarc_reads_it(text):
    assert b"&#x" not in marc8.encode(text)
    assert marc8_to_unicode(marc8.encode(text)) == text


@settings(derandomize=True)
@given(st.text(st.characters(categories=["Lu", "Ll", "Lo", "Nd"]), max_size=20))
def test_marc8_loses_no_letter(text):
    assert marc8.decode(marc8.encode(text)) == unicodedata.normalize("NFC", text)


@pytest.mark.parametrize("declaration", ['"secret"', 'SYSTEM "secret.txt"', '"<record>secret</record>"'])
def test_xml_entities_are_not_expanded(declaration, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "secret.txt").write_text("secret")
    body = XML.format("&e;") + XML.format("A &amp; B &#233;")
    content = f"<!DOCTYPE collection [<!ENTITY e {declaration}>]><collection>{body}</collection>".encode()
    first, second = stored(content)
    assert "not expanded" in first.damage
    assert second.fields()[0]["a"] == "A & B é"
    assert rejoined(content) == content


def test_an_envelope_and_comments_are_not_records():
    inner = XML.format("<![CDATA[</record>]]>")
    content = f"<OAI-PMH><!-- {XML} --><record><header/><metadata>{inner}</metadata></record></OAI-PMH>"
    (found,) = stored(content.encode())
    assert found.fields()[0]["a"] == "</record>"


def test_an_unclosed_xml_record_is_damage():
    content = f"<collection>{XML.format('a')[:-9]}{XML.format('b')}{XML.format('c')[:70]}".encode()
    assert [bool(found.damage) for found in stored(content)] == [True, False, True]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1", "windows-1252"])
def test_xml_keeps_its_encoding(encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?><collection>{XML.format("é")}</collection>'
    (found,) = stored(content := text.encode(encoding))
    (again,) = stored(content.replace(found.raw, found.adding([field("370 ## $g Łódź")])))
    assert lines(again.record()) == ["245 00 $a é", "370 ## $g Łódź"]


def test_a_field_goes_among_its_kind_though_local_fields_come_first():
    assert position_for("386", ["001", "906", "955", "010", "245", "300", "500", "650", "991"]) == 6


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b" \n", "is empty"),
        (b"title,author\n", "is not MARC"),
        (b"\x1f\x8b\x08\x1e\x1d", "gzip file that is damaged"),
        (b"PK\x03\x04", "zip archive"),
        (b"<html></html>", "no MARC record"),
        (b'<?xml version="1.0" encoding="klingon"?><a/>', "unknown encoding"),
    ],
)
def test_other_files_are_refused_by_name(content, message):
    with pytest.raises(InputError, match=message):
        pieces(content)


def test_an_endless_xml_record_is_refused(monkeypatch):
    monkeypatch.setenv("DEMONYMS_MAX_RECORD_BYTES", "1000")
    with pytest.raises(LimitError, match="max_record_bytes"):
        pieces(b"<record>" + b"x" * 2000)


def test_a_record_too_long_for_iso_2709_is_not_written_broken():
    with pytest.raises(OutputError, match="99,999"):
        encoded(record(*[f"500 ## $a {'x' * 9000}"] * 12))


EDITS = st.lists(st.tuples(st.integers(0, 2000), st.integers(0, 30), st.binary(max_size=6)), max_size=4)


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.sampled_from(FORMATS), st.booleans(), EDITS)
def test_no_byte_of_a_spoiled_file_is_lost(format, as_marc8, edits):
    content = encoded(*BOOKS, format=format)
    content = content.replace(b"m a22", b"m  22") if as_marc8 else content
    for start, length, replacement in edits:
        start %= len(content) + 1
        content = content[:start] + replacement + content[start + length :]
    try:
        assert rejoined(content) == content
    except DemonymsError:
        return
    for found in stored(content):
        if not found.damage:
            (again,) = stored(found.adding([field("386 ## $a Finns")]))
            after = lines(again.record())
            after.remove("386 ## $a Finns")
            assert after == lines(found.record())
