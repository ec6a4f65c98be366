"""Making and reading MARC records in tests."""

import io

from pymarc import Field, Indicators, Leader, MARCReader, Record, Subfield

from demonyms.marc.files import write_records
from demonyms.marc.lines import line

MATERIALS = {"book": "a", "map": "e", "film": "g", "music recording": "j", "score": "c", "authority": "z"}


def field(text):
    """Read a field that is written as `650 #0 $a Jazz $z Belgium.`"""
    if text.startswith("00"):
        return Field(text[:3], data=text[4:])
    subfields = [Subfield(part[0], part[2:].strip()) for part in text[6:].split("$")[1:]]
    return Field(text[:3], Indicators(*text[4:6].replace("#", " ")), subfields)


def record(*fields, material="book"):
    made = Record(fields=[field(text) for text in fields], force_utf8=True)
    made.leader = Leader(f"00000n{MATERIALS[material]}m a2200000 a 4500")
    return made


def book(subject, *more, material="book"):
    return record("001 b1", *more, "245 00 $a A title.", f"650 #0 {subject}", material=material)


def encoded(*records, format="marc"):
    stream = io.BytesIO()
    write_records(records, stream, format)
    return stream.getvalue()


def read(content):
    """Read ISO 2709 with pymarc, which is independent of our reader."""
    return list(MARCReader(content))


def lines(found, *tags):
    return [line(each, blank="#") for each in found.get_fields(*tags)]


def values(found, tag, code):
    return [value for each in found.get_fields(tag) for value in each.get_subfields(code)]
