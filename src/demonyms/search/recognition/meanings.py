"""What a term is in a language before its neighbours are heard, and what is doubtful about it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from demonyms.index.reader import ABBREVIATION, DECLINED, DECLINED_NAME, FORM, NAME, ROMANISED, Index, Term
from demonyms.model import Concept
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SENSES, SHARED, WIDE
from demonyms.search.readings import KNOWN, Readings, base_language, is_country
from demonyms.search.recognition.borrowing import borrowed
from demonyms.search.recognition.cues import DEMONYMS, NOUNS, Cues, Role
from demonyms.search.recognition.language import ENGLISH, TIE
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.spotting import DISTINCTIVE, Spelled
from demonyms.search.tokens import is_hangul, is_unspaced, spelling
from demonyms.text import search_key

#: Where a word starts from, besides the senses of `senses.tsv`. Each is a row of `weights.tsv`.
SHARED_COUNTRY, TOWN, SMALL_TOWN = "shared-country", "town", "small-town"
PERSONAL_NAME, INITIALS, HALF = "personal-name", "initials", "half"
PRIORS = (*SENSES, SHARED_COUNTRY, TOWN, SMALL_TOWN, PERSONAL_NAME, INITIALS, HALF)
#: The prominence of a town of 100,000, and of a city of 300,000.
_LARGE_TOWN, CITY = 5.0, 5.5
#: The prominence of a place that has words in many languages.
_FAMILIAR = 7.0
_LESSER_TYPES = ("subdivision", "city", "district")
#: In a script of syllables, a word this long is hardly another word by accident.
_DISTINCTIVE_SYLLABLES = 3
#: A romanised word of up to this many letters is often a syllable of some other word.
_SHORT_ROMANISED = 4


class Doubt(Enum):
    """What else a word may be. Each calls for some kinds of evidence, and a word with none needs none."""

    ORDINARY = auto()
    #: Evenly balanced, so that slight signs count.
    BALANCED = auto()
    COMPANY = auto()
    PERSON = auto()
    LANGUAGE = auto()
    GENRE = auto()
    #: A town that the vocabulary lacks.
    NAMESAKE = auto()
    INITIALS = auto()
    HALF = auto()


_PRIOR_DOUBTS = {
    TOWN: (Doubt.BALANCED,),
    SMALL_TOWN: (Doubt.BALANCED,),
    SHARED: (Doubt.BALANCED,),
    SHARED_COUNTRY: (Doubt.BALANCED,),
    PERSONAL_NAME: (Doubt.BALANCED,),
    ORDINARY: (Doubt.ORDINARY,),
    RARE: (Doubt.ORDINARY,),
    INITIALS: (Doubt.INITIALS,),
    HALF: (Doubt.HALF,),
}


@dataclass(frozen=True, slots=True, eq=False)
class Meaning:
    word: str
    #: The languages in which to give its synonyms.
    langs: tuple[str, ...]
    #: The languages in which to read its neighbours.
    context_langs: tuple[str, ...]
    #: Places and peoples, the most prominent first.
    concepts: tuple[Concept, ...]
    prior: str
    doubts: frozenset[Doubt]
    #: Whether the word is a place's name, as against a word for its people.
    is_name: bool
    #: A few words are both: polski.
    is_demonym: bool
    #: Whether the language would give it a capital, and whether it gives every noun one.
    needs_capital: bool
    capitalizes_nouns: bool
    is_given_name: bool
    is_surname: bool
    #: Words that point to its other sense, as roast does for turkey.
    company: frozenset[str]


class Meanings(Memo[tuple[Spelled, tuple[str, ...], bool], Meaning | None]):
    """For what is spelled, the text's languages, and whether those were given as against guessed."""

    def __init__(self, index: Index, readings: Readings, cues: Cues) -> None:
        super().__init__(lambda asked: self._find(*asked))
        self._index = index
        self._readings = readings
        self._lexicon = readings.lexicon
        self._cues = cues

    def _find(self, spelled: Spelled, langs: tuple[str, ...], given: bool) -> Meaning | None:
        word = spelled.word
        if not given and not word.isascii():
            # Accents tell the language better than a guess does: índios is no Spanish.
            spelled = Spelled(word, tuple(_exactly_spelled(word, spelled.terms)))
        terms = [term for term in spelled.terms if base_language(term.lang) in (langs or ENGLISH)]
        is_native = bool(terms)
        terms = _best_spelled(word, terms or borrowed(self._index, self._readings, spelled, langs, given))
        if not terms:
            return None
        own = self._own_languages(word, terms, given)
        judges = own if is_native or not langs else langs
        terms = self._without_trespassers([term for term in terms if base_language(term.lang) in own])
        concepts = self._readings.ranked(terms)
        prior = self._prior(word, judges, terms, concepts[0])
        answers = langs if given else ENGLISH if "en" in own else own
        context_langs = judges if given else tuple(dict.fromkeys((*judges, *own)))
        return self._described(word, answers, context_langs, terms, prior)

    def _without_trespassers(self, terms: list[Term]) -> list[Term]:
        """A place shares a people's name only if it is its usual one: Roma is not Rome in English."""
        if all(self._index[term.concept].place for term in terms):
            return terms
        return [term for term in terms if self._is_usual(term)]

    def _is_usual(self, term: Term) -> bool:
        place = self._index[term.concept].place
        return place is None or term.kind == FORM or term.text in (place.name, place.name_in(term.lang))

    def _own_languages(self, word: str, terms: Sequence[Term], given: bool) -> tuple[str, ...]:
        own = tuple(dict.fromkeys(base_language(term.lang) for term in terms))
        if given or len(own) == 1:
            return own
        # Polska is a Swedish word too, but a far commoner Polish one.
        levels = self._lexicon.frequencies(word)
        least = max(levels.get(lang, 0) for lang in own) - TIE
        return tuple(lang for lang in own if levels.get(lang, 0) >= least or lang == "en")

    def _prior(self, word: str, langs: tuple[str, ...], terms: Sequence[Term], first: Concept) -> str:
        if all(term.pos == "combining" for term in terms):
            return HALF
        sense = max((self._readings.sense(word, lang, terms) for lang in langs), key=SENSES.index)
        is_listed = any(self._lexicon.verdict(lang, word) for lang in langs)
        if all(map(_is_abbreviation, terms)):
            is_plain = _is_syllabic(word) or (is_listed and sense == PLACE)
            return PLACE if is_plain else INITIALS
        if sense == SHARED and is_country(first):
            return SHARED_COUNTRY
        if is_listed or sense in (ORDINARY, RARE, WIDE):
            return sense
        return self._unlisted_prior(word, sense, langs, terms, first)

    def _unlisted_prior(
        self, word: str, sense: str, langs: tuple[str, ...], terms: Sequence[Term], first: Concept
    ) -> str:
        """Nobody has judged most words, so the less known the place, the more its word must be borne out."""
        if first.place is None:
            return self._prior_of_people(word, langs)
        if terms[0].kind == ROMANISED and len(word) <= _SHORT_ROMANISED:
            return SHARED
        if " " in word and not is_unspaced(word[0]):
            return self._prior_of_phrase(word.split(), sense, langs, first)
        if first.prominence >= KNOWN:
            return sense
        if first.prominence < CITY and (self._is_personal_name(word) or self._is_eponymous(terms, first)):
            return PERSONAL_NAME
        is_telling = first.prominence >= _LARGE_TOWN and word.isascii()
        return TOWN if sense == PLACE and (is_telling or _is_distinctive(word)) else SMALL_TOWN

    def _prior_of_phrase(self, words: list[str], sense: str, langs: tuple[str, ...], first: Concept) -> str:
        """Lesser places are named for saints, and many lands have a west coast."""
        if first.prominence >= _FAMILIAR or first.place is None or first.place.type not in _LESSER_TYPES:
            return sense
        if Role.TITLE in self._cues.roles[langs][search_key(words[0])]:
            return sense if first.prominence >= KNOWN else PERSONAL_NAME
        is_common = all(any(lang in self._lexicon.frequencies(word) for lang in langs) for word in words)
        is_plain = is_common and not any(self._index.terms(search_key(word)) for word in words[1:])
        return SHARED if is_plain and sense == PLACE else sense

    def _prior_of_people(self, word: str, langs: tuple[str, ...]) -> str:
        if self._lexicon.verdict("en", word) == PLACE or " " in word:
            return PLACE
        if self._is_personal_name(word):
            return RARE
        if _is_distinctive(word):
            return TOWN
        return SMALL_TOWN if "en" in langs or not word.isascii() else ORDINARY

    def _is_personal_name(self, word: str) -> bool:
        return self.is_given_name(word) or self.is_surname(word)

    def _is_eponymous(self, terms: Sequence[Term], first: Concept) -> bool:
        """Whether the word is built on a town's name that is also a person's, as Hamiltonian is."""
        return (
            first.place is not None and terms[0].lang == "en" and self.is_surname(spelling(first.place.name))
        )

    def is_given_name(self, word: str) -> bool:
        return self._lexicon.is_given_name(word) or Role.GIVEN_NAME in self._cues.roles[()][search_key(word)]

    def is_surname(self, word: str) -> bool:
        return self._lexicon.is_surname(word) or Role.SURNAME in self._cues.roles[()][search_key(word)]

    def _described(
        self, word: str, answers: tuple[str, ...], langs: tuple[str, ...], terms: Sequence[Term], prior: str
    ) -> Meaning:
        concepts = self._readings.ranked(terms)
        is_name = any(_is_name(term) and term.concept == concepts[0].id for term in terms)
        is_demonym = not all(map(_is_name, terms))
        capitals = {self._cues.habits_of(lang).capitals for lang in langs}
        company = frozenset().union(*(self._lexicon.company(lang, word) for lang in langs))
        is_given_name, is_surname = self.is_given_name(word), self.is_surname(word)
        doubts = {*_PRIOR_DOUBTS.get(prior, ()), *self._other_doubts(word, langs, concepts[0], is_demonym)}
        if is_name and concepts[0].place and concepts[0].place.type == "city":
            doubts.add(Doubt.NAMESAKE)
        if company:
            doubts.add(Doubt.COMPANY)
        if is_given_name or is_surname or may_be_surname(word, is_name, concepts[0]):
            doubts.add(Doubt.PERSON)
        return Meaning(
            word=word,
            langs=answers,
            context_langs=langs,
            concepts=tuple(concepts),
            prior=prior,
            doubts=frozenset(doubts),
            is_name=is_name,
            is_demonym=is_demonym,
            needs_capital=is_name or capitals == {DEMONYMS},
            capitalizes_nouns=self._cues.habits_of(langs[0]).capitals == NOUNS,
            is_given_name=is_given_name,
            is_surname=is_surname,
            company=company,
        )

    def _other_doubts(
        self, word: str, langs: tuple[str, ...], first: Concept, is_demonym: bool
    ) -> Iterator[Doubt]:
        if Role.GENRE in self._cues.roles[langs][word]:
            yield Doubt.GENRE
        if not is_demonym and not any(self._cues.words[lang, Role.LANGUAGE_ENDING] for lang in langs):
            return
        english = [word] if langs == ENGLISH else [form.text for form in first.offered("en")]
        roles = self._cues.roles[ENGLISH]
        if any(Role.LANGUAGE_NAME in roles[search_key(text)] for text in english):
            yield Doubt.LANGUAGE


