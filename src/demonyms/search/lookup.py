"""Finding concepts by a word, a place name, a code or a URI."""

import re
import unicodedata

from demonyms.index.reader import (
    ABBREVIATION,
    DECLINED,
    DECLINED_NAME,
    FORM,
    NAME,
    ROMANISED,
    VARIANT,
    Index,
    Term,
)
from demonyms.limits import enforce
from demonyms.model import HIDDEN_USAGES, PEOPLES, Concept, speaks
from demonyms.storage.tables.rules import rule_values
from demonyms.text import bare_uri, language_tag, search_key

_PLAIN = (FORM, NAME)
_DECLINED = (DECLINED, DECLINED_NAME)
#: Bound parts are not among these, since they are no words.
_OTHER_SPELLINGS = (VARIANT, ABBREVIATION, ROMANISED)
_QUALIFIED = re.compile(r"([^(,]+)[(,]([^()]+)\)?")
#: A suggestion has at least this share of its letters in common with the term, and about its length.
_LIKENESS, _LENGTH_SLACK = 0.75, 2
#: Near keys are fetched in excess, since some are of hidden words or of another language.
_KEYS_PER_SUGGESTION = 4
#: Added to the prominence of a concept for which the word is English.
_ENGLISH_BONUS = 1


def lookup(index: Index, term: str, lang: str | None, peoples: bool) -> list[Concept]:
    found = _find(index, _typed(term), lang and language_tag(lang))
    wanted = [concept for concept in found if concept.scheme != PEOPLES]
    if peoples or not wanted:
        wanted += [concept for concept in found if concept.scheme == PEOPLES]
    return list({concept.id: concept for concept in wanted}.values())


def suggest(index: Index, term: str, lang: str | None, most: int) -> list[str]:
    from difflib import SequenceMatcher, get_close_matches

    key = search_key(_typed(term))
    lang = lang and language_tag(lang)
    keys = index.keys_like(key, _LENGTH_SLACK)
    suggestions = []
    for near in get_close_matches(key, keys, most * _KEYS_PER_SUGGESTION, _LIKENESS):
        if terms := [term for term in index.terms(near) if _is_offered(term) and speaks(term.lang, lang)]:
            best = min(terms, key=lambda term: term.lang != "en")
            suggestions.append((-SequenceMatcher(None, near, key).ratio(), best.lang != "en", best.text))
    return [text for *_, text in sorted(suggestions)[:most]]


def _is_offered(term: Term) -> bool:
    return term.kind in _PLAIN and term.usage not in HIDDEN_USAGES


def _typed(term: str) -> str:
    enforce("max_term_length", len(term), "the term")
    # Bytes that were not UTF-8 reach us as lone surrogates, which SQLite refuses.
    return unicodedata.normalize("NFC", " ".join(term.encode(errors="replace").decode().split()))


def _find(index: Index, text: str, lang: str | None) -> list[Concept]:
    coded, worded = _by_code(index, text), _by_word(index, text, lang)
    # "FIN" is a code before it is a word, and "Fin" is only a word.
    found = coded + worded if text.isupper() else worded or coded
    return found or _by_other_spelling(index, text, lang) or _by_qualified_word(index, text, lang)


def _by_code(index: Index, text: str) -> list[Concept]:
    if concept := index.get(text):
        return [index[concept.replaced_by] if concept.replaced_by else concept]
    found = [index[identifier] for identifier in index.coded(bare_uri(text))]
    return sorted(found, key=lambda concept: -concept.prominence)


def _by_word(index: Index, text: str, lang: str | None) -> list[Concept]:
    terms = [term for term in index.terms(search_key(text)) if speaks(term.lang, lang)]
    # One language's oblique case is often another's plain word, and then it is noise.
    names_a_place = any(term.kind in _PLAIN and index[term.concept].scheme != PEOPLES for term in terms)
    kinds = _PLAIN if names_a_place else _PLAIN + _DECLINED
    return _ranked(index, text, [term for term in _without_lookalikes(index, terms) if term.kind in kinds])


def _without_lookalikes(index: Index, terms: list[Term]) -> list[Term]:
    """A people's English name is not another language's word for a place's people: Sami is not Şami."""
    english = [index[term.concept] for term in terms if term.lang == "en"]
    if not english or any(concept.place for concept in english):
        return terms
    return [term for term in terms if term.kind == NAME or index[term.concept].place is None]


def _by_other_spelling(index: Index, text: str, lang: str | None) -> list[Concept]:
    """Another spelling yields to a plain word of any language: Bali is not Paris, though it is in pinyin."""
    terms = index.terms(search_key(text))
    others = [term for term in terms if term.kind in _OTHER_SPELLINGS and speaks(term.lang, lang)]
    if plain := {term.concept for term in terms if term.kind in _PLAIN}:
        others = [term for term in others if term.concept in plain]
    return _ranked(index, text, others)


def _ranked(index: Index, text: str, terms: list[Term]) -> list[Concept]:
    def rank(term: Term) -> tuple[bool, bool, bool, float, str]:
        weight = index[term.concept].prominence
        if term.lang == "en":
            weight += _ENGLISH_BONUS
        return (
            term.text != text,
            term.text.lower() != text.lower(),
            term.usage in HIDDEN_USAGES,
            -weight,
            term.concept,
        )

    return [index[term.concept] for term in sorted(terms, key=rank)]


def _by_any_spelling(index: Index, text: str, lang: str | None) -> list[Concept]:
    return _by_word(index, text, lang) or _by_other_spelling(index, text, lang)


def _by_qualified_word(index: Index, text: str, lang: str | None) -> list[Concept]:
    """Read "Halifax (Nova Scotia)", "Paris, France" or "Georgia (country)", and a people's full heading."""
    parts = _QUALIFIED.fullmatch(text)
    if parts is None:
        return []
    word, qualifier = (part.strip() for part in parts.groups())
    key, found = search_key(text), _by_any_spelling(index, word, lang)
    if labelled := [c for c in found if c.place and search_key(c.place.label) == key]:
        return labelled
    holders = {c.id for c in _by_any_spelling(index, qualifier, None) + _by_code(index, qualifier)}
    fitting = [c for c in found if key in map(search_key, _labels(c, word)) or _lies_in(index, c, holders)]
    return _heading_first(index, text, fitting)


def _heading_first(index: Index, text: str, concepts: list[Concept]) -> list[Concept]:
    """In a catalogue, "Toledo (Spain)" is the city, though the province is larger."""
    if len(concepts) <= 1:
        return concepts
    places = [row["place"] for row in index.rows("place-headings") if row["heading"] == text]
    headed = {identifier for place in places for identifier in index.coded(place)}
    return sorted(concepts, key=lambda concept: concept.id not in headed)


def _labels(concept: Concept, word: str) -> list[str]:
    """Return a concept's headings, and the word with each name for its type of place."""
    labels = [concept.label, *(link.label for link in concept.links)]
    if place := concept.place:
        kinds = [place.type, *rule_values("place-type-words", "word", type=place.type)]
        labels += [f"{word} {kind}" for kind in kinds]
    return labels


def _lies_in(index: Index, concept: Concept, holders: set[str]) -> bool:
    return any(ancestor.id in holders for ancestor in index.ancestors(concept))
