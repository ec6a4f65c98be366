"""Synonym rings, and which of their words are safe to give to an engine that sees no context."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple, Protocol

from demonyms.index.reader import DECLINED, DECLINED_NAME, FORM, NAME, Index, Term
from demonyms.limits import limit
from demonyms.model import ATTESTED, MODEL, MODEL_LABELLED, PEOPLES, STATUSES, Concept, speaks
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SHARED, WIDE
from demonyms.search.readings import KNOWN, Readings, base_language, is_country, size
from demonyms.search.tokens import folded_words, spelling
from demonyms.storage.tables.rules import rule_rows

#: The other kinds of term are only matched.
RING_KINDS = (FORM, NAME, DECLINED, DECLINED_NAME)
#: Words of other usages are understood, and never added.
_PLAIN_USAGES = ("", "standard")
#: A people's name of fewer letters is too often an abbreviation or a syllable to be added to a query.
_SHORTEST_PEOPLE = 4


class TermSource(Protocol):
    def terms(self, key: str) -> list[Term]: ...

    def terms_in(self, lang: str, *, compound: bool = False) -> list[Term]: ...


class Selection(NamedTuple):
    """Which words to take. An empty `place_types` or `statuses` admits all."""

    langs: tuple[str, ...]
    place_types: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()
    narrower: bool = False
    #: Whether peoples who are no place's population have their rings too.
    peoples: bool = False

    def admits(self, concept: Concept) -> bool:
        if concept.place is None:
            return self.peoples
        return not self.place_types or concept.place.type in self.place_types


class Safety(NamedTuple):
    """How a word may be used where case and context are lost. A risky word goes one way, or neither."""

    #: The concepts that it is likely to mean, the likeliest first.
    concepts: tuple[str, ...]
    #: Whether, typed, it may bring in its rings.
    expands: bool
    #: Whether it may be added to a query for all of its concepts.
    addable: bool
    #: Whether it is held back for occurring within longer names, as York does.
    enclosed: bool = False
    #: Whether it has an ordinary sense too.
    shared: bool = False
    #: Its other readings that hold one of the concepts: Korea, for Korean.
    holders: tuple[str, ...] = ()


_UNSAFE = Safety((), False, False)


class Ruling(NamedTuple):
    """A row of `rules/ring-words.tsv`: a word that is used otherwise than its ring says."""

    text: str
    lang: str
    status: str
    safety: Safety


class Rings:
    def __init__(self, index: Index, readings: Readings, terms: TermSource | None = None) -> None:
        self._terms = terms or index
        self._index = index
        self.readings = readings
        self.safety = lru_cache(limit("max_remembered_words"))(self._safety)
        self._longer: dict[str, dict[tuple[str, ...], set[str]]] = {}

    def places(self, concept: Concept, selection: Selection) -> list[Concept]:
        """Return the concept, and if asked those within it, nearer ones first."""
        found, seen = [concept], {concept.id}
        for holder in found if selection.narrower else ():
            fresh = [self._index[identifier] for identifier in holder.narrower if identifier not in seen]
            seen.update(member.id for member in fresh)
            found += sorted(fresh, key=lambda member: -member.prominence)
        return [concept, *filter(selection.admits, found[1:])]

    def additions(self, typed: str, ranked: list[Concept], selection: Selection) -> Iterator[str]:
        """Yield the texts that find a word's likely readings, and no other place or ordinary thing."""
        langs = tuple(dict.fromkeys(map(base_language, selection.langs)))
        if ruling := self._ruling(typed, langs):
            ranked = [self._index[identifier] for identifier in ruling.safety.concepts]
            if not ruling.safety.expands:
                return
        rivals = self.readings.rivals(ranked)
        concepts = rivals + self._holders(ranked, rivals)
        places = [place for concept in concepts for place in self.places(concept, selection)]
        meant = {place.id for place in places}
        enclosed = self.safety(typed, langs, selection.peoples).enclosed
        ruled = [
            (word.text, word.lang)
            for word in self.rulings.values()
            if word.lang in langs and word.status in (selection.statuses or STATUSES)
        ]
        for text, lang in (*members(places, selection), *ruled):
            safety = self.safety(text, judges(base_language(lang), langs), selection.peoples)
            if self.may_add(safety, meant, enclosed):
                yield text

    @cached_property
    def rulings(self) -> dict[tuple[str, str], Ruling]:
        """By language and spelling. A user's verdict that a word means its place lifts a ban on it."""
        found = {}
        for row in rule_rows("ring-words"):
            word, concept = spelling(row["word"]), self._index.by_key(row["place"])
            expands, addable = row["expands"] == "yes", row["added"] == "yes"
            if concept and (expands or self.readings.lexicon.verdict(row["lang"], word) != PLACE):
                status = MODEL_LABELLED if row["source"] == MODEL else ATTESTED
                safety = Safety((concept.id,), expands, addable)
                found[row["lang"], word] = Ruling(row["word"], row["lang"], status, safety)
        return found

    def _ruling(self, text: str, langs: tuple[str, ...]) -> Ruling | None:
        return self.rulings.get((langs[0], spelling(text))) if langs else None

    def may_add(self, word: Safety, meant: set[str], to_enclosed: bool) -> bool:
        """Whether a word may join a query that means these concepts.

        A word of two places joins only a query that means both, or a place that holds them. Guinean
        finds Papua New Guinean already, so adding Guineans to it does no further harm.
        """
        if not (word.addable or (to_enclosed and word.enclosed and not word.shared)) or not word.concepts:
            return False
        return meant.issuperset(word.concepts) or not meant.isdisjoint(word.holders)

    def _holders(self, ranked: list[Concept], rivals: list[Concept]) -> list[Concept]:
        return [c for c in ranked if all(c.id in self.readings.ancestors(rival) for rival in rivals)]

    def _safety(self, text: str, langs: tuple[str, ...], peoples: bool = False) -> Safety:
        """Judge a text for an index of these languages, each of which may veto it."""
        if ruling := self._ruling(text, langs):
            return ruling.safety
        words = folded_words(text)
        alike = [
            t for t in self._terms.terms("".join(words)) if t.kind in RING_KINDS and t.pos != "combining"
        ]
        if any(term.usage == "offensive" and base_language(term.lang) in langs for term in alike):
            return _UNSAFE
        spelled = self._claimants([t for t in alike if folded_words(t.text) == words], langs[0], peoples)
        if spelled is None:
            return _UNSAFE
        # Engines fold accents, so Malé is as risky as male.
        spellings = {spelling(text), " ".join(words)}
        concerned = self._languages_of(spellings, spelled) | {langs[0], "en"}
        return _strictest(
            [self._judge(words, spellings, spelled, lang) for lang in langs if lang in concerned]
        )

    def _claimants(self, terms: list[Term], lang: str, peoples: bool) -> list[Term] | None:
        """Return the terms of places or else of peoples, or None for a word of a people who are left out.

        A place keeps its usual name and its people's words, but Roma is not Rome in English.
        """
        of_peoples = [term for term in terms if self._index[term.concept].scheme == PEOPLES]
        of_places = [term for term in terms if term not in of_peoples]
        is_people = any(base_language(term.lang) == lang for term in of_peoples)
        if not is_people or any(self._is_own_word(term, lang) for term in of_places):
            return of_places
        return of_peoples if peoples else None

    def _is_own_word(self, term: Term, lang: str) -> bool:
        place = self._index[term.concept].place
        if place and term.kind == NAME:
            return is_country(self._index[term.concept]) or term.text == (place.name_in(lang) or place.name)
        return base_language(term.lang) == lang

    def _languages_of(self, spellings: set[str], terms: list[Term]) -> set[str]:
        """Return the languages in which a word is known, as a term or otherwise."""
        lexicon = self.readings.lexicon
        langs = {base_language(term.lang) for term in terms}
        for word in spellings:
            langs.update(lexicon.frequencies(word), lexicon.languages_with_verdict(word))
        return langs

    def _judge(self, words: tuple[str, ...], spellings: set[str], spelled: list[Term], lang: str) -> Safety:
        terms = _terms_of(lang, spelled)
        senses = {self.readings.sense(word, lang, terms or spelled) for word in spellings}
        if senses & {ORDINARY, RARE} or len("".join(words)) < 2:
            return _UNSAFE
        if not terms:
            return Safety((), True, True) if senses == {PLACE} else _UNSAFE
        return self._weigh(words, lang, terms, senses)

    def _weigh(self, words: tuple[str, ...], lang: str, terms: list[Term], senses: set[str]) -> Safety:
        """Judge a word that may well mean one of the terms' concepts."""
        ranked = self.readings.ranked(terms)
        rivals = self.readings.rivals(ranked)
        first, shared = rivals[0], SHARED in senses
        safety = Safety(
            tuple(concept.id for concept in rivals),
            expands=not shared,
            addable=False,
            shared=shared,
            holders=tuple(concept.id for concept in self._holders(ranked, rivals)),
        )
        own = [term for term in terms if term.concept == first.id]
        # A nickname is as often a team, a jibe or a dog, so it is understood and not volunteered.
        if WIDE in senses or not any(term.usage in _PLAIN_USAGES for term in own):
            return safety
        if self._is_outweighed(words, lang, first):
            return safety._replace(expands=not shared or is_country(first), enclosed=True)
        return _shared_word(safety, first, own) if shared else safety._replace(addable=True)

    def _is_outweighed(self, words: tuple[str, ...], lang: str, concept: Concept) -> bool:
        """Whether the words mostly occur within other places' names, as Guinea and York do."""
        if self.readings.lexicon.verdict(lang, " ".join(words)) == PLACE:
            return False
        if lang not in self._longer:
            self._longer[lang] = _parts_of(self._terms.terms_in(lang, compound=True))
        others = [self._index[identifier] for identifier in self._longer[lang].get(words, ())]
        others = [other for other in others if other.place and other is not concept]
        if is_country(concept):
            others = [other for other in others if other.place and other.place.type == "country"]
        people = sum(10 ** size(other) for other in others if not self.readings.nested(other, concept))
        return people > 10 ** size(concept) / 2