def may_be_surname(word: str, is_name: bool, first: Concept) -> bool:
    """Any town's name may be a family's too, listed or not."""
    return is_name and " " not in word and not is_country(first)


def _best_spelled(word: str, terms: Sequence[Term]) -> list[Term]:
    """Keep whole words rather than halves, and plain ones rather than romanised or unaccented ones."""
    best = [term for term in terms if term.pos != "combining"] or list(terms)
    best = [term for term in best if term.kind != ROMANISED] or best
    if word.isascii():
        # Whoever types cote may mean côte, but only if nothing is spelled cote.
        return [term for term in best if term.text.isascii()] or best
    return _exactly_spelled(word, best)


def _exactly_spelled(word: str, terms: Sequence[Term]) -> list[Term]:
    return [term for term in terms if spelling(term.text) == word] or list(terms)


def _is_name(term: Term) -> bool:
    return term.kind in (NAME, DECLINED_NAME) or (term.kind not in (FORM, DECLINED) and not term.pos)


def _is_abbreviation(term: Term) -> bool:
    return term.kind == ABBREVIATION or term.text.isupper()


def _is_syllabic(word: str) -> bool:
    return is_unspaced(word[0]) or is_hangul(word[0])


def _is_distinctive(word: str) -> bool:
    if _is_syllabic(word):
        return len(word.replace(" ", "")) >= _DISTINCTIVE_SYLLABLES
    return len(word) >= DISTINCTIVE
