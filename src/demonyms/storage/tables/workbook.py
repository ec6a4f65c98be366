"""The sheets of an XLSX workbook."""

import io
import warnings
import zipfile
from pathlib import Path

from openpyxl import load_workbook

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.storage.tables.delimited import Line

_QUOTED_LENGTH = 200


def sheets_of(content: bytes, path: Path, wanted: str | None) -> list[tuple[str, list[Line]]]:
    """Return the name and rows of each visible sheet, or of the one that is wanted."""
    if not content.startswith(b"PK"):
        raise InputError(f"{path} is an old or password-protected Excel file; save it as plain XLSX or CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            enforce(
                "max_table_bytes", sum(part.file_size for part in archive.infolist()), f"{path}, unpacked,"
            )
            if "[Content_Types].xml" not in archive.namelist():
                raise InputError(f"{path} is not an XLSX workbook; save it as XLSX or CSV")
        # The library warns of every style and extension that it skips.
        with warnings.catch_warnings(action="ignore"):
            return _read(content, path, wanted)
    except InputError:
        raise
    except Exception as error:  # A damaged part surfaces as almost any error.
        raise InputError(f"{path} is a damaged workbook: {str(error)[:_QUOTED_LENGTH]}") from error


def _read(content: bytes, path: Path, wanted: str | None) -> list[tuple[str, list[Line]]]:
    workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    sheets = []
    for sheet in workbook.worksheets:
        is_wanted = sheet.title.casefold() == wanted.casefold() if wanted else sheet.sheet_state == "visible"
        if is_wanted:
            # Some programs record a wrong size, which would cut the sheet short.
            sheet.reset_dimensions()
            rows = enumerate(sheet.iter_rows(values_only=True), 1)
            lines = [(number, list(map(_text, row))) for number, row in rows if any(row)]
            sheets.append((sheet.title, lines))
    if wanted and not sheets:
        raise InputError(f"{path} has no sheet {wanted!r}; it has {', '.join(workbook.sheetnames)}")
    return sheets


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).replace("_x000D_", "")
