"""The rows of a report that a cataloguer has marked, and matching them to the records again."""

import re
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from demonyms.catalog.enricher import ADDED, PRESENT, OriginFinding
from demonyms.catalog.report import APPLY, KEY, RowKey, field_digest, fields_cell, record_digest
from demonyms.errors import InputError
from demonyms.marc.stored import Stored
from demonyms.storage.tables import Row, read_table

NOT_MARKED = "not marked"
#: What people type, and what a checkbox is saved as in the commonest languages of spreadsheets.
_YES = {"x", "y", "yes", "ok", "1", "true", "✓", "✔", "☑", "wahr", "vrai", "verdadero", "vero", "waar"}
_NO = {"", "-", "n", "no", "0", "false", "☐", "falsch", "faux", "falso", "onwaar"}
_DECIMAL_ZEROS = re.compile(r"[.,]0+$")


class Approvals:
    """Decides by a marked report. The fields are found afresh, since a spreadsheet may spoil their text."""

    def __init__(self, path: Path, warn: Callable[[str], None]) -> None:
        self._warn = warn
        #: The marked rows that have not met their record yet, by its position.
        self._waiting: dict[int, list[tuple[RowKey, Row]]] = defaultdict(list)
        rows = read_table(path, (APPLY, KEY))
        for row in filter(_is_marked, rows):
            # The row of a damaged record has nothing to apply, and no key.
            if row[KEY] or row["fields"]:
                key = _key(row)
                self._waiting[key.position].append((key, row))
        if not self._waiting:
            raise InputError(f"no finding in {path} is marked; put an x in the column {APPLY}")

    def decide(self, record: Stored, findings: list[OriginFinding]) -> list[OriginFinding]:
        """Return the findings, of which just the marked ones are to be added."""
        rows = self._waiting.pop(record.number, [])
        approved = {digest for key, _ in rows for digest in key.fields}
        held = set(map(field_digest, record.fields())) if rows else set()
        decided = []
        for finding in findings:
            digests = set(map(field_digest, finding.fields))
            if digests and digests <= approved:
                new = tuple(field for field in finding.fields if field_digest(field) not in held)
                decided.append(finding._replace(outcome=ADDED if new else PRESENT, fields=new))
                held |= digests
            else:
                decided.append(finding._replace(outcome=NOT_MARKED) if finding.outcome == ADDED else finding)
        for key, row in rows:
            _check_met(key, row, record, held)
            self._check_unedited(key, row, findings)
        return decided

    def _check_unedited(self, key: RowKey, row: Row, findings: list[OriginFinding]) -> None:
        for finding in findings:
            is_same = key.fields == tuple(map(field_digest, finding.fields))
            if is_same and row["fields"] and _letters(row["fields"]) != _letters(fields_cell(finding.fields)):
                self._warn(f"{row.where}: the fields were changed in the sheet, and are added as first found")
                return

    def finish(self) -> None:
        for position, rows in self._waiting.items():
            _, row = rows[0]
            raise InputError(f"{row.where} is of another file: this one has no sound record {position:,}")


def check_unmarked(report: Path) -> None:
    """Refuse to replace a report that a cataloguer has worked on."""
    try:
        rows = read_table(report, (APPLY, KEY)) if report.is_file() else []
    except InputError:
        return
    if any(row[APPLY] for row in rows):
        raise InputError(f"{report} has marks in the column {APPLY}; name another report, or delete it")


def _is_marked(row: Row) -> bool:
    mark = _DECIMAL_ZEROS.sub("", row[APPLY].casefold())
    if mark not in _YES | _NO:
        raise InputError(f"{row.where}: {APPLY} is {row[APPLY]!r}; put x or yes, or else no or nothing")
    return mark in _YES


def _key(row: Row) -> RowKey:
    key = RowKey.parse(row[KEY])
    if key is None:
        raise InputError(f"{row.where}: the {KEY} {row[KEY]!r} is not as the report had it")
    # A spreadsheet may write 1000 as 1.000 or as 1000.00.
    readings = {re.sub(r"\D", "", text).lstrip("0") for text in (row["record"], _whole(row["record"]))}
    if row["record"] and str(key.position) not in readings:
        raise InputError(
            f"{row.where} is of record {row['record']}, and its {KEY} of record {key.position}; "
            "were only some of the columns sorted?"
        )
    return key


def _whole(number: str) -> str:
    return _DECIMAL_ZEROS.sub("", number)


def _check_met(key: RowKey, row: Row, record: Stored, held: set[str]) -> None:
    if key.record != record_digest(record):
        raise InputError(
            f"{row.where} is of another file: record {record.number:,} here has another 001 or title"
        )
    if not held.issuperset(key.fields):
        raise InputError(
            f"{row.where}: record {record.number:,} no longer gives those fields; "
            "use the records, options and vocabulary that the report was made with"
        )


def _letters(text: str) -> str:
    """Return what no code page spoils."""
    return re.sub("[^0-9A-Za-z]", "", text)
