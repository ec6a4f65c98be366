"""A concept's forms, set out as a table by language, number and gender."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from babel import Locale

from demonyms.model import GENDERS, STATUSES, Concept, Form
from demonyms.search.completion import NOTATION
from demonyms.web.languages import answering, official_languages

_POS_NOTES = {"combining": "prefix", "": "unclassified"}
#: So few other languages are not worth folding away.
_FEW_LANGUAGES = 2


class ShownForm(NamedTuple):
    """One spelling in one cell."""

    text: str
    status: str
    #: The grammar and usage that the column does not give.
    notes: str
    sources: list[str]
    seen_in: tuple[str, ...]


class Paradigm(NamedTuple):
    lang: str
    #: The place's name in this language.
    name: str | None
    singular: list[ShownForm]
    plural: list[ShownForm]
    #: With them, combining forms and words whose part of speech no source gives.
    adjectives: list[ShownForm]
    #: Whether its nouns have no number, and so all stand under `singular`.
    numberless: bool

    @property
    def name_of_language(self) -> str:
        return language_name(self.lang)


@lru_cache(maxsize=1_000)
def language_name(tag: str) -> str:
    if tag == NOTATION:
        return "class number"
    english = Locale("en")
    language, *subtags = tag.split("-")
    details = [english.scripts.get(s) or english.territories.get(s) or s for s in subtags]
    name = str(english.languages.get(language, language))
    return f"{name} ({', '.join(details)})" if details else name


def language_order(tag: str) -> tuple[bool, str]:
    return tag != "en", language_name(tag)


def paradigms(concept: Concept, wanted: Sequence[str] = ()) -> tuple[list[Paradigm], list[Paradigm]]:
    """Return the rows to show first, and the rest. The first are the reader's, English and the country's."""
    by_language = defaultdict(list)
    for form in concept.offered():
        by_language[form.lang].append(form)
    first = answering(by_language, [*wanted, "en", *official_languages(concept)])
    rest = sorted(by_language.keys() - first, key=language_order)
    if len(rest) <= _FEW_LANGUAGES or not first:
        first, rest = first + rest, []
    rows = {lang: _paradigm(concept, lang, forms) for lang, forms in by_language.items()}
    return [rows[lang] for lang in first], [rows[lang] for lang in rest]


def _paradigm(concept: Concept, lang: str, forms: list[Form]) -> Paradigm:
    singular, plural, adjectives = [], [], []
    for form in forms:
        if form.pos != "noun":
            adjectives.append(form)
        elif form.number == "plural":
            plural.append(form)
        else:
            singular.append(form)
    numbers = {form.number for form in singular + plural}
    return Paradigm(
        lang,
        _place_name(concept, lang),
        _cell(singular),
        _cell(plural),
        _cell(adjectives),
        numberless=numbers == {""},
    )


def _place_name(concept: Concept, lang: str) -> str | None:
    if concept.place is None:
        return None
    return next((name.text for name in concept.place.names if name.lang == lang), None)


def _cell(forms: list[Form]) -> list[ShownForm]:
    alike = defaultdict(list)
    for form in forms:
        alike[form.text, form.pos, form.usage == "informal"].append(form)
    return [_shown(group) for group in alike.values()]


def _shown(alike: list[Form]) -> ShownForm:
    status = min((form.status for form in alike), key=STATUSES.index)
    sources = {source for form in alike for source in form.sources}
    return ShownForm(alike[0].text, status, _notes(alike), sorted(sources), alike[0].seen_in)


def _notes(alike: list[Form]) -> str:
    notes = [_grammar(alike), _POS_NOTES.get(alike[0].pos, "")]
    if alike[0].usage == "informal":
        notes.append("informal")
    return " ".join(filter(None, notes))


def _grammar(alike: list[Form]) -> str:
    """Abbreviate the genders, and the plural where it differs: "m./n.", "f. pl." or "m., f. pl."."""
    plural = [form for form in alike if form.number == "plural"]
    others = [form for form in alike if form.number != "plural"]
    if not plural or alike[0].pos == "noun":  # A noun's number is its column.
        return _genders(alike)
    if others and _genders(others) == _genders(plural):
        return _genders(others)
    parts = [_genders(others), f"{_genders(plural)} pl.".lstrip()]
    return ", ".join(filter(None, parts))


def _genders(forms: list[Form]) -> str:
    present = {form.gender for form in forms}
    return "/".join(f"{gender[0]}." for gender in GENDERS if gender in present)
