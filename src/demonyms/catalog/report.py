"""The report of `enrich`: a CSV row for each finding, and for each record that was kept as it came."""

import csv
import io
from typing import BinaryIO

from demonyms.catalog.enricher import OriginFinding
from demonyms.marc.lines import line
from demonyms.marc.stored import Stored
from demonyms.storage.tables import inert

COLUMNS = ("record", "control_number", "title", "outcome", "heading", "group", "reason", "fields")


class FindingsReport:
    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self._write(*COLUMNS)

    def add_finding(self, record: Stored, finding: OriginFinding) -> None:
        outcome, heading, concept, reason, fields = finding
        lines = " | ".join(line(each, blank="#") for each in fields)
        self._write(*_identity(record), outcome, heading, concept.label, reason, lines)

    def add_trouble(self, record: Stored, outcome: str, reason: str) -> None:
        self._write(*_identity(record), outcome, "", "", reason, "")

    def _write(self, *cells: str) -> None:
        text = io.StringIO()
        csv.writer(text).writerow(map(inert, cells))
        self._stream.write(text.getvalue().encode())


def _identity(record: Stored) -> tuple[str, str, str]:
    """Return a record's position in its file, its control number and its title."""
    control_number = title = ""
    if not record.damage:
        for field in record.fields(("001", "245")):
            if field.tag == "001":
                control_number = field.value().strip()
            else:
                title = field.get("a", "").rstrip(" /:;=")
    return str(record.number), control_number, title
