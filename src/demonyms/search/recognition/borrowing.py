"""Which terms of other languages a word may be, in a text whose own language lacks it."""

from collections.abc import Sequence

from demonyms.index.reader import ABBREVIATION, BOUND, FORM, NAME, ROMANISED, VARIANT, Index, Term
from demonyms.search.lexicon import PLACE
from demonyms.search.readings import KNOWN, Readings
from demonyms.search.recognition.language import ENGLISH, TIE
from demonyms.search.recognition.priors import is_familiar_people
from demonyms.search.recognition.spotting import DISTINCTIVE, Spelled
from demonyms.search.tokens import spelling
from demonyms.text import base_language, search_key

#: Up to this many letters, a word of one language is too often some other thing in another.
_SHORT = 4


def borrowed(
    index: Index, readings: Readings, spelled: Spelled, langs: tuple[str, ...], given: bool
) -> list[Term]:
    word, terms = spelled
    if english := _english(index, readings, spelled, langs, given):
        return english
    if plain := [term for term in terms if term.kind != ROMANISED and term.lang != "en"]:
        return [] if given else _foreign(readings, word, plain, langs)
    if given and word.isascii() and len(word) < DISTINCTIVE:
        return []
    romanised = [term for term in terms if term.kind == ROMANISED]
    return [term for term in romanised if _is_safe_romanised(index, readings, word, term)]


def _english(
    index: Index, readings: Readings, spelled: Spelled, langs: tuple[str, ...], given: bool
) -> list[Term]:
    word, english = spelled.word, [term for term in spelled.terms if term.lang == "en"]
    # Names pass from language to language unchanged, and the tables have them once, in English.
    if names := [term for term in english if _is_name(index, term) and not _is_short_alias(index, term)]:
        return names if given else english
    is_common = any(lang in readings.lexicon.frequencies(word) for lang in langs)
    return [] if is_common or (given and len(word) < DISTINCTIVE) else english


def _is_name(index: Index, term: Term) -> bool:
    is_placename = term.kind in (NAME, VARIANT, ABBREVIATION) and not term.pos
    return is_placename or index[term.concept].place is None


def _is_short_alias(index: Index, term: Term) -> bool:
    place = index[term.concept].place
    if place is None or place.type == "country" or term.kind == ABBREVIATION:
        return False
    return len(term.text) <= _SHORT + 1 and search_key(term.text) != search_key(place.name)


def _foreign(readings: Readings, word: str, terms: Sequence[Term], langs: tuple[str, ...]) -> list[Term]:
    """The guess at a short text's language is often wrong, so a word that can hardly be another counts."""
    best = [term for term in terms if spelling(term.text) == word] or list(terms)
    best = [term for term in best if term.kind in (FORM, NAME)] or best
    if not word.isascii() or " " in word or all(term.kind in (ABBREVIATION, BOUND) for term in best):
        return best
    return [] if _may_be_another_word(readings, word, terms, langs) else best


def _may_be_another_word(
    readings: Readings, word: str, terms: Sequence[Term], langs: tuple[str, ...]
) -> bool:
    lexicon = readings.lexicon
    levels = lexicon.frequencies(word)
    at_home = max(levels.get(base_language(term.lang), 0) for term in terms)
    if len(word) <= _SHORT or max(levels.values(), default=0) > at_home + TIE:
        return True
    if langs in ((), ENGLISH) and readings.sense(word, "en", terms) != PLACE:
        return True
    if not langs:
        return False
    lacks_accents = len(word) <= 2 * _SHORT and not any(term.text.isascii() for term in terms)
    return lacks_accents or lexicon.is_surname(word) or lexicon.is_given_name(word)


def _is_safe_romanised(index: Index, readings: Readings, word: str, term: Term) -> bool:
    """No guess names the language of a romanised text, so the word must be telling by itself."""
    lexicon = readings.lexicon
    if not word.isascii() and spelling(term.text) == word and len(word) >= _SHORT:
        return not lexicon.frequencies(word)
    concept = index[term.concept]
    is_known = concept.prominence >= KNOWN or is_familiar_people(concept)
    if len(word) <= _SHORT or not is_known or lexicon.frequencies(word):
        return False
    return not (
        lexicon.is_lower_case_english(word) or lexicon.is_surname(word) or lexicon.is_given_name(word)
    )
