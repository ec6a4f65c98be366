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
from demonyms.model import ATTESTED, Concept, Form, preferred_forms

#: The first indicator of layouts b and c, which is also the order of layout a's subfields.
_SINGULAR, _PLURAL, _ADJECTIVE = _KINDS = ("1", "2", "3")


@dataclass
class _Entry:
    """What one source says in one language."""

    #: $2 and whatever else closes each of its fields.
    closing: list[tuple[str, str]]
    words: defaultdict[str, list[str]] = default(default_factory=lambda: defaultdict(list))
    preferred: str = ""

    def kinds(self) -> list[tuple[str, list[str]]]:
        return [(kind, self.words[kind]) for kind in _KINDS if self.words[kind]]


def control_number(uri: str) -> str:
    """Write an LC identifier as $0 traditionally has it: (DLC)sh 85048436, (DLC)sh2012000610."""
    number = uri.rpartition("/")[2]
    prefix = number.rstrip("0123456789")
    return f"(DLC){prefix}{number[len(prefix) :]:>{12 - len(prefix) - (len(number) - len(prefix) == 8)}}"


def _entries(concept: Concept, forms: Sequence[Form], uri: str) -> list[_Entry]:
    in_english = any(form.lang == "en" for form in forms)
    headings = [link for link in concept.lcsh if in_english and link.label]
    controlled = []
    for link in headings:
        entry = _Entry([("2", LCSH), ("0", control_number(link.uri)), ("u", link.uri)], preferred=link.label)
        entry.words[_PLURAL].append(link.label)
        controlled.append(entry)
    preferred = preferred_forms(tuple(forms))
    entries: dict[tuple[str, str], _Entry] = {}
    for form in forms:
        kind = _ADJECTIVE if form.pos == "adjective" else _PLURAL if form.number == "plural" else _SINGULAR
        # A source did not say what a rule made of its word.
        for source in form.sources if form.status == ATTESTED else form.sources[:1]:
            if source == LCSH and kind == _PLURAL and any(form.text == link.label for link in headings):
                continue
            closing = [("2", source), ("u", uri), ("9", "" if form.lang == "en" else form.lang)]
            entry = entries.setdefault((form.lang, source), _Entry(closing))
            if form.text not in entry.words[kind]:
                entry.words[kind].append(form.text)
            if preferred.get(form.lang) == form and kind == _PLURAL and not (headings and form.lang == "en"):
                entry.preferred = preferred.pop(form.lang).text
    return [*entries.values(), *controlled]


def _by_subfield(tag: str, entry: _Entry) -> Iterator[Field]:
    """Suboption a: $a singular, $b plural, $c adjective, $d the preferred form."""
    words = [
        (code, word)
        for code, kind in zip("abc", _KINDS, strict=True)
        for word in entry.words[kind]
        if (kind, word) != (_PLURAL, entry.preferred)
    ]
    yield field(tag, *words, ("d", entry.preferred), *entry.closing)


def _by_indicator(tag: str, entry: _Entry) -> Iterator[Field]:
    """Suboption b: the first indicator gives the kind of form, and 0 the preferred one."""
    for kind, words in [("0", [entry.preferred])] * bool(entry.preferred) + entry.kinds():
        yield field(tag, *(("a", word) for word in words), *entry.closing, indicators=f"{kind} ")


def _by_both(tag: str, entry: _Entry) -> Iterator[Field]:
    """Suboption c: the indicator gives the kind of form, $a the preferred one and $b its variants."""
    for kind, words in entry.kinds():
        first, *variants = sorted(words, key=lambda word: word != entry.preferred)
        yield field(
            tag, ("a", first), *(("b", word) for word in variants), *entry.closing, indicators=f"{kind} "
        )


_WRITERS: dict[str, Callable[[str, _Entry], Iterator[Field]]] = {
    "a": _by_subfield,
    "b": _by_indicator,
    "c": _by_both,
}


def demonym_fields(concept: Concept, forms: Sequence[Form], layout: str, tag: str) -> list[Field]:
    """Return the fields that give these forms of a concept, source by source."""
    usable = [form for form in forms if form.pos in ("noun", "adjective")]
    return [each for entry in _entries(concept, usable, concept.uri) for each in _WRITERS[layout](tag, entry)]
