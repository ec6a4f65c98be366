"""The demonym field of a place's authority record, in the discussion paper's suboptions a, b and c.

MARC 21 never gave the field a tag, so it is written under a local one. The paper has no subfield for
language: a field that is not in English has the BCP 47 tag in the local subfield $9.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from dataclasses import field as default

from pymarc import Field

from demonyms.catalog.fields import field
from demonyms.catalog.places import LCSH
from demonyms.model import ATTESTED, Concept, Form, Link, preferred_forms

#: The first indicator of layouts b and c, which is also the order of layout a's subfields.
_SINGULAR, _PLURAL, _ADJECTIVE = _KINDS = ("1", "2", "3")
#: The first indicator of layout b's field for the preferred form.
_PREFERRED = "0"
#: An LC control number with a year of two digits has this many, and with one of four has two more.
_SHORT_NUMBER_DIGITS = 8


@dataclass
class _Testimony:
    """What one source says in one language."""

    #: $2 and whatever else closes each of its fields.
    closing: list[tuple[str, str]]
    words: defaultdict[str, list[str]] = default(default_factory=lambda: defaultdict(list))
    preferred: str = ""

    def add(self, kind: str, word: str) -> None:
        if word not in self.words[kind]:
            self.words[kind].append(word)

    def kinds(self) -> list[tuple[str, list[str]]]:
        return [(kind, self.words[kind]) for kind in _KINDS if self.words[kind]]


def control_number(uri: str) -> str:
    """Write an LC identifier as $0 traditionally has it: (DLC)sh 85048436, (DLC)sh2012000610."""
    number = uri.rpartition("/")[2]
    prefix = number.rstrip("0123456789")
    digits = number.removeprefix(prefix)
    width = 3 if len(digits) == _SHORT_NUMBER_DIGITS else 2
    return f"(DLC){prefix.ljust(width)}{digits}"


def cited_sources(form: Form) -> tuple[str, ...]:
    """Return the sources to cite for a form. A source did not say what a rule made of its word."""
    return form.sources if form.status == ATTESTED else form.sources[:1]


def _kind(form: Form) -> str:
    if form.pos == "adjective":
        return _ADJECTIVE
    return _PLURAL if form.number == "plural" else _SINGULAR


def _testimonies(concept: Concept, forms: Sequence[Form]) -> list[_Testimony]:
    in_english = any(form.lang == "en" for form in forms)
    headings = [link for link in concept.lcsh if in_english and link.label]
    preferred = preferred_forms(tuple(forms))
    if headings:
        # LC's heading is then the preferred form in English.
        preferred.pop("en", None)
    by_source = _by_source(forms, preferred, {link.label for link in headings}, concept.uri)
    return [*by_source, *map(_from_heading, headings)]


def _from_heading(link: Link) -> _Testimony:
    testimony = _Testimony([("2", LCSH), ("0", control_number(link.uri)), ("u", link.uri)])
    testimony.add(_PLURAL, link.label)
    testimony.preferred = link.label
    return testimony


def _by_source(
    forms: Sequence[Form], preferred: dict[str, Form], headings: set[str], uri: str
) -> list[_Testimony]:
    """Group forms by language and source. The first source of a `preferred` form marks it so."""
    found: dict[tuple[str, str], _Testimony] = {}
    unmarked = set(preferred.values())
    for form in forms:
        kind = _kind(form)
        language = "" if form.lang == "en" else form.lang
        for source in cited_sources(form):
            if (source, kind) == (LCSH, _PLURAL) and form.text in headings:
                continue
            closing = [("2", source), ("u", uri), ("9", language)]
            testimony = found.setdefault((form.lang, source), _Testimony(closing))
            testimony.add(kind, form.text)
            if kind == _PLURAL and form in unmarked:
                testimony.preferred = form.text
                unmarked.remove(form)
    return list(found.values())


def _by_subfield(tag: str, testimony: _Testimony) -> Iterator[Field]:
    """Suboption a: $a singular, $b plural, $c adjective, $d the preferred form."""
    words = [
        (code, word)
        for code, kind in zip("abc", _KINDS, strict=True)
        for word in testimony.words[kind]
        if (kind, word) != (_PLURAL, testimony.preferred)
    ]
    yield field(tag, *words, ("d", testimony.preferred), *testimony.closing)


def _by_indicator(tag: str, testimony: _Testimony) -> Iterator[Field]:
    """Suboption b: the first indicator gives the kind of form, and 0 the preferred one."""
    if testimony.preferred:
        yield field(tag, ("a", testimony.preferred), *testimony.closing, indicators=f"{_PREFERRED} ")
    for kind, words in testimony.kinds():
        yield field(tag, *(("a", word) for word in words), *testimony.closing, indicators=f"{kind} ")


def _by_both(tag: str, testimony: _Testimony) -> Iterator[Field]:
    """Suboption c: the indicator gives the kind of form, $a the preferred one and $b its variants."""
    for kind, words in testimony.kinds():
        first, *variants = sorted(words, key=lambda word: word != testimony.preferred)
        yield field(
            tag,
            ("a", first),
            *(("b", word) for word in variants),
            *testimony.closing,
            indicators=f"{kind} ",
        )


_WRITERS: dict[str, Callable[[str, _Testimony], Iterator[Field]]] = {
    "a": _by_subfield,
    "b": _by_indicator,
    "c": _by_both,
}


def demonym_fields(concept: Concept, forms: Sequence[Form], layout: str, tag: str) -> list[Field]:
    """Return the fields that give these forms of a concept, source by source."""
    usable = [form for form in forms if form.pos in ("noun", "adjective")]
    fields: list[Field] = []
    for testimony in _testimonies(concept, usable):
        fields += _WRITERS[layout](tag, testimony)
    return fields
