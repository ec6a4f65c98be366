"""How likely a word is to mean its place, before its neighbours are heard.

Nobody has judged most words, so the less known the place, the more its word must be borne out.
"""

from collections.abc import Sequence

from demonyms.index.reader import ABBREVIATION, NAME, ROMANISED, VARIANT, Index, Term
from demonyms.model import Concept
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SENSES, SHARED, Lexicon
from demonyms.search.readings import KNOWN, Readings, is_country
from demonyms.search.recognition.cues import Cues, Role
from demonyms.search.recognition.spotting import DISTINCTIVE
from demonyms.search.tokens import is_hangul, is_unspaced, spelling
from demonyms.text import base_language, search_key

#: Where a word starts from, besides the senses of `senses.tsv`. Each is a row of `weights.tsv`.
SHARED_COUNTRY, TOWN, SMALL_TOWN = "shared-country", "town", "small-town"
PERSONAL_NAME, INITIALS, HALF = "personal-name", "initials", "half"
PRIORS = (*SENSES, SHARED_COUNTRY, TOWN, SMALL_TOWN, PERSONAL_NAME, INITIALS, HALF)
#: Prominences: of a town of 100,000, of a city of 300,000, and of more than any ordinary province.
_LARGE_TOWN, CITY, _FAMILIAR = 5.0, 5.5, 7.2
_LESSER_TYPES = ("subdivision", "city", "district")
#: In a script of syllables, a word this long is hardly another word by accident.
_DISTINCTIVE_SYLLABLES = 3
#: A word of up to this many letters is often some other word, or a syllable of one.
_SHORT = 4
_DIGRAPHS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_LANGUAGES_OF_FAME = 5
#: Ten times the Zipf frequency of a word that comes once in 30,000.
_EVERYDAY = 45


class PersonalNames:
    """Those of the harvested list, and those of `cues.tsv`."""

    def __init__(self, lexicon: Lexicon, cues: Cues) -> None:
        self._lexicon = lexicon
        self._cues = cues

    def is_given(self, word: str) -> bool:
        return self._lexicon.is_given_name(word) or Role.GIVEN_NAME in self._cues.roles[()][search_key(word)]

    def is_family(self, word: str) -> bool:
        return self._lexicon.is_surname(word) or Role.SURNAME in self._cues.roles[()][search_key(word)]

    def __contains__(self, word: str) -> bool:
        return self.is_given(word) or self.is_family(word)


