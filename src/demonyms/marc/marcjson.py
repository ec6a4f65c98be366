"""MARC-in-JSON: one record, an array of them, or one after another."""

import json
import re
from collections.abc import Collection, Container, Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from pymarc import Field, Indicators, Record, Subfield

from demonyms.limits import enforce
from demonyms.marc.stored import Stored, is_control_tag, placed, tag_damage
from demonyms.marc.texts import Span, decoded, encoded, inserted, removed

_BETWEEN_CHARACTERS = "\ufeff \t\r\n,[]"
_BETWEEN = re.compile(f"[{re.escape(_BETWEEN_CHARACTERS)}]*+")
_START = re.compile(r'\{\s*+"(?:leader|fields)"\s*+:')
_NUMBERED_FIELD = re.compile(r'"fields"\s*+:\s*+\[\s*+\{\s*+"[0-9]{3}"')
_PUNCTUATION = re.compile(r"\s*+[,:]?\s*+")
_SURROGATE = re.compile("[\ud800-\udfff]")
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


class _Members(list[tuple[str, Any]]):
    """An object's names and values. A dict would lose one of two with the same name."""


_DECODER = json.JSONDecoder(object_pairs_hook=_Members)


class _ShapeError(Exception):
    """Valid JSON is not MARC-in-JSON."""


class JsonRecord(Stored):
    def __init__(self, text: str, members: _Members | None, encoding: str) -> None:
        super().__init__(encoded(text, encoding))
        self._text, self._encoding = text, encoding
        #: Each field's tag, and its text or its object.
        self._contents: list[tuple[str, Any]] = []
        try:
            self._read(members)
        except _ShapeError as error:
            self.damage = str(error)

    def _read(self, members: _Members | None) -> None:
        if members is None:
            raise _ShapeError("the JSON is not valid, or is nested too deeply")
        record = _named(members)
        leader, fields = record.get("leader", ""), record.get("fields")
        if not isinstance(leader, str) or type(fields) is not list or not fields:
            raise _ShapeError("a record needs a leader and a list of fields")
        self._contents = list(map(_checked_field, fields))
        may_have_surrogates = _SURROGATE.search(self._text) or _ESCAPED_SURROGATE.search(self._text)
        if may_have_surrogates and _SURROGATE.search(json.dumps([leader, fields], ensure_ascii=False)):
            raise _ShapeError("the text is not Unicode")
        if damage := tag_damage(self.tags()):
            raise _ShapeError(damage)
        self._take_leader(leader)

    def tags(self) -> Iterator[str]:
        return (tag for tag, _ in self._contents)

    def fields(self, tags: Container[str] | None = None) -> list[Field]:
        return [_field(tag, content) for tag, content in self._contents if tags is None or tag in tags]

    def _spans(self) -> list[Span]:
        text = self._text
        members = _value_spans(text, 0)
        names = [json.loads(text[start:end]) for start, end in members[::2]]
        return _value_spans(text, members[1::2][names.index("fields")][0])

    def adding(self, fields: Sequence[Field]) -> bytes:
        text, spans = self._text, self._spans()
        gap = text[spans[0][1] : spans[1][0]] if len(spans) > 1 else ", "
        new = [(position, _dumps(_object(field))) for position, field in placed(fields, self.tags())]
        return encoded(inserted(text, spans, new, gap), self._encoding)

    def without(self, positions: Collection[int]) -> bytes:
        return encoded(removed(self._text, self._spans(), positions), self._encoding)


def _value_spans(text: str, opening: int) -> list[Span]:
    """Return where the items of a valid array lie, or the names and values of an object."""
    spans, end = [], opening + 1
    while (gap := _PUNCTUATION.match(text, end)) and text[gap.end()] not in "]}":
        _, end = _DECODER.raw_decode(text, gap.end())
        spans.append((gap.end(), end))
    return spans


def _named(members: _Members) -> dict[str, Any]:
    named = dict(members)
    if len(named) < len(members):
        raise _ShapeError("an object has the same name twice")
    return named


def _checked_field(field: object) -> tuple[str, Any]:
    if not isinstance(field, _Members) or len(field) != 1:
        raise _ShapeError("a field must be an object with one tag")
    tag, content = field[0]
    if isinstance(content, str):
        return tag, content
    if not isinstance(content, _Members) or is_control_tag(tag):
        raise _ShapeError(f"field {tag} has the wrong kind of content")
    named = _named(content)
    indicators = [named.get("ind1") or " ", named.get("ind2") or " "]
    if not all(isinstance(each, str) and len(each) == 1 for each in indicators):
        raise _ShapeError(f"an indicator of field {tag} is not one character")
    return tag, (indicators, _checked_subfields(tag, named.get("subfields")))


def _checked_subfields(tag: str, given: object) -> list[tuple[str, str]]:
    if type(given) is list and all(isinstance(each, _Members) for each in given):
        subfields = list(chain.from_iterable(given))
        if all(len(code) == 1 and isinstance(value, str) for code, value in subfields):
            return subfields
    raise _ShapeError(f"field {tag} needs a list of subfields, each with a code and its text")


def _field(tag: str, content: Any) -> Field:
    if is_control_tag(tag):
        return Field(tag, data=content)
    indicators, subfields = ("  ", [("a", content)]) if isinstance(content, str) else content
    return Field(tag, Indicators(*indicators), [Subfield(*each) for each in subfields])


def _object(field: Field) -> dict[str, object]:
    if field.control_field:
        return {field.tag: field.data or ""}
    subfields = [{code: value} for code, value in field.subfields]
    return {field.tag: {"ind1": field.indicator1, "ind2": field.indicator2, "subfields": subfields}}


def _dumps(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def write(record: Record) -> bytes:
    return _dumps({"leader": str(record.leader), "fields": list(map(_object, record.fields))}).encode()


def write_line(record: Record) -> bytes:
    return write(record) + b"\n"


def recognises(opening: str) -> bool:
    """Whether a file starts with a record, and not with some other object that may hold one."""
    text = opening.lstrip(_BETWEEN_CHARACTERS)
    if members := _object_at(text, 0)[0]:
        names = dict(members)
        return "fields" in names and ("leader" in names or bool(_NUMBERED_FIELD.search(text)))
    return bool(_START.match(text) and _NUMBERED_FIELD.search(text))


def _object_at(text: str, start: int) -> tuple[_Members | None, int]:
    """Return the object that starts here, if it is whole and valid, and where it ends."""
    if not text.startswith("{", start):
        return None, start
    try:
        return _DECODER.raw_decode(text, start)
    except (ValueError, RecursionError):
        return None, start


def split(blocks: Iterable[bytes], encoding: str) -> Iterator[bytes | Stored]:
    """Yield the records and the punctuation between them. Damage reaches only as far as the next record."""
    text = ""
    for block in chain(decoded(blocks, encoding), [None]):
        text, start = text + (block or ""), 0
        while start < len(text):
            if (gap := _BETWEEN.match(text, start)) and gap[0]:
                yield encoded(gap[0], encoding)
                start = gap.end()
                continue
            members, end = _object_at(text, start)
            if members is None:
                following = _START.search(text, start + 1)
                if not following and block is not None:
                    break
                damaged = text[start : following.start() if following else None]
                end = start + len(damaged.rstrip(_BETWEEN_CHARACTERS))
            enforce("max_record_bytes", end - start, "a record")
            yield JsonRecord(text[start:end], members, encoding)
            start = end
        text = text[start:]
        enforce("max_record_bytes", len(text), "a record")
