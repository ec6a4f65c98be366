"""Deciding, from the words around it, whether a term in a query means its place."""

import re
from collections.abc import Sequence
from operator import itemgetter
from typing import NamedTuple

from demonyms.index.reader import FORM, NAME, Index, Term
from demonyms.limits import limit
from demonyms.model import Concept
from demonyms.search.lexicon import (
    GENITIVE,
    MODIFIER,
    ORDINARY,
    PLACE,
    PREPOSITION,
    RARE,
    SENSES,
    SHARED,
    TITLE,
    TOPIC,
    WIDE,
)
from demonyms.search.readings import Readings, base_language, is_country
from demonyms.search.spotting import Spot, Spotter, Text
from demonyms.search.tokens import singular, spelling

_SENTENCE_END = re.compile(r"[.:;!?\"“«(\[/=]|--|\s[-–—]\s")
_ENGLISH_ENDING = re.compile("(?:[elsy]|ion|ism|ing|ic|nt|st|ed|ian|[ct]or|[hkpdl]er|um|ship|ook)$")
_CONJUNCTIONS = frozenset(("and", "or", "vs", "versus", "et", "und", "y", "e", "i", "och", "og", "en"))
_TIMES = frozenset(("during", "since", "before", "after", "under", "between", "today"))
#: In tenths of a Zipf unit: how far below its best language a word still votes, and what counts as a tie.
_VOTING_RANGE, _TIE = 15, 4
#: Up to this many letters, a word of one language is too often some other thing in another.
_SHORT = 4
#: The prominence of a city of 300,000, for which "in nice" is evidence enough.
_CITY = 5.5

#: One word's say on the language: by how much English leads all others, and its vote for each.
_Ballot = tuple[int, tuple[tuple[str, int], ...]]
_LEAD_OF_ENGLISH = itemgetter(0)


class Meaning(NamedTuple):
    """What a spot says in one language, before its neighbours are heard."""

    langs: tuple[str, ...]
    concepts: tuple[Concept, ...]
    sense: str
    #: Whether the word is a place's name, as against a word for its people.
    is_name: bool
    is_combining: bool
    is_acronym: bool
    #: Whether the language gives every noun a capital, so that one proves nothing.
    capitalizes_nouns: bool
    #: Whether it could be someone's given name, and whether someone's surname.
    is_given_name: bool
    is_surname: bool
    #: Words that point to its other sense, as roast does for turkey.
    company: frozenset[str]


class Mention(NamedTuple):
    spot: Spot
    meaning: Meaning


