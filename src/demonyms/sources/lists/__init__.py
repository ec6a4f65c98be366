"""Importing someone else's list: a table, JSON, SKOS, or MARC authority records, from a file or a URL."""

import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from demonyms.arguments import PathLike
from demonyms.errors import InputError, ServiceError
from demonyms.limits import enforce
from demonyms.memory import collector_paused
from demonyms.model import MODEL, RULES, Source
from demonyms.sources.harvesting import SOURCES
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.lists.entries import LCDGT_NAMESPACE, ListEntry
from demonyms.sources.lists.fetching import local_copy
from demonyms.sources.lists.mapping import Outcome, map_entries
from demonyms.sources.store import store
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import Harvest
from demonyms.text import fold, language_tag

__all__ = ["FORMATS", "ImportOptions", "Imported", "import_list"]

TABLE, SKOS, MARC, JSON = FORMATS = ("table", "skos", "marc", "json")
_RDF_SUFFIXES = (".ttl", ".nt", ".nq", ".n3", ".trig", ".rdf", ".owl", ".skos", ".jsonld")
_JSON_SUFFIXES = (".json", ".jsonl", ".ndjson", ".geojson")
#: So much of a file is read to tell its format.
_HEAD_BYTES = 100_000
_ZIP_MAGIC, _XLS_MAGIC = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NAME_LENGTH = 50
_LCDGT = Source(
    "lcdgt",
    "Library of Congress Demographic Group Terms",
    licence="Public domain",
    credit="Library of Congress",
    homepage=LCDGT_NAMESPACE.rstrip("/"),
)


@dataclass(frozen=True)
class ImportOptions:
    """What is not given is told from the file."""

    #: The source that the words will cite. Importing under a name again replaces its tables.
    name: str | None = None
    title: str | None = None
    licence: str | None = None
    credit: str | None = None
    format: str | None = None
    #: The language of words that state none.
    lang: str = "en"
    #: For a table: the heading or the number of any of our columns, its encoding and its sheet.
    columns: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    sheet: str | None = None
    #: For MARC: the tag of the local demonym field.
    tag: str = "399"
    contact: str | None = None
    allow_shrink: bool = False
    #: The name, code or key of the place in which the whole list lies.
    within: str | None = None
    #: Whether a table's first row is a header.
    header: bool | None = None


class Imported(NamedTuple):
    #: The source's folder.
    path: Path
    harvest: Harvest
    #: How many of the list's entries were mapped, held and skipped.
    entries: Outcome


def import_list(
    location: PathLike,
    vocab: PathLike,
    options: ImportOptions | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Imported:
    """Map a list to the vocabulary, and store it in the folder `vocab` as a source."""
    options = options or ImportOptions()
    if options.format not in (None, *FORMATS):
        raise InputError(f"no format is called {options.format!r}; the formats are {', '.join(FORMATS)}")
    with local_copy(os.fspath(location), options.contact, progress) as path:
        entries = _read(path, options, progress)
    if not any(entry.labels for entry in entries):
        raise InputError(f"{location} holds no demonyms")
    enforce("max_list_entries", len(entries), f"the number of entries in {location}")
    source = _source(path, entries, options)
    progress(f"mapping {len(entries):,} entries")
    known = KnownVocabulary(Path(vocab), source.name)
    with collector_paused():
        harvest, counts = map_entries(source, entries, known, options.within, progress)
    try:
        stored = store(harvest, Folder.create(Path(vocab)), allow_shrink=options.allow_shrink)
    except ServiceError as error:
        raise InputError(f"{error}; or if this is another list, give it another --name") from error
    return Imported(stored, harvest, counts)


def _read(path: Path, options: ImportOptions, progress: Callable[[str], None]) -> list[ListEntry]:
    lang = language_tag(options.lang)
    chosen = options.format or _format_of(path)
    if chosen == MARC:
        from demonyms.sources.lists.marc import read_marc

        return read_marc(path, lang, options.tag, progress)
    if chosen == SKOS:
        from demonyms.sources.lists.skos import read_skos

        return read_skos(path, lang)
    return _read_table(path, options, progress, is_json=chosen == JSON)


def _read_table(
    path: Path, options: ImportOptions, progress: Callable[[str], None], *, is_json: bool
) -> list[ListEntry]:
    from demonyms.sources.lists.json_list import read_json
    from demonyms.sources.lists.layout import check_columns, layout_of, names_places, rank_as_header
    from demonyms.sources.lists.table import table_entries
    from demonyms.storage.tables.grid import read_grid

    lang, given = language_tag(options.lang), {ours: str(each) for ours, each in options.columns.items()}
    check_columns(given)
    if is_json:
        grid = read_json(path, options.encoding)
    else:
        grid = read_grid(path, partial(rank_as_header, given), encoding=options.encoding, sheet=options.sheet)
    layout = layout_of(grid, path, given, options.header, lang)
    if options.within and layout.unknown and not names_places(layout):
        raise InputError(
            f"{path} has no column of places that we know; {layout.shown()}. "
            "Name it with --column city=NUMBER, or --column place=NUMBER"
        )
    for line in layout.report():
        progress(line)
    unit = "record" if is_json else "line"
    return table_entries(grid, layout, path, lang, unit=unit, parts_namesakes=bool(options.within))


def _format_of(path: Path) -> str:
    from demonyms.marc.files import MARCXML, format_of

    with path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
    if head.startswith((_ZIP_MAGIC, _XLS_MAGIC)):
        return TABLE
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if re.match(rb"<!doctype html|<html", text, re.IGNORECASE):
        raise InputError(f"{path.name} is a web page; import the file that it links to")
    if re.match(rb'\[\s*[]{["]|\{\s*["}]', text) and not re.match(rb"\[\s*\]\s*\S", text):
        is_linked = re.search(rb'"@(context|graph|id)"\s*:', text) or path.suffix.lower() == ".jsonld"
        return SKOS if is_linked else JSON
    is_rdf = rb"(?im)^\s*(@prefix|@base|prefix\s+\S*:\s*<)|\A(<[a-z]+:[^\s<>]*>|_:\w+)\s"
    if re.search(is_rdf, text):
        return SKOS
    marc = format_of(head)
    if marc == MARCXML and b"22-rdf-syntax-ns#" in text:
        return SKOS
    if marc or text.startswith(b"=LDR") or path.suffix.lower() in (".mrc", ".marc"):
        return MARC
    if path.suffix.lower() in _JSON_SUFFIXES:
        return JSON
    return SKOS if path.suffix.lower() in _RDF_SUFFIXES else TABLE


def _source(path: Path, entries: list[ListEntry], options: ImportOptions) -> Source:
    if options.name and _is_taken(options.name):
        raise InputError(f"the name {options.name!r} belongs to another source")
    is_lcdgt = any(entry.uri.startswith(LCDGT_NAMESPACE) for entry in entries)
    source = _LCDGT if is_lcdgt and not _is_taken(_LCDGT.name) else Source(_name_for(path), path.name)
    given = {part: getattr(options, part) for part in ("name", "title", "licence", "credit")}
    return source._replace(**{part: value for part, value in given.items() if value})


def _name_for(path: Path) -> str:
    words = re.findall(r"[a-z0-9]+", fold(path.name.partition(".")[0]))
    name = "-".join(words)[:_NAME_LENGTH].strip("-") or "list"
    return f"list-{name}" if _is_taken(name) else name


def _is_taken(name: str) -> bool:
    ours = {*SOURCES, *Layers.open().top.sources(), MODEL, RULES, "editorial"}
    return name in ours or name.startswith("dbpedia-")
