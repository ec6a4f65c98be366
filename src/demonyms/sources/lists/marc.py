"""A list of MARC 21 authority records: groups in 150, as LCDGT has them, or places with a demonym field."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from pymarc import Field, Record

from demonyms.errors import InputError
from demonyms.marc.files import read_records
from demonyms.sources.lists.terms import Label, Term, lc_uri
from demonyms.text import is_absolute_uri, language_tag

_SINGULAR, _PLURAL, _ADJECTIVE = ("noun", "singular"), ("noun", "plural"), ("adjective", "")
#: Layouts b and c of the demonym field say the kind of form in the first indicator, and layout a in the code.
_BY_INDICATOR = {"0": _PLURAL, "1": _SINGULAR, "2": _PLURAL, "3": _ADJECTIVE}
_BY_CODE = {"a": _SINGULAR, "b": _PLURAL, "c": _ADJECTIVE, "d": _PLURAL}


def read_marc(path: Path, lang: str, tag: str, progress: Callable[[str], None]) -> list[Term]:
    if not re.fullmatch(r"(?!00|1)[0-9]{3}", tag):
        raise InputError(f"{tag!r} cannot be the demonym field's tag; use one such as 399")
    groups: list[Term] = []
    places: list[tuple[Term, list[Field]]] = []
    damage: list[str] = []
    for number, record in enumerate(read_records(path, damage.append), 1):
        term = _begun(record, number)
        if record.get("150"):
            groups.append(_group(term, record, lang))
        elif record.get("151") and (fields := record.get_fields(tag)):
            term.place = _text(record["151"], "a")
            term.within = [_text(each, "a") for each in record.get_fields("551") if _is_broader(each)]
            term.identifiers += [*filter(None, [term.uri]), *_pointers(record, "751")]
            term.uri = ""
            places.append((term, fields))
    if damage and not (groups or places):
        raise InputError(damage[0])
    for message in damage:
        progress(f"skipped {message}")
    if not groups and not places:
        raise InputError(
            f"{path} has no record with a 150, or with a 151 and a {tag}; --tag names another field"
        )
    # Layout d has nothing but a heading in each field.
    is_pointing = all(
        each.indicator1 not in _BY_INDICATOR and len(each.get_subfields(*"abcd")) == 1 and each.get("a")
        for _, fields in places
        for each in fields
    )
    headings = {term.labels[0].text for term in groups if term.labels and term.place}
    for term, fields in places:
        for each in fields:
            if is_pointing and _text(each, "a") in headings:
                continue  # The group's own record names its place, and this may be a wider one.
            term.labels += _words(each, lang, is_pointing)
            if not is_pointing or len(fields) == 1:
                term.identifiers += filter(None, map(_uri, each.get_subfields("u", "0")))
    return groups + [term for term, _ in places if term.labels]


def _begun(record: Record, number: int) -> Term:
    control = (record["001"].value() if record.get("001") else "").strip()
    numbers = [*(value for each in record.get_fields("010") for value in each.get_subfields("a")), control]
    uris = [
        uri
        for each in record.get_fields("024")
        for value in each.get_subfields(*"a01")
        if (uri := _uri(value))
    ]
    own, *others = [*filter(None, map(lc_uri, numbers)), *uris] or [""]
    term = Term(f"record {control or number}", uri=own, identifiers=[uri for uri in others if uri != own])
    if str(record.leader)[5:6] in ("d", "s", "x"):
        term.exclusion = "its record is deleted"
    return term


def _group(term: Term, record: Record, lang: str) -> Term:
    heading = _text(record["150"], "a")
    # The discussion paper's own examples put a group's variants in 451.
    variants = [_text(each, "a") for each in record.get_fields("450", "451") if not _is_subdivided(each)]
    term.labels = [Label(heading, lang, *_PLURAL, is_heading=True)] if heading else []
    term.labels += [Label(text, lang, *_kind_of(text), is_heading=True) for text in variants if text]
    term.broader = [_text(each, "a") for each in record.get_fields("550") if _is_broader(each)]
    term.identifiers += _pointers(record, "750")
    places = [value for each in record.get_fields("370") for value in each.get_subfields("c", "e", "f")]
    term.place = _tidy(places[0]) if places else ""
    categories = [value for each in record.get_fields("072") for value in each.get_subfields("a")]
    if categories and "nat" not in categories:
        term.exclusion = f"its category is {categories[0]}, not nat"
    elif _is_subdivided(record["150"]):
        term.exclusion = "it is a subdivided subject heading"
    return term


def _kind_of(variant: str) -> tuple[str, str]:
    return _PLURAL if re.search(r"(s|men|people)( \(.*\))?$", variant) else ("", "")


def _words(demonyms: Field, lang: str, is_pointing: bool) -> Iterator[Label]:
    with suppress(InputError):
        lang = language_tag(demonyms.get("9") or lang)
    for code, value in demonyms.subfields:
        if code in _BY_CODE and (text := _tidy(value)):
            kind = _kind_of(text) if is_pointing else _BY_INDICATOR.get(demonyms.indicator1, _BY_CODE[code])
            yield Label(text, lang, *kind, is_heading=True)


def _is_broader(reference: Field) -> bool:
    return (reference.get("w") or "").startswith("g") or "broader" in (reference.get("i") or "").lower()


def _is_subdivided(heading: Field) -> bool:
    return bool(heading.get_subfields(*"vxyz"))


def _pointers(record: Record, tag: str) -> list[str]:
    return [
        uri
        for each in record.get_fields(tag)
        for value in each.get_subfields("0", "1")
        if (uri := _uri(value))
    ]


def _uri(value: str) -> str:
    text = value.strip().removeprefix("(uri)").strip()
    return text if text.startswith("http") and is_absolute_uri(text) else lc_uri(text)


def _text(source: Field, code: str) -> str:
    return _tidy(source.get(code) or "")


def _tidy(value: str) -> str:
    """LC's records hold their accents decomposed."""
    return unicodedata.normalize("NFC", " ".join(value.split()))
