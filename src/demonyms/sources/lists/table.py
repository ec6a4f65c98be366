"""The entries of a table: a row for each place, or for each word."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH, PLACE_TYPES, USAGES
from demonyms.sources.linked import INSEE_LENGTH
from demonyms.sources.lists.entries import ListEntry, ListLabel
from demonyms.sources.lists.headings import AREAS, IGNORED, LEVELS, WORDS
from demonyms.sources.lists.languages import by_language, languages_by_name
from demonyms.sources.lists.layout import Layout, has_letter, names_places
from demonyms.storage.tables import Row, column_name
from demonyms.storage.tables.cells import check_width, holds_data
from demonyms.storage.tables.grid import Grid
from demonyms.text import fold, is_absolute_uri, language_tag

#: LCDGT's categories other than nat.
_OTHER_CATEGORIES = re.compile(r"age|edu|eth|gdr|lng|mpd|occ|rel|soc|sxo")
#: A list has a row for each place, if this share of its places have just one.
_ONE_ROW_SHARE = 0.75
_KEY = re.compile(r"[a-z][a-z0-9-]*:\S+")
_SHORT = {
    "n": "noun",
    "adj": "adjective",
    "sg": "singular",
    "pl": "plural",
    "m": "masculine",
    "f": "feminine",
}


def table_entries(
    grid: Grid, layout: Layout, path: Path, lang: str, *, unit: str, parts_namesakes: bool
) -> list[ListEntry]:
    """Return the entries. `unit` is what a row is called, and `parts_namesakes` is as in `_namesakes`."""
    lines = grid.lines[layout.has_header :]
    if not lines:
        raise InputError(f"{path} has no rows under its header")
    header = list(map(column_name, layout.first))
    shouted = _shouted_columns([cells for _, cells in lines], layout)
    unknown = [] if names_places(layout) else layout.unknown
    subjects: defaultdict[tuple[str, ...], list[ListEntry]] = defaultdict(list)
    count = 0
    for number, given in lines:
        if layout.has_header and not holds_data(given, header):
            continue
        check_width(given, header, path, number)
        texts = [text.title() if at in shouted else text for at, text in enumerate(given)]
        cells = _in_our_columns(texts, layout, path, number)
        entry = _entry(cells, f"{unit} {number}")
        entry.labels += _labels(texts, cells, layout, lang)
        entry.unread = tuple(text for at, text in enumerate(texts) if at in unknown and has_letter(text))
        count += len(entry.labels)
        subjects[_subject(entry)].append(entry)
        enforce("max_list_words", count, f"the number of words in {path}")
        enforce("max_list_entries", len(subjects), f"the number of entries in {path}")
    groups = list(subjects.values())
    return [
        entry for entry in map(_joined, _namesakes(groups) if parts_namesakes else groups) if entry.labels
    ]


def _shouted_columns(rows: list[list[str]], layout: Layout) -> set[int]:
    """Return the columns of words and towns that are all in capitals, as official lists may be."""
    shouted = set()
    for at, meaning in layout.meanings.items():
        texts = [cells[at] for cells in rows if at < len(cells) and has_letter(cells[at])]
        is_upper = all(map(str.isupper, texts)) and any(len(text) > len("FI-18") for text in texts)
        if is_upper and meaning.ours in (*WORDS, "place", "city", "name") and len(texts) > 1:
            shouted.add(at)
    return shouted


def _joined(rows: list[ListEntry]) -> ListEntry:
    """Rows about one place are one entry, so that a word that agrees vouches for its synonyms."""
    entry, *others = rows
    for other in others:
        entry.labels += other.labels
    return entry


def _namesakes(groups: list[list[ListEntry]]) -> Iterator[list[ListEntry]]:
    """Where nearly every place has one row, two rows that share only a name may be two places."""
    has_one_row_each = sum(len(rows) == 1 for rows in groups) >= _ONE_ROW_SHARE * len(groups)
    for rows in groups:
        first = rows[0]
        is_bare = not (first.uri or first.identifiers or set(first.within) - {first.country})
        kinds = {row.labels[0][1:] for row in rows if row.labels}
        if len(rows) == 1 or not (has_one_row_each and is_bare and len(kinds) == 1):
            yield rows
            continue
        for row in rows:
            row.distinction = row.labels[0].text if row.labels else ""
            yield [row]


def _in_our_columns(texts: list[str], layout: Layout, path: Path, line: int) -> Row:
    cells = Row()
    cells.path, cells.line = path, line
    for at, meaning in sorted(layout.meanings.items(), key=lambda pair: pair[1].is_code):
        if at < len(texts) and texts[at] and meaning.ours not in (*WORDS, IGNORED):
            cells[meaning.ours] = "|".join(filter(None, [cells[meaning.ours], texts[at]]))
    return cells


def _subject(entry: ListEntry) -> tuple[str, ...]:
    if entry.uri or entry.place or entry.identifiers:
        return (entry.uri, entry.place, entry.place_type, *entry.identifiers, *entry.within, entry.exclusion)
    return (entry.origin,)


def _entry(cells: Row, origin: str) -> ListEntry:
    entry = ListEntry(origin, place_type=_place_type(cells), broader=cells.items_of("broader"))
    names: list[str] = []
    for level in LEVELS:
        names += cells.items_of(level) if level in AREAS else filter(None, [cells[level]])
    if names and _KEY.fullmatch(names[0]):
        entry.identifiers.append(names.pop(0))
    if names:
        entry.place, *entry.within = names
        entry.country = cells["country"] if entry.within else ""
        entry.department = next(filter(str.isdigit, cells.items_of("department")), "")
    if is_absolute_uri(cells["uri"]) and cells["uri"].startswith(("http", "urn:")):
        entry.uri = cells["uri"]
    _add_codes(entry, cells)
    if _OTHER_CATEGORIES.fullmatch(cells["category"]):
        entry.set_categories([cells["category"]])
    return entry


def _place_type(cells: Row) -> str:
    if cells["type"].lower() in PLACE_TYPES:
        return cells["type"].lower()
    narrowest = next((level for level in LEVELS if cells[level]), "")
    return narrowest if narrowest in ("city", "country") else ""


def _add_codes(entry: ListEntry, cells: Row) -> None:
    if code := cells["iso"].upper():
        if _is_holder_code(code, cells):
            entry.within.append(f"iso:{code}")
        else:
            entry.identifiers.append(f"iso:{code}")
    for scheme in ("wikidata", "geonames", "insee"):
        if value := cells[scheme].rstrip("/").rpartition("/")[2]:
            entry.identifiers.append(f"{scheme}:{value.zfill(INSEE_LENGTH) if scheme == 'insee' else value}")


def _is_holder_code(code: str, cells: Row) -> bool:
    """Beside a town, a country's code says where the town is."""
    if len(code) > len("FIN"):
        return False
    return bool(cells["city"] or (cells["place"] and cells["country"].upper() not in ("", code)))


