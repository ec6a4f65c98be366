"""Telling a study from the literature itself, where the heading lacks History and criticism."""

import re
from typing import NamedTuple

from pymarc import Field

from demonyms.catalog.fields import plain
from demonyms.catalog.heading_words import any_of, words
from demonyms.marc.parsed import Readable
from demonyms.marc.stored import RECORD_TYPE
from demonyms.text import fold

_TEXTUAL = "atm"
#: Positions in a book's 008.
_NATURE_OF_CONTENTS, _CONFERENCE, _LITERARY_FORM = slice(24, 28), slice(29, 30), slice(33, 34)
#: The codes of 008/33 for fiction, drama, poetry and the like, and that of 008/24-27 for comics.
_LITERARY_FORMS, _COMICS = tuple("1defhijmps"), "6"
_COMPILER = re.compile(r"\b(?:com|ed|tr)")
_ANTHOLOGY = re.compile(any_of("anthology"))
_GENRES, _SUBDIVISIONS = words("study-genre"), words("study-subdivision")
#: Dewey's numbers for history and criticism: 809, 810.9, 821.009, 823.91409. Collections have 08 there.
_CRITICISM = re.compile(r"809|8[0-9]0\.9|8[0-9]{2}\.(?![0-9]*08)[0-9]*09")


class Study(NamedTuple):
    reason: str
    #: Whether the record says so, and does not merely look like one.
    is_stated: bool


def is_coded_literary(record: Readable) -> bool:
    """Whether a book's 008 says that it is fiction, poetry, a comic or the like."""
    fixed = _fixed(record)
    is_literary = fixed[_LITERARY_FORM] in _LITERARY_FORMS or _COMICS in fixed[_NATURE_OF_CONTENTS]
    return is_literary and record.leader[RECORD_TYPE] in _TEXTUAL


def study_of(record: Readable, subject: Field, *, is_anthology: bool) -> Study | None:
    """Say why a book is about the literature in one of its headings, if it is or may be."""
    if record.leader[RECORD_TYPE] not in _TEXTUAL or is_coded_literary(record):
        return None
    if reason := _stated(record, subject):
        return Study(f"the record is of a study: it has {reason}", is_stated=True)
    fields = {each.tag: each for each in record.fields(("100", "111", "245", "504"))}
    if "111" in fields or _fixed(record)[_CONFERENCE] == "1":
        return Study("conference papers may be about the literature", is_stated=False)
    if "245" in fields and _ANTHOLOGY.search(fold(fields["245"].value())):
        return None
    if "504" in fields and _is_author(fields.get("100")):
        return Study("a book with one author and a bibliography may be about the literature", is_stated=False)
    if is_anthology and _is_author(fields.get("100")) and _fixed(record)[_LITERARY_FORM] == "0":
        return Study("one author's book under a whole literature may be about it", is_stated=False)
    return None


def _fixed(record: Readable) -> str:
    return next((each.value() for each in record.fields(("008",))), "")


def _stated(record: Readable, subject: Field) -> str:
    for field in record.fields(("082", "650", "655")):
        main = plain(field.get("a", ""))
        if field.tag == "082" and _CRITICISM.match(main.replace("/", "").replace("'", "")):
            return f"082 {main}"
        if field.tag == "655" and main.lower() in _GENRES:
            return f"655 {main}"
        about = _SUBDIVISIONS.intersection(map(plain, field.get_subfields("v", "x")))
        if about and main == plain(subject.get("a", "")):
            return f"{main}--{min(about)}"
    return ""


def _is_author(name: Field | None) -> bool:
    return name is not None and not _COMPILER.search(" ".join(name.get_subfields("e", "4")))
