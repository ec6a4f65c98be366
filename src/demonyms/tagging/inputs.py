"""Cutting a file into records. They are parsed later, so that several processes can share that work."""

import codecs
import io
import json
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from demonyms.errors import InputError
from demonyms.limits import enforce, limit
from demonyms.storage.streams import Input
from demonyms.storage.tables import Row, column_name
from demonyms.tagging.documents import Document
from demonyms.tagging.tagger import Tagger

if TYPE_CHECKING:
    from pymarc import Record

    from demonyms.marc.stored import Stored

_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_LEADING_BYTES = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"


class Unparsed(NamedTuple):
    #: `line 7` or `record 7`.
    position: str
    #: A line of JSON, a table's row, a MARC record, or what stopped it from being read.
    content: "str | Row | Stored | InputError"


def records_of(file: Input, tagger: Tagger, encoding: str | None = None) -> Iterator[Unparsed]:
    """Yield the records of MARC, JSON Lines or a table, told apart by their content."""
    start = file.head.lstrip(_LEADING_BYTES)
    if not start:
        return iter(())
    is_json = start.startswith(b"{")
    # The MARC readers take time to load, and most JSON plainly is not theirs.
    if not is_json or b'"fields"' in start.replace(b"\0", b""):
        from demonyms.marc.files import MarcFile, format_of

        if format_of(file.head):
            return (Unparsed(f"record {stored.number}", stored) for stored in MarcFile(file, encoding))
    if start.startswith(b"[") and start[1:].lstrip(_LEADING_BYTES).startswith(b"{"):
        raise InputError(f"{file.name} is one JSON array; give one record to a line, as `jq -c '.[]'` does")
    return _json_lines(file, encoding) if is_json else _rows(file, tagger, encoding)


def _rows(file: Input, tagger: Tagger, encoding: str | None) -> Iterator[Unparsed]:
    from demonyms.storage.tables.streamed import stream_table

    required = [column_name(name) for name in (tagger.id_field or "id", *tagger.fields)]
    for row in stream_table(file, required, encoding=encoding):
        yield Unparsed(f"line {row.line}" if isinstance(row, Row) else "", row)


def _json_lines(file: Input, encoding: str | None) -> Iterator[Unparsed]:
    marked = "utf-16" if file.head.startswith(_WIDE_MARKS) else None
    try:
        text = io.TextIOWrapper(file.stream, marked or encoding or "utf-8-sig", "surrogateescape")
    except LookupError as error:
        raise InputError(f"{encoding!r} is not an encoding; try cp1252, cp1250 or mac-roman") from error
    try:
        for number, line in enumerate(_bounded_lines(text), 1):
            if isinstance(line, InputError) or not line.isspace():
                yield Unparsed(f"line {number}", line)
    except UnicodeError as error:
        raise InputError(f"{file.name} is not {text.encoding} text throughout") from error


def _bounded_lines(text: io.TextIOWrapper) -> Iterator[str | InputError]:
    most = limit("max_record_bytes")
    while line := text.readline(most + 1):
        length = len(line)
        if length <= most:
            yield line
            continue
        while line and not line.endswith("\n"):
            line = text.readline(most)
            length += len(line)
        try:
            enforce("max_record_bytes", length, "it")
        except InputError as error:
            yield error


def parse(unparsed: Unparsed, tagger: Tagger) -> "Document | Record":
    content = unparsed.content
    if isinstance(content, str):
        return _document(content)
    if isinstance(content, Row):
        return content
    if isinstance(content, InputError):
        raise content
    if content.damage:
        raise InputError(content.damage)
    from pymarc import Record

    return Record(fields=content.fields(tagger.marc_tags))


def _document(line: str) -> Document:
    try:
        line.encode()
        document = json.loads(line.lstrip("\ufeff"))
    except UnicodeError as error:
        raise InputError("it is not UTF-8; --encoding names another encoding") from error
    except json.JSONDecodeError as error:
        raise InputError(f"it is not JSON: {error.msg}, at column {error.colno}") from error
    except (RecursionError, ValueError) as error:
        raise InputError("it is nested too deeply, or has too long a number") from error
    if not isinstance(document, dict):
        raise InputError("it is not a JSON object")
    return document