def judges(lang: str, langs: tuple[str, ...]) -> tuple[str, ...]:
    """Return the languages that may veto a word of `lang`: its own, English, and those named before it.

    So a further language never takes a word from an earlier one, and none takes one from English.
    """
    order = sorted(dict.fromkeys((*langs, lang)), key=lambda each: each != "en")
    return lang, *order[: order.index(lang)]


def _terms_of(lang: str, terms: list[Term]) -> list[Term]:
    """Return a language's own terms, or else the English names, which a language may take over unchanged."""
    own = [term for term in terms if base_language(term.lang) == lang]
    return own or [term for term in terms if term.kind == NAME and term.lang == "en"]


def _shared_word(safety: Safety, concept: Concept, terms: list[Term]) -> Safety:
    """Settle a word that has an ordinary sense too."""
    is_name = any(term.kind == NAME for term in terms)
    if is_country(concept):
        # In a catalogue, China and Polish nearly always mean the country. Poles are as often of wood.
        is_adjective = any(term.pos == "adjective" for term in terms)
        return safety._replace(expands=True, addable=is_name or is_adjective)
    if concept.scheme == PEOPLES:
        return safety._replace(expands=True, addable=len(terms[0].text) >= _SHORTEST_PEOPLE)
    # Catalogues index a place under its name, so the way that is kept open leads there.
    return safety._replace(addable=is_name and concept.prominence > KNOWN)