def _labels(texts: list[str], cells: Row, layout: Layout, lang: str) -> Iterator[ListLabel]:
    stated = [
        _choice(cells, "pos", PARTS_OF_SPEECH),
        _choice(cells, "number", NUMBERS),
        _choice(cells, "gender", GENDERS),
    ]
    tag = _language(cells) if cells["lang"] else lang
    columns = [at for ours in WORDS for at, meaning in layout.meanings.items() if meaning.ours == ours]
    is_heading = any(layout.first[at].lower() == "heading" for at in columns)
    for at in filter(lambda at: at < len(texts), columns):
        meaning = layout.meanings[at]
        pos, number, gender = (one or other for one, other in zip(WORDS[meaning.ours], stated, strict=True))
        for item in filter(lambda item: item not in ("", "-"), map(str.strip, texts[at].split("|"))):
            usage = cells.choice("usage", USAGES)
            label = ListLabel(
                item, meaning.lang or tag, pos, number, gender, usage, cells["status"], is_heading
            )
            # In a heading or an export of ours, what stands in brackets is a qualifier.
            if is_heading or label.status:
                yield label
            else:
                yield from (label._replace(**word._asdict()) for word in by_language(item, label.lang))


def _choice(cells: Row, column: str, allowed: tuple[str, ...]) -> str:
    """Another list's column of this name may mean something else, as a running number does."""
    value = cells[column].lower().rstrip(".")
    value = _SHORT.get(value, value)
    return value if value in allowed else ""


def _language(cells: Row) -> str:
    named = languages_by_name().get(fold(cells["lang"])) if len(cells["lang"]) > 2 else None
    with suppress(InputError):
        return language_tag(named or cells["lang"])
    raise InputError(f"{cells.where}: {cells['lang']!r} is not a language; write a tag such as en or pt-BR")
