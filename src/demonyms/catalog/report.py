"""The report of `enrich`: a row for each finding, and for each record that has something wrong."""

import csv
import hashlib
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, NamedTuple

from pymarc import Field

from demonyms.catalog.enricher import SUGGESTED, OriginFinding
from demonyms.marc.lines import line
from demonyms.marc.stored import Stored
from demonyms.storage.files import replacing
from demonyms.storage.tables import inert

APPLY, KEY = "apply", "key"
COLUMNS = ("record", "control_number", "title", "outcome", "heading", "group", "reason", "fields", APPLY, KEY)
_DIGEST_BYTES = 4
_KEY = re.compile(r"r([0-9]{1,12})-([0-9a-f]{8})((?:-[0-9a-f]{8})*)")
_NOT_IN_WORKBOOKS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_RowWriter = Callable[[Sequence[str]], None]


class RowKey(NamedTuple):
    """Ties a row to a record and to fields. A spreadsheet changes control numbers and text, but not this."""

    position: int
    record: str
    fields: tuple[str, ...]

    def __str__(self) -> str:
        return "-".join([f"r{self.position}", self.record, *self.fields])

    @classmethod
    def parse(cls, text: str) -> "RowKey | None":
        match = _KEY.fullmatch(text.lower())
        return cls(int(match[1]), match[2], tuple(match[3].split("-")[1:])) if match else None


def _digest(*texts: str) -> str:
    content = unicodedata.normalize("NFC", "\n".join(texts)).encode()
    return hashlib.blake2s(content, digest_size=_DIGEST_BYTES).hexdigest()


def record_digest(record: Stored) -> str:
    return _digest(*_identity(record))


def field_digest(field: Field) -> str:
    """A field is the same with a link to its 883 as without."""
    return _digest(field.tag, *(code + value for code, value in field.subfields if code != "8"))


def fields_cell(fields: Iterable[Field]) -> str:
    return " | ".join(line(each, blank="#") for each in fields)


def _identity(record: Stored) -> tuple[str, str]:
    """Return a record's control number and its title."""
    control_number = title = ""
    if not record.damage:
        for field in record.fields(("001", "245")):
            if field.tag == "001":
                control_number = field.value().strip()
            else:
                title = field.get("a", "").rstrip(" /:;=")
    return control_number, title


class FindingsReport:
    def __init__(self, write: _RowWriter) -> None:
        self._write_row = write
        write(COLUMNS)

    def add_finding(self, record: Stored, finding: OriginFinding) -> None:
        key = RowKey(record.number, record_digest(record), tuple(map(field_digest, finding.fields)))
        # A suggestion stands beside a person's name, so it names no group.
        group = "" if finding.outcome == SUGGESTED else finding.concept.label
        cells = finding.heading, group, finding.reason, fields_cell(finding.fields)
        self._write(record, finding.outcome, *cells, "", str(key))

    def add_trouble(self, record: Stored, outcome: str, reason: str) -> None:
        self._write(record, outcome, "", "", reason, "", "", "")

    def _write(self, record: Stored, *cells: str) -> None:
        self._write_row([str(record.number), *map(inert, [*_identity(record), *cells])])


@contextmanager
def open_report(path: Path) -> Iterator[FindingsReport]:
    """Open a report in CSV, or in TSV or XLSX if its name says so."""
    suffix = path.suffix.lower()
    with replacing(path) as stream:
        if suffix == ".xlsx":
            with _workbook(stream) as write:
                yield FindingsReport(write)
        else:
            yield FindingsReport(lambda cells: _write_text(cells, stream, "\t" if suffix == ".tsv" else ","))


def _write_text(cells: Sequence[str], stream: BinaryIO, separator: str) -> None:
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerow(cells)
    stream.write(text.getvalue().encode())


@contextmanager
def _workbook(stream: BinaryIO) -> Iterator[_RowWriter]:
    from openpyxl import Workbook

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Findings")
    sheet.freeze_panes = "A2"

    def write(cells: Sequence[str]) -> None:
        position, *texts = (_NOT_IN_WORKBOOKS.sub(" ", cell) for cell in cells)
        sheet.append([int(position) if position.isdigit() else position, *texts])

    try:
        yield write
    finally:
        # This also removes the library's temporary file. After a failure, the draft is thrown away.
        workbook.save(stream)