class Priors:
    def __init__(self, readings: Readings, cues: Cues, names: PersonalNames, index: Index) -> None:
        self._readings = readings
        self._lexicon = readings.lexicon
        self._cues = cues
        self._names = names
        self._index = index

    def of(self, word: str, langs: tuple[str, ...], terms: Sequence[Term], first: Concept) -> str:
        """Judge a word that spells these terms, and `first` above all, in a text in one of `langs`."""
        if all(term.pos == "combining" for term in terms):
            return HALF
        sense, is_listed = self._sense(word, langs, terms)
        if all(map(_is_abbreviation, terms)):
            return PLACE if _is_syllabic(word) or (is_listed and sense == PLACE) else INITIALS
        if sense == SHARED and is_country(first):
            return SHARED_COUNTRY
        return sense if is_listed else self._of_unlisted(word, sense, langs, terms, first)

    def _sense(self, word: str, langs: tuple[str, ...], terms: Sequence[Term]) -> tuple[str, bool]:
        """Return the least favourable sense, and whether a table gives it."""
        senses = [self._readings.sense(word, lang, terms) for lang in langs]
        if any(self._lexicon.verdict(lang, word) for lang in langs):
            return max(senses, key=SENSES.index), True
        # A name that is taken from English brings its doubts along: Batman, Delta.
        is_borrowed = not any(base_language(term.lang) in langs for term in terms)
        english = self._lexicon.verdict("en", word) if is_borrowed else ""
        return max(*senses, english or PLACE, key=SENSES.index), bool(english)

    def _of_unlisted(
        self, word: str, sense: str, langs: tuple[str, ...], terms: Sequence[Term], first: Concept
    ) -> str:
        if first.place is None:
            return self._of_people(word, sense, langs, terms, first)
        if sense not in (PLACE, SHARED):
            return sense
        if _is_obscure(word, terms, first):
            return SMALL_TOWN
        if first.prominence >= _FAMILIAR or (
            first.prominence >= KNOWN and first.place.type not in _LESSER_TYPES
        ):
            return sense
        if " " in word and not is_unspaced(word[0]):
            return self._of_several_words(word.split(), sense, langs, first)
        if self._is_mostly_personal(word, terms, first):
            return PERSONAL_NAME
        return TOWN if sense == PLACE and _is_telling(word, terms, first) else SMALL_TOWN

    def _of_several_words(self, words: list[str], sense: str, langs: tuple[str, ...], first: Concept) -> str:
        """Lesser places are named for saints, and many lands have a west coast."""
        if Role.TITLE in self._cues.roles[langs][search_key(words[0])]:
            return sense if first.prominence >= KNOWN else PERSONAL_NAME
        is_common = all(any(lang in self._lexicon.frequencies(word) for lang in langs) for word in words)
        holds_name = any(self._index.terms(search_key(word)) for word in words[1:])
        return SHARED if is_common and not holds_name and first.prominence < KNOWN else sense

    def _is_familiar_people(
        self, word: str, langs: tuple[str, ...], terms: Sequence[Term], first: Concept
    ) -> bool:
        if not is_familiar_people(first) or word in self._names:
            return False
        is_english_word = "en" in langs and self._lexicon.is_lower_case_english(word)
        return not is_english_word and len(word) >= _SHORT and base_language(terms[0].lang) in langs

    def _is_everyday(self, word: str, langs: tuple[str, ...]) -> bool:
        """A capital does not make a little-known people of such a word: Bird Day."""
        return any(self._lexicon.frequencies(word).get(lang, 0) >= _EVERYDAY for lang in langs)

    def _of_people(
        self, word: str, sense: str, langs: tuple[str, ...], terms: Sequence[Term], first: Concept
    ) -> str:
        if self._is_familiar_people(word, langs, terms, first):
            return PLACE
        if self._is_everyday(word, langs):
            return RARE
        if sense not in (PLACE, SHARED):
            return sense
        if " " in word:
            return PLACE
        if word in self._names:
            return RARE
        if _is_distinctive(word):
            # An English name may be an ordinary word abroad: salinan, in Malay.
            return TOWN if any(base_language(term.lang) in langs for term in terms) else SMALL_TOWN
        return SMALL_TOWN if "en" in langs or not word.isascii() else ORDINARY

    def _is_mostly_personal(self, word: str, terms: Sequence[Term], first: Concept) -> bool:
        """Whether the word is a person's name, or is built on a town's that is one, as Hamiltonian is."""
        if first.place is None or (self._names.is_given(word) and first.prominence < KNOWN):
            return True
        if word in self._names:
            return first.prominence < CITY or first.place.type == "subdivision"
        return (
            terms[0].lang == "en"
            and first.prominence < CITY
            and self._names.is_family(spelling(first.place.name))
        )


def is_familiar_people(concept: Concept) -> bool:
    """A people has no population to show its fame, but may have words in many languages: Juden, Roms."""
    return concept.place is None and len({form.lang for form in concept.forms}) >= _LANGUAGES_OF_FAME


def _is_obscure(word: str, terms: Sequence[Term], first: Concept) -> bool:
    """Whether a short word is only an unusual spelling, which the place's fame does not reach."""
    if len(word) > _SHORT + 1 or _is_syllabic(word) or first.place is None:
        return False
    if all(term.kind == ROMANISED for term in terms):
        return len(word) <= _SHORT
    usual = first.place.name_in
    if any(
        word == spelling(name.text).translate(_DIGRAPHS) != spelling(name.text) for name in first.place.names
    ):
        return False  # Koeln is plainly Köln.
    return not is_country(first) and all(t.kind in (NAME, VARIANT) and t.text != usual(t.lang) for t in terms)


def _is_telling(word: str, terms: Sequence[Term], first: Concept) -> bool:
    """Whether a word is unlikely to be another one by accident."""
    if _is_distinctive(word):
        return True
    if _is_syllabic(word):
        return first.prominence >= KNOWN
    is_exact = any(spelling(term.text) == word for term in terms)
    return is_exact and len(word) > _SHORT and first.prominence >= _LARGE_TOWN


def _is_abbreviation(term: Term) -> bool:
    return term.kind == ABBREVIATION or term.text.isupper()


def _is_syllabic(word: str) -> bool:
    return is_unspaced(word[0]) or is_hangul(word[0])


def _is_distinctive(word: str) -> bool:
    if _is_syllabic(word):
        return len(word.replace(" ", "")) >= _DISTINCTIVE_SYLLABLES
    return len(word) >= DISTINCTIVE
