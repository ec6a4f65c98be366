"""Reading what is typed in a search box. Any text has a reading: stray operators and brackets are dropped.

As in Lucene, a group is a flat list. What binds to what is left to the engine and its settings.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from demonyms.limits import enforce, limit
from demonyms.search.rewriting.fields import FIELD_NAME, FieldPolicy
from demonyms.search.rewriting.plain import UNPRINTABLE

EVERYTHING = "*:*"
_MOST_EDITS, _MOST_SLOP, _MOST_BOOST = 2, 10_000, 1_000_000
_JOINERS = {"AND": "AND", "&&": "AND", "OR": "OR", "||": "OR"}
_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_BREAK = r'(?=[\s()"“]|$)'
_MARK = re.compile(rf"\^=?(?P<boost>{_NUMBER})|~(?P<distance>{_NUMBER})?")
_MARKS = rf"(?:{_MARK.pattern}){{1,2}}{_BREAK}"
_BOUND = r'(?:[\w.*:+/-]+|"[\w .:+/-]+")'

_OPERATOR = re.compile(rf"(?:AND|OR|NOT|&&|\|\|){_BREAK}")
_SIGNS = re.compile(r"[-+!]+(?=[^-+!\s)])")
_FIELD = re.compile(rf"({FIELD_NAME.pattern}):(\s*)(?=[^\s)])")
_PHRASE = re.compile(r'"((?:\\.|[^"\\])*)"|“([^“”]*)”')
_RANGE = re.compile(rf"([\[{{])\s*({_BOUND})\s+TO\s+({_BOUND})\s*([\]}}])")
_COMPARISON = re.compile(rf"([<>]=?)({_BOUND})")
_COMPARISONS = {">": "{{{} TO *]", ">=": "[{} TO *]", "<": "[* TO {}}}", "<=": "[* TO {}]"}
_WORD = re.compile(rf'(?:\\.|[^\s()"])+?(?={_MARKS}|[\s()"]|$)')
_ESCAPE_OR_WILDCARD = re.compile(r"\\(.)|([*?])")


@dataclass(frozen=True, slots=True)
class TypedWord:
    #: Without the backslashes that were typed.
    text: str
    start: int
    end: int
    #: Where in the text a `*` or `?` is a wildcard.
    wildcards: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True)
class TypedPhrase:
    text: str


@dataclass(frozen=True, slots=True)
class Range:
    #: In Lucene's syntax.
    text: str


@dataclass(frozen=True, slots=True)
class Part:
    """One clause of a group, with all that was typed around it."""

    body: "TypedWord | TypedPhrase | Range | Group"
    joiner: str = ""
    sign: str = ""
    field: str = ""
    #: A word's fuzziness or a phrase's slop, with its tilde.
    distance: str = ""
    boost: float | None = None

    @property
    def excluded(self) -> bool:
        return self.sign in ("-", "NOT")


Group = tuple[Part, ...]


class _Prefix(NamedTuple):
    joiner: str = ""
    sign: str = ""
    field: str = ""


def parse(query: str, policy: FieldPolicy) -> Group:
    return _Parser(UNPRINTABLE.sub(" ", query), policy).parts()


def leaves(group: Group) -> Iterator[Part]:
    for part in group:
        if isinstance(part.body, tuple):
            yield from leaves(part.body)
        else:
            yield part


class _Parser:
    def __init__(self, text: str, policy: FieldPolicy) -> None:
        self._text, self._policy = text, policy
        self._at = 0
        self._prefix = _Prefix()
        self._parts: list[Part] = []
        #: For each open bracket, the parts and the prefix before it.
        self._open: list[tuple[list[Part], _Prefix]] = []

    def parts(self) -> Group:
        while self._at < len(self._text):
            if not (self._read_prefix() or self._read_bracket() or self._read_term()):
                self._at += 1
        while self._open:
            self._forget_bracket()
        return _without_first_joiner(self._parts)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self._text, self._at)
        if found:
            self._at = found.end()
        return found

    def _read_prefix(self) -> bool:
        if self._prefix.field:
            return False
        if operator := self._take(_OPERATOR):
            if operator[0] == "NOT":
                self._prefix = self._prefix._replace(sign="NOT")
            else:
                self._prefix = _Prefix(_JOINERS[operator[0]])
            return True
        if signs := self._take(_SIGNS):
            sign = "-" if signs[0].strip("+") else "+"
            self._prefix = self._prefix._replace(sign=self._prefix.sign or sign)
            return True
        field = _FIELD.match(self._text, self._at)
        if field and self._policy.admits(field[1], before_space=bool(field[2])):
            self._prefix, self._at = self._prefix._replace(field=field[1]), field.end()
            return True
        return False

    def _read_bracket(self) -> bool:
        bracket = self._text[self._at]
        if bracket not in "()":
            return False
        self._at += 1
        if bracket == "(":
            self._open.append((self._parts, self._prefix))
            enforce("max_query_depth", len(self._open), "the nesting of the query's brackets")
            self._parts, self._prefix = [], _Prefix()
        elif self._open:
            group = _without_first_joiner(self._parts)
            self._parts, self._prefix = self._open.pop()
            self._add(group)
        return True

    def _forget_bracket(self) -> None:
        """Read on as if the last open bracket had not been typed."""
        inner = self._parts
        self._parts, prefix = self._open.pop()
        if inner:
            first = inner[0]
            sign, field = prefix.sign or first.sign, first.field or prefix.field
            self._parts += [replace(first, joiner=prefix.joiner, sign=sign, field=field), *inner[1:]]

    def _read_term(self) -> bool:
        if phrase := self._take(_PHRASE):
            self._add(TypedPhrase(" ".join(_unescaped(phrase[1] or phrase[2] or "")[0].split())))
        elif bounds := self._take(_RANGE):
            self._add(Range("{}{} TO {}{}".format(*bounds.groups())))
        elif self._prefix.field and (comparison := self._take(_COMPARISON)):
            self._add(Range(_COMPARISONS[comparison[1]].format(comparison[2])))
        elif word := self._take(_WORD):
            text, wildcards = _unescaped(word[0])
            if len(wildcards) > limit("max_word_wildcards"):
                wildcards = ()
            self._add(TypedWord(text, word.start(), word.end(), wildcards))
        else:
            return False
        return True

    def _add(self, body: TypedWord | TypedPhrase | Range | Group) -> None:
        part = Part(body, *self._prefix)
        while mark := self._take(_MARK):
            if mark["boost"]:
                part = replace(part, boost=min(float(mark["boost"]), _MOST_BOOST))
            else:
                part = replace(part, distance=_distance(body, mark["distance"]))
        if _is_searchable(body):
            self._parts.append(part)
            self._prefix = _Prefix()
        else:
            self._prefix = _Prefix(self._prefix.joiner)


def _without_first_joiner(parts: list[Part]) -> Group:
    return (replace(parts[0], joiner=""), *parts[1:]) if parts else ()


def _unescaped(typed: str) -> tuple[str, tuple[int, ...]]:
    """Return a text without its backslashes, and the offsets in it of the wildcards that had none."""
    wildcards, dropped = [], 0
    for found in _ESCAPE_OR_WILDCARD.finditer(typed):
        if found[2]:
            wildcards.append(found.start() - dropped)
        else:
            dropped += 1
    return re.sub(r"\\(.)", r"\1", typed), tuple(wildcards)


def _distance(body: TypedWord | TypedPhrase | Range | Group, number: str | None) -> str:
    """Return a tilde and a number that every engine takes."""
    if isinstance(body, TypedPhrase) and number:
        return f"~{int(min(float(number), _MOST_SLOP))}"
    if not isinstance(body, TypedWord) or body.wildcards:
        return ""
    if number is None:
        return "~"
    # A fraction is the older notation, for a likeness.
    edits = _MOST_EDITS if "." in number else min(float(number), _MOST_EDITS)
    return f"~{int(edits)}"


def _is_searchable(body: TypedWord | TypedPhrase | Range | Group) -> bool:
    if isinstance(body, tuple):
        return bool(body)
    if isinstance(body, Range) or (isinstance(body, TypedWord) and _is_everything(body)):
        return True
    return any(char.isalnum() or unicodedata.category(char) == "So" for char in body.text)


def _is_everything(word: TypedWord) -> bool:
    return word.text in ("*", EVERYTHING) and len(word.wildcards) == word.text.count("*")