def _strictest(verdicts: list[Safety]) -> Safety:
    enclosed = any(v.enclosed for v in verdicts) and all(v.enclosed or v.addable for v in verdicts)
    return Safety(
        concepts=_united(verdict.concepts for verdict in verdicts),
        expands=all(verdict.expands for verdict in verdicts),
        addable=all(verdict.addable for verdict in verdicts),
        enclosed=enclosed,
        shared=any(verdict.shared for verdict in verdicts),
        holders=_united(verdict.holders for verdict in verdicts),
    )


def _united(groups: Iterable[tuple[str, ...]]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(groups)))


def members(concepts: Iterable[Concept], selection: Selection) -> Iterator[tuple[str, str]]:
    """Yield the names and offered forms of the concepts' rings, each with its language."""
    for concept in concepts:
        if concept.place is None and not selection.peoples:
            continue
        for lang in _spoken(concept, selection.langs):
            # The tables have pt, and a searcher asks for pt-BR.
            tag = lang if concept.offered(lang) else base_language(lang)
            for text, status in _ring(concept, tag):
                if status in (selection.statuses or STATUSES):
                    yield text, tag


def _spoken(concept: Concept, langs: tuple[str, ...]) -> Iterable[str]:
    """Of several languages, return those that have a word for the concept."""
    if len(langs) == 1:
        return langs
    spoken = {base_language(form.lang) for form in concept.forms}
    if concept.place:
        spoken.update(base_language(name.lang) for name in concept.place.names)
    return [lang for lang in langs if base_language(lang) in spoken]


def _ring(concept: Concept, tag: str) -> Iterator[tuple[str, str]]:
    """Yield each text of a concept's ring in one language, with its status."""
    if place := concept.place:
        names = [name for name in place.names if speaks(name.lang, tag)]
        # A language that has no name of its own for a place uses the usual one.
        for name in names or [name for name in place.names if name.text == place.name][:1]:
            yield name.text, MODEL_LABELLED if name.source == MODEL else ATTESTED
    for form in concept.offered(tag):
        if form.pos != "combining" and form.usage in _PLAIN_USAGES:
            yield form.text, form.status


def _parts_of(terms: list[Term]) -> dict[tuple[str, ...], set[str]]:
    """Return each run of words within a longer term, with the concepts of those terms."""
    parts = defaultdict(set)
    for term in terms:
        # What follows a comma or bracket only says where the place lies.
        words = folded_words(term.text.partition(",")[0].partition("(")[0])
        for length in range(1, len(words)):
            for start in range(len(words) - length + 1):
                parts[words[start : start + length]].add(term.concept)
    return dict(parts)
