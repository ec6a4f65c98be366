"""A concept's forms, set out as a table by language, number and gender."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from babel import Locale

from demonyms.model import GENDERS, STATUSES, Concept, Form


class Word(NamedTuple):
    """One spelling in one cell."""

    text: str
    status: str
    #: The grammar and usage that the column does not give.
    notes: str
    sources: list[str]


class Paradigm(NamedTuple):
    lang: str
    #: The place's name in this language.
    name: str | None
    singular: list[Word]
    plural: list[Word]
    #: With them, combining forms and words whose part of speech no source gives.
    adjectives: list[Word]
    #: Whether its nouns have no number, and so all stand under `singular`.
    numberless: bool


@lru_cache(maxsize=1_000)
def language_name(tag: str) -> str:
    english = Locale("en")
    language, *subtags = tag.split("-")
    details = [english.scripts.get(s) or english.territories.get(s) or s for s in subtags]
    return str(english.languages.get(language, language)) + (f" ({', '.join(details)})" if details else "")


def language_order(tag: str) -> tuple[bool, str]:
    return tag != "en", language_name(tag)


def paradigms(concept: Concept) -> list[Paradigm]:
    by_language = defaultdict(list)
    for form in concept.offered():
        by_language[form.lang].append(form)
    return [_paradigm(concept, lang, by_language[lang]) for lang in sorted(by_language, key=language_order)]


def _paradigm(concept: Concept, lang: str, forms: list[Form]) -> Paradigm:
    nouns = [form for form in forms if form.pos == "noun"]
    names = concept.place.names if concept.place else ()
    return Paradigm(
        lang,
        next((name.text for name in names if name.lang == lang), None),
        _words([form for form in nouns if form.number != "plural"]),
        _words([form for form in nouns if form.number == "plural"]),
        _words([form for form in forms if form.pos != "noun"]),
        bool(nouns) and not any(form.number for form in nouns),
    )


def _words(forms: list[Form]) -> list[Word]:
    alike = defaultdict(list)
    for form in forms:
        alike[form.text, form.pos, form.usage == "informal"].append(form)
    return [
        Word(
            text,
            min((form.status for form in group), key=STATUSES.index),
            _notes(group),
            sorted({source for form in group for source in form.sources}),
        )
        for (text, _, _), group in alike.items()
    ]


def _notes(forms: list[Form]) -> str:
    first = forms[0]
    # A noun's number is its column.
    plural = [form for form in forms if form.number == "plural" and form.pos != "noun"]
    others = [form for form in forms if form not in plural]
    grammar = _genders(others)
    if plural and not (others and grammar == _genders(plural)):
        grammar = f"{grammar}, {_genders(plural)} pl.".lstrip(", ").replace("  ", " ")
    kind = {"combining": "prefix", "": "unclassified"}.get(first.pos, "")
    return " ".join(filter(None, [grammar, kind, "informal" * (first.usage == "informal")]))


def _genders(forms: list[Form]) -> str:
    return "/".join(f"{gender[0]}." for gender in GENDERS if any(form.gender == gender for form in forms))
