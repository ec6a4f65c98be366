"""What a term is in a language before its neighbours are heard, and what is doubtful about it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from demonyms.index.reader import DECLINED, DECLINED_NAME, FORM, NAME, ROMANISED, Index, Term
from demonyms.model import Concept
from demonyms.search.lexicon import ORDINARY, RARE, SHARED
from demonyms.search.readings import Readings, is_country
from demonyms.search.recognition.borrowing import borrowed
from demonyms.search.recognition.cues import DEMONYMS, NOUNS, Cues, Role
from demonyms.search.recognition.language import ENGLISH, TIE
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.priors import (
    HALF,
    INITIALS,
    PERSONAL_NAME,
    SHARED_COUNTRY,
    SMALL_TOWN,
    TOWN,
    PersonalNames,
    Priors,
)
from demonyms.search.recognition.spotting import Spelled
from demonyms.search.tokens import spelling
from demonyms.text import base_language, search_key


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

    def __init__(self, index: Index, readings: Readings, cues: Cues, names: PersonalNames) -> None:
        super().__init__(lambda asked: self._find(*asked))
        self._index = index
        self._readings = readings
        self._lexicon = readings.lexicon
        self._cues = cues
        self._priors = Priors(readings, cues, names, index)
        self._names = names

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
        prior = self._priors.of(word, judges, terms, concepts[0])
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

    def _described(
        self, word: str, answers: tuple[str, ...], langs: tuple[str, ...], terms: Sequence[Term], prior: str
    ) -> Meaning:
        concepts = self._readings.ranked(terms)
        is_name = any(_is_name(term) and term.concept == concepts[0].id for term in terms)
        is_demonym = not all(map(_is_name, terms))
        capitals = {self._cues.habits_of(lang).capitals for lang in langs}
        company = frozenset().union(*(self._lexicon.company(lang, word) for lang in langs))
        is_given_name, is_surname = self._names.is_given(word), self._names.is_family(word)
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
        affixes = (Role.LANGUAGE_ENDING, Role.LANGUAGE_OPENING)
        if not is_demonym and not any(self._cues.words[lang, role] for lang in langs for role in affixes):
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