class Recognizer:
    def __init__(self, index: Index) -> None:
        self.readings = Readings(index)
        self._lexicon = self.readings.lexicon
        self._spotter = Spotter(index)
        self._most = limit("max_remembered_words")
        self._votes: dict[str, _Ballot] = {}
        self._meanings: dict[tuple[object, ...], Meaning | None] = {}
        self._given_names: dict[str, bool] = {}

    def mentions(self, query: str, lang: str | None) -> tuple[Text, list[Mention]]:
        text = self._spotter.read(query)
        spots = list(self._spotter.spots(text))
        if not spots:
            return text, []
        if max(len(self._votes), len(self._meanings), len(self._given_names)) > self._most:
            self._votes, self._meanings, self._given_names = {}, {}, {}
        langs = (base_language(lang),) if lang else self._guess_languages(text, spots)
        found: list[Mention] = []
        covered = 0
        for spot in spots:
            if spot.first >= covered and (meaning := self._meaning(spot, langs, bool(lang))):
                if phrase_end := self._fixed_phrase_end(text, spot):
                    covered = phrase_end
                else:
                    found.append(Mention(spot, meaning))
                    covered = spot.last
        return text, [
            self._narrowed(text, found, at) for at in range(len(found)) if self._holds(text, found, at)
        ]

    # The language

    def _guess_languages(self, text: Text, spots: Sequence[Spot]) -> tuple[str, ...]:
        """Let the other words vote. The result is empty if they tell nothing, and English if it ties."""
        others = text.typed.copy()
        for spot in spots:
            others[spot.first : spot.last] = [""] * (spot.last - spot.first)
        known = self._votes
        ballots = [known.get(typed) or self._count_votes(typed) for typed in others]
        if sum(map(_LEAD_OF_ENGLISH, ballots)) > 0:
            return ("en",)
        scores: dict[str, int] = {}
        for _, votes in ballots:
            for lang, vote in votes:
                scores[lang] = scores.get(lang, 0) + vote
        if not scores:
            return ()
        least = max(scores.values()) - _TIE
        if scores.get("en", -_VOTING_RANGE) + _TIE >= least or self._reads_as_english(others, spots):
            return ("en",)
        return tuple(sorted(lang for lang, score in scores.items() if score >= least))

    def _reads_as_english(self, others: Sequence[str], spots: Sequence[Spot]) -> bool:
        """Whether every word is good English, as in "Vietnam war", though war is commoner in German."""
        lexicon = self._lexicon
        return all(any(term.lang == "en" for term in spot.terms) for spot in spots) and all(
            len(word) > 2 and lexicon.is_lower_case_english(word) and "en" in lexicon.frequencies(word)
            for word in map(spelling, others)
            if word and not word.isdecimal()
        )

    def _count_votes(self, typed: str) -> _Ballot:
        word = spelling(typed)
        # Initials and numbers belong to no language.
        levels = {} if len(word) < 2 and word.isascii() else self._lexicon.frequencies(word)
        floor = max(levels.values(), default=0) - _VOTING_RANGE
        votes = {lang: level - floor for lang, level in levels.items() if level > floor}
        if len(word) > 3 and self._lexicon.is_lower_case_english(word):
            votes["en"] = max(votes.get("en", 0), _TIE + 1)
        lead = votes.get("en", 0) - max((vote for lang, vote in votes.items() if lang != "en"), default=0)
        self._votes[typed] = ballot = lead, tuple(votes.items())
        return ballot

    # The word by itself

    def _meaning(self, spot: Spot, langs: tuple[str, ...], given: bool) -> Meaning | None:
        key = (spot.word, spot.terms[0], len(spot.terms), langs, given)
        try:
            return self._meanings[key]
        except KeyError:
            self._meanings[key] = meaning = self._find_meaning(spot, langs, given)
            return meaning

    def _find_meaning(self, spot: Spot, langs: tuple[str, ...], given: bool) -> Meaning | None:
        word, lexicon = spot.word, self._lexicon
        terms = [term for term in spot.terms if base_language(term.lang) in (langs or ("en",))]
        if terms:
            langs = tuple(dict.fromkeys(base_language(term.lang) for term in terms))
        else:
            terms = self._borrowed(spot, langs, given)
            if not terms:
                return None
        if word.isascii():
            # Whoever types cote may mean côte, but only if nothing is spelled cote.
            terms = [term for term in terms if term.text.isascii()] or terms
        own = tuple(dict.fromkeys(base_language(term.lang) for term in terms))
        if not given and len(own) > 1:
            # Polska is a Swedish word too, but a far commoner Polish one.
            levels = {lang: lexicon.frequencies(word).get(lang, 0) for lang in own}
            own = tuple(lang for lang in own if levels[lang] >= max(levels.values()) - _TIE or lang == "en")
        senses = [self.readings.sense(word, lang, terms) for lang in langs or own]
        sense = max(senses, key=SENSES.index)
        plain = [term for term in terms if term.pos != "combining"]
        concepts = self.readings.ranked(plain or terms)
        is_name = any(term.kind == NAME and term.concept == concepts[0].id for term in terms)
        single = " " not in word
        return Meaning(
            langs=langs if given else ("en",) if "en" in own else own,
            concepts=tuple(concepts),
            sense=sense,
            is_name=is_name,
            is_combining=not plain,
            is_acronym=all(term.text.isupper() for term in terms),
            capitalizes_nouns="de" in (langs or own),
            company=frozenset().union(*(lexicon.company(lang, word) for lang in langs or own)),
            is_given_name=single and lexicon.is_given_name(word),
            is_surname=single and (lexicon.is_surname(word) or (is_name and not is_country(concepts[0]))),
        )

    def _borrowed(self, spot: Spot, langs: tuple[str, ...], given: bool) -> list[Term]:
        """Return the terms of other languages that the word may still be."""
        word, lexicon = spot.word, self._lexicon
        names = [term for term in spot.terms if term.kind == NAME and term.lang == "en"]
        if given:
            return names
        terms = [term for term in spot.terms if term.lang == "en"] or list(spot.terms)
        terms = [term for term in terms if spelling(term.text) == word] or terms
        terms = [term for term in terms if term.kind in (FORM, NAME)] or terms
        if names or not word.isascii() or " " in word:
            return terms
        if terms[0].lang == "en":
            # An English word is a poor reading of a text in another language, if it is common there.
            return [] if any(lexicon.frequencies(word).get(lang) for lang in langs) else terms
        levels = lexicon.frequencies(word)
        at_home = max(levels.get(base_language(term.lang), 0) for term in terms)
        if (
            len(word) <= _SHORT
            or (len(word) <= 2 * _SHORT and not any(term.text.isascii() for term in terms) and bool(langs))
            or max(levels.values(), default=0) > at_home + _TIE
            or (langs in ((), ("en",)) and self.readings.sense(word, "en", terms) != PLACE)
            or (bool(langs) and (lexicon.is_surname(word) or lexicon.is_given_name(word)))
        ):
            return []
        return terms

    # The word among its neighbours

    def _fixed_phrase_end(self, text: Text, spot: Spot) -> int:
        """Return the word after the fixed phrase that holds the spot, or 0 if there is none."""
        longest, end = 0, 0
        for first, phrase in self._lexicon.phrases_around(text.words, spot.first, spot.last):
            last = first + len(phrase.words)
            if last - first > longest and all(text.joined(at) for at in range(first + 1, last)):
                longest, end = last - first, last if phrase.fixed else 0
        return end

    def _holds(self, text: Text, found: list[Mention], at: int) -> bool:
        spot, meaning = found[at]
        if meaning.is_combining:
            return self._next_to(text, found, at, 1) is not None and text.joined(spot.last)
        if meaning.is_acronym and meaning.sense != PLACE:
            typed = text.query[spot.start : spot.end]
            return "." in typed or (typed.isupper() and (len(text.words) == 1 or not text.query.isupper()))
        if meaning.sense == WIDE:
            # Navajo Indians are not from India.
            return not (text.joined(spot.first) and self._spotter.names_a_people(text.words[spot.first - 1]))
        if meaning.sense == PLACE and not (meaning.is_surname or meaning.is_given_name):
            return True
        if self._holder(text, found, at):
            return True
        if self._is_person(text, found, at):
            return False
        return meaning.sense == PLACE or self._is_place(text, found, at)

    def _is_place(self, text: Text, found: list[Mention], at: int) -> bool:
        """Judge a word that has another sense too."""
        spot, meaning = found[at]
        cues, initial = self._lexicon.cues, text.query[spot.start]
        alone = len(text.words) == spot.last - spot.first
        follows = text.words[spot.last] if text.joined(spot.last) else ""
        # "in Nice" points to the place, unless the word goes on to qualify another: "in Nice Weather".
        leads = text.words[spot.first - 1] if meaning.is_name and text.joined(spot.first) else ""
        if leads == "a" and "en" in meaning.langs and text.typed[spot.first - 1].isascii():
            leads = ""  # The article, and not the French à.
        ends = not follows or any(follows in words for words in (_CONJUNCTIONS, cues[PREPOSITION], _TIMES))
        placed = (ends or follows.isdecimal()) and (
            leads in cues[PREPOSITION] or (leads in cues[GENITIVE] and meaning.sense != RARE)
        )
        # "Studies in Reading" is no more about a town than "Studies in Writing".
        placed = placed and (meaning.sense == SHARED or not spot.word.endswith("ing"))
        tells = not meaning.capitalizes_nouns and _capital_tells(text, spot)
        if not tells and not meaning.company.isdisjoint(map(singular, text.words)):
            return leads in cues[PREPOSITION] and initial.isupper()
        if not initial.isupper():
            if meaning.sense == ORDINARY and text.query.islower() and leads in cues[PREPOSITION]:
                return placed and meaning.concepts[0].prominence > _CITY
            # Whoever gives other words a capital would have given this one.
            if meaning.sense != SHARED or (initial.islower() and meaning.is_name and _uses_capitals(text)):
                return False
            neighbours = [self._next_to(text, found, at, side) for side in (-1, 1)]
            if (
                placed
                or follows in cues[TOPIC]
                or any(n and n.meaning.sense in (PLACE, WIDE) for n in neighbours)
            ):
                return True
            if not meaning.is_name:
                return not spot.word.isascii()
            return is_country(meaning.concepts[0]) and (
                leads in cues[PREPOSITION]
                or leads in cues[MODIFIER]
                or follows in _TIMES
                or (len(follows) == len("1949") and follows.isdecimal())
                or (follows == "s" and text.gap(spot.last) in "'’")
            )
        if meaning.sense == SHARED or (alone and (meaning.is_name or meaning.sense == ORDINARY)):
            return True
        if meaning.sense == ORDINARY and tells:
            return True
        return placed

    def _is_person(self, text: Text, found: list[Mention], at: int) -> bool:
        """Whether the word is half of a name, such as Jack London or Virginia Woolf, or follows a title."""
        spot, meaning = found[at]
        lexicon, before, after = self._lexicon, spot.first - 1, spot.last
        capital = text.typed[spot.first][0].isupper()
        if not meaning.is_name and text.joined(after) and text.words[after] in lexicon.cues[TOPIC]:
            return False  # Victor Hugo French poet
        alike = before >= 0 and text.typed[before][0].isupper() == capital
        if alike and text.words[before] in lexicon.cues[TITLE] and text.gap(spot.first) in (" ", ". "):
            return True
        if alike and text.joined(spot.first):
            other = self._next_to(text, found, at, -1)
            if meaning.is_surname and not (other and self._holder(text, found, at - 1)):
                if self._is_given_name(text, before) and (other is None or other.meaning.is_name):
                    return True
                if capital and len(text.words[before]) == 1 and _is_initial(text, before):
                    return True
        if meaning.is_given_name and text.joined(after) and text.typed[after][0].isupper() == capital:
            surname = spelling(text.typed[after])
            if not text.gap(after).isspace() or surname in lexicon.cues[TOPIC]:
                return False
            if lexicon.is_lower_case_english(surname):
                return lexicon.is_surname(surname) and _capital_tells(
                    text, spot._replace(first=after, last=after + 1)
                )
            if not meaning.is_name and is_country(meaning.concepts[0]):
                return False
            # A strange word is likely a surname if its capital or its ending says so: Milan Kundera.
            strange = not lexicon.frequencies(surname) and (
                (capital and not _is_title_case(text))
                or (
                    meaning.is_name
                    and meaning.langs == ("en",)
                    and surname.isalpha()
                    and not _ENGLISH_ENDING.search(surname)
                )
            )
            return lexicon.is_surname(surname) or (
                strange and not meaning.capitalizes_nouns and self._next_to(text, found, at, 1) is None
            )
        return False

    def _is_given_name(self, text: Text, at: int) -> bool:
        typed = text.typed[at]
        if (is_name := self._given_names.get(typed)) is None:
            is_name = self._given_names[typed] = self._lexicon.is_given_name(spelling(typed))
        if not is_name or not text.gap(at + 1).isspace():
            return False
        # Mark, Will and May are names only where their capital says so.
        word = spelling(typed)
        plain = (
            self._lexicon.is_lower_case_english(word)
            or max(self._lexicon.frequencies(word).values(), default=0) > 58
        )
        return not plain or (
            typed[0].isupper() and not _starts_sentence(text, at) and not _is_title_case(text)
        )

    def _next_to(self, text: Text, found: list[Mention], at: int, side: int) -> Mention | None:
        """Return the mention beside this one, with at most a conjunction between them."""
        if not 0 <= at + side < len(found):
            return None
        left, right = (found[index].spot for index in sorted((at, at + side)))
        between = text.words[left.last : right.first]
        return (
            found[at + side] if not between or (len(between) == 1 and between[0] in _CONJUNCTIONS) else None
        )

    def _holder(self, text: Text, found: list[Mention], at: int) -> set[str]:
        """Return the readings that lie in the place named next, as in "Paris, Texas"."""
        spot, meaning = found[at]
        if at + 1 == len(found) or found[at + 1].spot.first != spot.last:
            return set()
        following = found[at + 1].meaning
        if not (meaning.is_name and following.is_name):
            return set()
        holders = {concept.id for concept in following.concepts}
        return {concept.id for concept in meaning.concepts if holders & self.readings.ancestors(concept)}

    def _narrowed(self, text: Text, found: list[Mention], at: int) -> Mention:
        """Put first the readings that a neighbour bears out: Paris, Texas and Atlanta, Georgia."""
        spot, meaning = found[at]
        if len(meaning.concepts) == 1:
            return found[at]
        borne_out = self._holder(text, found, at)
        if at and (inner := self._holder(text, found, at - 1)):
            for concept in found[at - 1].meaning.concepts:
                if concept.id in inner:
                    borne_out |= self.readings.ancestors(concept)
        concepts = sorted(meaning.concepts, key=lambda concept: concept.id not in borne_out)
        return Mention(spot, meaning._replace(concepts=tuple(concepts)))


def _starts_sentence(text: Text, at: int) -> bool:
    return at == 0 or bool(_SENTENCE_END.search(text.gap(at)))


def _is_title_case(text: Text) -> bool:
    """Whether capitals say nothing, since only the short words lack one."""
    return not any(len(word) > 4 and word[0].islower() for word in text.typed)


def _uses_capitals(text: Text) -> bool:
    return any(word.istitle() and not _starts_sentence(text, at) for at, word in enumerate(text.typed))


def _capital_tells(text: Text, spot: Spot) -> bool:
    """Whether the word has a capital that neither its position nor a longer name explains."""
    if not text.typed[spot.first][0].isupper() or _starts_sentence(text, spot.first) or _is_title_case(text):
        return False
    before = spot.first - 1
    if text.joined(spot.first) and text.typed[before][0].isupper() and not _starts_sentence(text, before):
        return False
    return not (text.joined(spot.last) and text.typed[spot.last][0].isupper())


def _is_initial(text: Text, at: int) -> bool:
    """Whether a letter is the J. of J. London, and not the end of U.S. or World War I."""
    return text.gap(at + 1) == ". " and text.words[at] not in "aisvx" and (at == 0 or text.gap(at) != ".")
