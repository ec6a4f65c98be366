"""A list in CSV, TSV or XLSX: a row for each place, or for each word."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

from demonyms.errors import InputError
from demonyms.model import GENDERS, NUMBERS, PARTS_OF_SPEECH, PLACE_TYPES, USAGES
from demonyms.sources.linked import INSEE_LENGTH
from demonyms.sources.lists.entries import ListEntry, ListLabel
from demonyms.storage.tables import Row, column_name, read_table
from demonyms.storage.tables.rules import rule_values
from demonyms.text import is_absolute_uri, language_tag

#: Each column that holds words, with the grammar that it implies.
_WORDS = {
    "form": ("", "", ""),
    "noun": ("noun", "singular", ""),
    "plural": ("noun", "plural", ""),
    "feminine": ("noun", "singular", "feminine"),
    "feminine_plural": ("noun", "plural", "feminine"),
    "adjective": ("adjective", "", ""),
    "feminine_adjective": ("adjective", "singular", "feminine"),
    "variants": ("", "", ""),
}
#: From the narrowest. The first that a table has names the place, and the others say where that lies.
_LEVELS = ("place", "city", "name", "parent", "region", "country")
_COLUMNS = (
    *_LEVELS,
    *_WORDS,
    *("lang", "uri", "iso", "wikidata", "geonames", "insee", "type", "broader", "category"),
    *("pos", "number", "gender", "usage", "status"),
)
#: LCDGT's categories other than nat.
_OTHER_CATEGORIES = re.compile(r"age|edu|eth|gdr|lng|mpd|occ|rel|soc|sxo")
#: How much of a header an error quotes.
_SHOWN_LENGTH = 200
_KEY = re.compile(r"[a-z][a-z0-9-]*:\S+")
_SHORT = {
    "n": "noun",
    "adj": "adjective",
    "sg": "singular",
    "pl": "plural",
    "m": "masculine",
    "f": "feminine",
}


def read_list(
    path: Path, lang: str, columns: Mapping[str, str], encoding: str | None, sheet: str | None
) -> list[ListEntry]:
    if unknown := sorted(columns.keys() - _COLUMNS):
        raise InputError(f"we have no column {unknown[0]!r}; ours are {', '.join(_COLUMNS)}")
    given = {name: column_name(heading) for name, heading in columns.items()}
    expected = {*_COLUMNS, *rule_values("list-headings", "heading")}
    rows = read_table(
        path, list(given.values()), expected=expected, encoding=encoding, sheet=sheet, line_break="|"
    )
    if not rows:
        raise InputError(f"{path} has no rows under a header; its first row must name the columns")
    sources = _sources(list(rows[0]), given)
    if not sources.keys() & _WORDS.keys():
        raise InputError(
            f"{path} has no column of demonyms among {', '.join(rows[0])[:_SHOWN_LENGTH]}; call one demonym, "
            "or name it with --column form=HEADING"
        )
    entries: dict[tuple[str, ...], ListEntry] = {}
    for row in rows:
        cells = _in_our_columns(row, sources)
        entry = _entry(cells)
        # Rows about one place are one entry, so that a word that agrees vouches for its synonyms.
        entry = entries.setdefault(_subject(entry), entry)
        entry.labels += _labels(cells, lang, is_heading="heading" in sources.get("form", ()))
    return [entry for entry in entries.values() if entry.labels]


def _sources(headings: list[str], given: dict[str, str]) -> dict[str, list[str]]:
    """Return the headings that feed each of our columns. Only words may come from several."""
    sources = {name: [heading] for name, heading in given.items()}
    for heading in headings:
        name = _our_column(heading)
        if name is None or name in given or heading in given.values():
            continue
        if name in _WORDS or name not in sources:
            sources.setdefault(name, []).append(heading)
    return sources


def _our_column(heading: str) -> str | None:
    """Return the column that a heading means. "Demonym(s)" and "Synonym 2" count too."""
    plain = re.sub(r"_?\(s\)$|^skos:", "", heading)
    unnumbered = re.sub(r"_?[0-9]$", "", plain)
    for name in _COLUMNS:
        known = {name, *rule_values("list-headings", "heading", ours=name)}
        if plain in known or (name in _WORDS and unnumbered in known):
            return name
    return None


def _in_our_columns(row: Row, sources: dict[str, list[str]]) -> Row:
    cells = Row()
    cells.path, cells.line = row.path, row.line
    for name, headings in sources.items():
        cells[name] = "|".join(row[heading] for heading in headings if row[heading])
    return cells


def _subject(entry: ListEntry) -> tuple[str, ...]:
    if entry.uri or entry.place or entry.identifiers:
        return (entry.uri, entry.place, entry.place_type, *entry.identifiers, *entry.within, entry.exclusion)
    return (entry.origin,)


def _entry(cells: Row) -> ListEntry:
    entry = ListEntry(f"line {cells.line}", place_type=_place_type(cells), broader=cells.items_of("broader"))
    names = [cells[level] for level in _LEVELS if cells[level]]
    if names and _KEY.fullmatch(names[0]):
        entry.identifiers.append(names.pop(0))
    if names:
        entry.place, *entry.within = names
    if is_absolute_uri(cells["uri"]) and cells["uri"].startswith(("http", "urn:")):
        entry.uri = cells["uri"]
    _add_codes(entry, cells)
    if _OTHER_CATEGORIES.fullmatch(cells["category"]):
        entry.exclusion = f"its category is {cells['category']}, not nat"
    return entry


def _place_type(cells: Row) -> str:
    if cells["type"].lower() in PLACE_TYPES:
        return cells["type"].lower()
    narrowest = next((level for level in _LEVELS if cells[level]), "")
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


def _labels(cells: Row, lang: str, is_heading: bool) -> Iterator[ListLabel]:
    stated = [
        _choice(cells, "pos", PARTS_OF_SPEECH),
        _choice(cells, "number", NUMBERS),
        _choice(cells, "gender", GENDERS),
    ]
    tag = _language(cells) if cells["lang"] else lang
    for column, implied in _WORDS.items():
        pos, number, gender = (one or other for one, other in zip(implied, stated, strict=True))
        for text in cells.items_of(column):
            if text != "-":
                usage = cells.choice("usage", USAGES)
                yield ListLabel(text, tag, pos, number, gender, usage, cells["status"], is_heading)


def _choice(cells: Row, column: str, allowed: tuple[str, ...]) -> str:
    """Another list's column of this name may mean something else, as a running number does."""
    value = cells[column].lower().rstrip(".")
    value = _SHORT.get(value, value)
    return value if value in allowed else ""


def _language(cells: Row) -> str:
    named = _languages_by_name().get(cells["lang"].casefold()) if len(cells["lang"]) > 2 else None
    with suppress(InputError):
        return language_tag(named or cells["lang"])
    raise InputError(f"{cells.where}: {cells['lang']!r} is not a language; write a tag such as en or pt-BR")


@cache
def _languages_by_name() -> dict[str, str]:
    """Return tags by English name, and by the three-letter codes that libraries use."""
    from babel import Locale
    from babel.core import get_global

    codes = {code: str(tag) for code, tag in get_global("language_aliases").items() if len(code) == 3}
    return codes | {name.casefold(): tag for tag, name in Locale("en").languages.items()}
