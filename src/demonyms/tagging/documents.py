"""The texts of a JSON document or a table's row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from demonyms.errors import InputError
from demonyms.search.tagging import Passage
from demonyms.storage.tables import column_name
from demonyms.tagging.languages import record_language

Document = Mapping[str, object]

#: Read when no field is asked for, also with a suffix or prefix: title_tsim, dc.subject.
#: Others may hold authors' names or imprints.
USUAL_FIELDS = (
    "title",
    "subtitle",
    "subject",
    "topic",
    "keyword",
    "abstract",
    "summary",
    "description",
    "text",
)
_USUAL = re.compile(rf"(?:^|[_.:])(?:{'|'.join(USUAL_FIELDS)})s?(?:$|[_.:])")
_OF_PERSONS = re.compile("author|creator|name|person|publisher|statement")


@lru_cache(maxsize=1_000)
def is_usual_field(name: str) -> bool:
    column = column_name(name)
    return _USUAL.search(column) is not None and not _OF_PERSONS.search(column)


def value_of(document: Document, name: str) -> object:
    """Return a field, or None. Its name may be a table's heading, or a path such as metadata.title."""
    if name in document:
        return document[name]
    outer, _, inner = name.partition(".")
    holder = document.get(outer)
    if isinstance(holder, Mapping):
        return value_of(holder, inner)
    if isinstance(holder, list):
        return [value_of(member, inner) for member in holder if isinstance(member, Mapping)]
    return document.get(column_name(name))


def identifier_of(document: Document, name: str) -> str | int:
    value = value_of(document, name)
    if value is None or value == "":
        raise InputError(f"it has no {name}; --id-field names another field")
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"its {name} is neither a text nor a whole number")
    return value


def fields_read(document: Document, wanted: Sequence[str]) -> list[str]:
    """Return those of the wanted fields that a document has, or with none wanted, of the usual ones."""
    if wanted:
        return [name for name in wanted if value_of(document, name) is not None]
    return [name for name in document if is_usual_field(name)]


def passages_of(document: Document, fields: Sequence[str], default_lang: str | None) -> list[Passage]:
    lang = _language_of(document) or default_lang
    return [Passage(text, lang) for name in fields for text in _texts(value_of(document, name))]


def _language_of(document: Document) -> str | None:
    codes = list(_texts(document.get("lang") or document.get("language")))
    return record_language(codes[0]) if len(codes) == 1 else None


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | tuple):
        for member in value:
            yield from _texts(member)
    elif isinstance(value, Mapping):
        yield from _texts(list(value.values()))
