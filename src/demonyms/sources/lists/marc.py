"""A list of MARC 21 authority records: groups in 150, as LCDGT has them, or places with a demonym field."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from pymarc import Field, Record

from demonyms.errors import InputError
from demonyms.marc.files import read_records
from demonyms.sources.lists.entries import ListEntry, ListLabel, lc_uri
from demonyms.text import is_absolute_uri, language_tag

_SINGULAR, _PLURAL, _ADJECTIVE = ("noun", "singular"), ("noun", "plural"), ("adjective", "")
#: Layouts b and c of the demonym field say the kind of form in the first indicator, and layout a in the code.
_BY_INDICATOR = {"0": _PLURAL, "1": _SINGULAR, "2": _PLURAL, "3": _ADJECTIVE}
_BY_CODE = {"a": _SINGULAR, "b": _PLURAL, "c": _ADJECTIVE, "d": _PLURAL}
#: Leader/05 of a record that is deleted, split or replaced.
_STATUS, _DELETED = slice(5, 6), ("d", "s", "x")


def read_marc(path: Path, lang: str, tag: str, progress: Callable[[str], None]) -> list[ListEntry]:
    if not re.fullmatch(r"(?!00|1)[0-9]{3}", tag):
        raise InputError(f"{tag!r} cannot be the demonym field's tag; use one such as 399")
    groups: list[ListEntry] = []
    places: list[tuple[ListEntry, list[Field]]] = []
    damage: list[str] = []
    for number, record in enumerate(read_records(path, damage.append), 1):
        if record.get("150"):
            groups.append(_group(_begun(record, number), record, lang))
        elif record.get("151") and (fields := record.get_fields(tag)):
            places.append((_place(_begun(record, number), record), fields))
    if not groups and not places:
        nothing = f"{path} has no record with a 150, or with a 151 and a {tag}; --tag names another field"
        raise InputError(damage[0] if damage else nothing)
    for message in damage:
        progress(f"skipped {message}")
    return groups + _with_words(places, groups, lang)


def _with_words(
    places: list[tuple[ListEntry, list[Field]]], groups: list[ListEntry], lang: str
) -> list[ListEntry]:
    """Give each place the words of its demonym fields, and return those that have any."""
    is_pointing = all(_is_pointer(each) for _, fields in places for each in fields)
    headings = {group.labels[0].text for group in groups if group.labels and group.place}
    for entry, fields in places:
        for each in fields:
            if is_pointing and _text(each, "a") in headings:
                continue  # The group's own record names its place, and this may be a wider one.
            entry.labels += _words(each, lang, is_pointing)
            if not is_pointing or len(fields) == 1:
                entry.identifiers += _uris(each.get_subfields("u", "0"))
    return [entry for entry, _ in places if entry.labels]


def _is_pointer(demonyms: Field) -> bool:
    """Layout d has nothing but a heading in each field."""
    has_one_word = len(demonyms.get_subfields(*_BY_CODE)) == 1
    return has_one_word and bool(demonyms.get("a")) and demonyms.indicator1 not in _BY_INDICATOR


def _begun(record: Record, number: int) -> ListEntry:
    control = record["001"].value().strip() if record.get("001") else ""
    numbers = [*_values(record, "010", "a"), control]
    own, *others = [*filter(None, map(lc_uri, numbers)), *_uris(_values(record, "024", "a01"))] or [""]
    entry = ListEntry(
        f"record {control or number}", uri=own, identifiers=[uri for uri in others if uri != own]
    )
    if str(record.leader)[_STATUS] in _DELETED:
        entry.exclusion = "its record is deleted"
    return entry


def _place(entry: ListEntry, record: Record) -> ListEntry:
    entry.place = _text(record["151"], "a")
    entry.within = _broader(record, "551")
    # The record's URI is the place's, not that of its people.
    entry.identifiers += [*filter(None, [entry.uri]), *_uris(_values(record, "751", "01"))]
    entry.uri = ""
    return entry


def _group(entry: ListEntry, record: Record, lang: str) -> ListEntry:
    if heading := _text(record["150"], "a"):
        entry.labels.append(ListLabel(heading, lang, *_PLURAL, is_heading=True))
    # The discussion paper's own examples put a group's variants in 451.
    for variant in record.get_fields("450", "451"):
        if not _is_subdivided(variant) and (text := _text(variant, "a")):
            entry.labels.append(ListLabel(text, lang, *_kind_of(text), is_heading=True))
    entry.broader = _broader(record, "550")
    entry.identifiers += _uris(_values(record, "750", "01"))
    if places := _values(record, "370", "cef"):
        entry.place = _tidy(places[0])
    entry.set_categories(_values(record, "072", "a"))
    if _is_subdivided(record["150"]):
        entry.exclusion = "it is a subdivided subject heading"
    return entry


def _kind_of(variant: str) -> tuple[str, str]:
    return _PLURAL if re.search(r"(s|men|people)( \(.*\))?$", variant) else ("", "")


def _words(demonyms: Field, lang: str, is_pointing: bool) -> Iterator[ListLabel]:
    with suppress(InputError):
        lang = language_tag(demonyms.get("9") or lang)
    for code, value in demonyms.subfields:
        if code in _BY_CODE and (text := _tidy(value)):
            kind = _kind_of(text) if is_pointing else _BY_INDICATOR.get(demonyms.indicator1, _BY_CODE[code])
            yield ListLabel(text, lang, *kind, is_heading=True)


def _is_broader(reference: Field) -> bool:
    return (reference.get("w") or "").startswith("g") or "broader" in (reference.get("i") or "").lower()


def _is_subdivided(heading: Field) -> bool:
    return bool(heading.get_subfields(*"vxyz"))


def _broader(record: Record, tag: str) -> list[str]:
    return [_text(each, "a") for each in record.get_fields(tag) if _is_broader(each)]


def _values(record: Record, tag: str, codes: str) -> list[str]:
    return [value for each in record.get_fields(tag) for value in each.get_subfields(*codes)]


def _uris(values: list[str]) -> list[str]:
    return list(filter(None, map(_uri, values)))


def _uri(value: str) -> str:
    text = value.strip().removeprefix("(uri)").strip()
    return text if text.startswith("http") and is_absolute_uri(text) else lc_uri(text)


def _text(source: Field, code: str) -> str:
    return _tidy(source.get(code) or "")


def _tidy(value: str) -> str:
    """LC's records hold their accents decomposed."""
    return unicodedata.normalize("NFC", " ".join(value.split()))
