"""What a MARC 21 record says of the places that its resource is about.

Statements of responsibility, imprints and the names of persons are never read.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from pymarc import Field

from demonyms.catalog.places import PlaceHeadings
from demonyms.errors import InputError
from demonyms.search.tagging import Passage
from demonyms.tagging.languages import record_language
from demonyms.text import bare_uri
from demonyms.vocabulary import Vocabulary

#: The subfields that hold a title's words.
_TITLES = {"130": "ap", "240": "ap", "242": "abp", "245": "abp", "246": "abp"}
#: The subfields of a subject that are read as text. Its places, in $z, are read as headings.
_SUBJECTS = {
    "600": "x",
    "610": "x",
    "611": "x",
    "630": "x",
    "647": "acx",
    "650": "abx",
    "651": "x",
    "655": "a",
    "662": "abcdfg",
}
_AREA_CODES, _FIXED_DATA, _OTHER_SCRIPT, _PLACE, _GENRE = "043", "008", "880", "651", "655"
_USUAL_TAGS = (*_TITLES, *_SUBJECTS, _AREA_CODES)
_LANGUAGE_CODE = slice(35, 38)
#: By the second indicator: LCSH, LC's children's headings, MeSH, NAL, Canadian, and Laval's.
_THESAURUS_LANGUAGES = {"0": "en", "1": "en", "2": "en", "3": "en", "5": "en", "6": "fr"}
_ENGLISH_SOURCES = ("fast", "lcsh", "lcgft", "naf")
_COUNTRY_CODE_LENGTH = len("n-us")
_FIELD_NAME = re.compile(r"([0-9]{3})\s*\$?([a-z0-9$]*)")


def field_name(name: str) -> tuple[str, str]:
    """Return the tag and the subfield codes of 520, 520a or 505$a$t."""
    parts = _FIELD_NAME.fullmatch(name.strip())
    if parts is None:
        raise InputError(f"{name!r} does not name a MARC field; write its tag and any subfields, as in 505at")
    return parts[1], parts[2].replace("$", "")


class BibliographicReader:
    def __init__(self, vocabulary: Vocabulary, fields: Sequence[str], id_field: str) -> None:
        self._index = vocabulary.index
        self._places = PlaceHeadings(vocabulary)
        #: By tag, the subfields that were asked for. Empty means the usual ones.
        self._wanted = dict(map(field_name, fields)) or dict.fromkeys(_USUAL_TAGS, "")
        self._id_tag, self._id_codes = field_name(id_field)
        #: No other field needs to be decoded.
        self.tags = frozenset((*self._wanted, self._id_tag, _FIXED_DATA, _OTHER_SCRIPT))

    def identifier(self, fields: Iterable[Field]) -> str:
        for field in fields:
            if field.tag == self._id_tag:
                text = field.data if field.control_field else _text(field, self._id_codes or "a")
                if text and text.strip():
                    return text.strip()
        raise InputError(f"it has no {self._id_tag}; --id-field names another field, such as 907a")

    def read(self, fields: Sequence[Field], default_lang: str | None) -> tuple[list[Passage], list[str]]:
        """Return the record's texts, and the concepts that its codes and headings name outright."""
        lang = _language(fields) or default_lang
        passages: list[Passage] = []
        named: list[str] = []
        for field in fields:
            tag = field.get("6", "")[:3] if field.tag == _OTHER_SCRIPT else field.tag
            if tag not in self._wanted or field.control_field:
                continue
            if self._wanted[tag] or tag not in _USUAL_TAGS:
                passages.append(Passage(_text(field, self._wanted[tag] or "abpt"), lang))
            elif tag == _AREA_CODES:
                named += self._areas(field)
            elif tag in _TITLES:
                passages.append(Passage(_text(field, _TITLES[tag]), lang if tag == "245" else None))
            else:
                self._read_subject(tag, field, passages, named)
        return passages, named

    def _areas(self, field: Field) -> Iterator[str]:
        for code in field.get_subfields("a"):
            yield from self._area(code.strip().lower())
        for code in field.get_subfields("c"):
            yield from self._index.coded(f"iso:{code.strip()}")

    def _area(self, code: str) -> list[str]:
        """Return the area's concept or, for a part of a country that we lack, the country's."""
        area = self._index.coded(f"marcarea:{code.rstrip('-')}")
        return area or self._index.coded(f"marcarea:{code[:_COUNTRY_CODE_LENGTH].rstrip('-')}")

    def _read_subject(self, tag: str, field: Field, passages: list[Passage], named: list[str]) -> None:
        lang = _subject_language(field)
        passages += [Passage(text, lang) for text in field.get_subfields(*_SUBJECTS[tag])]
        for parts in _place_headings(tag, field):
            if concept := self._places.subdivision(parts):
                named.append(concept.id)
            else:
                passages += [Passage(part, lang) for part in parts]
        if tag == _PLACE:
            for uri in field.get_subfields("0", "1"):
                named += self._index.coded(bare_uri(uri.strip())) if "//" in uri else []


def _place_headings(tag: str, field: Field) -> Iterator[list[str]]:
    """Yield each run of subfields that names one place, the widest first: Finland, Helsinki."""
    if tag == _GENRE:
        # There a place is where the item was made.
        return
    is_jurisdiction = tag == _PLACE or (tag == "610" and field.indicator1 == "1")
    codes = "az" if is_jurisdiction else "z"
    for is_place, run in groupby(field.subfields, lambda subfield: subfield.code in codes):
        if is_place:
            yield [subfield.value.strip(" .") for subfield in run]


def _text(field: Field, codes: str) -> str:
    return " ".join(field.get_subfields(*codes))


def _language(fields: Iterable[Field]) -> str | None:
    for field in fields:
        if field.tag == _FIXED_DATA:
            return record_language((field.data or "")[_LANGUAGE_CODE])
    return None


def _subject_language(field: Field) -> str | None:
    if field.tag == _OTHER_SCRIPT:
        return None
    if field.get("2", "").strip(" .") in _ENGLISH_SOURCES:
        return "en"
    return _THESAURUS_LANGUAGES.get(field.indicator2)
