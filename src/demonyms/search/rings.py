"""Synonym rings, and which of their words are safe to give to an engine that sees no context."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, Protocol

from demonyms.index.reader import NAME, Index, Term
from demonyms.limits import limit
from demonyms.model import ATTESTED, MODEL, MODEL_LABELLED, PEOPLES, STATUSES, Concept, speaks
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SHARED, WIDE
from demonyms.search.readings import KNOWN, Readings, base_language, is_country, size
from demonyms.search.tokens import folded_words, spelling


class TermSource(Protocol):
    def terms(self, key: str) -> list[Term]: ...

    def terms_in(self, lang: str, *, compound: bool = False) -> list[Term]: ...


class Selection(NamedTuple):
    """Which words to take. An empty `place_types` or `statuses` admits all."""

    langs: tuple[str, ...]
    place_types: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()
    narrower: bool = False

    def admits(self, concept: Concept) -> bool:
        return concept.place is not None and (not self.place_types or concept.place.type in self.place_types)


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
        rivals = self.readings.rivals(ranked)
        concepts = rivals + self._holders(ranked, rivals)
        places = [place for concept in concepts for place in self.places(concept, selection)]
        meant = {place.id for place in places}
        langs = tuple(dict.fromkeys(map(base_language, selection.langs)))
        enclosed = self.safety(typed, langs).enclosed
        for text, lang in members(places, selection):
            safety = self.safety(text, tuple(dict.fromkeys((base_language(lang), *langs))))
            if self.may_add(safety, meant, enclosed):
                yield text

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

    def _safety(self, text: str, langs: tuple[str, ...]) -> Safety:
        """Judge a text for an index of these languages, each of which may veto it."""
        words = folded_words(text)
        spelled = [
            term
            for term in self._terms.terms("".join(words))
            if term.pos != "combining" and self._index[term.concept].scheme != PEOPLES
        ]
        if any(t.usage == "offensive" and base_language(t.lang) in langs for t in spelled):
            return _UNSAFE
        spelled = [term for term in spelled if folded_words(term.text) == words]
        # Engines fold accents, so Malé is as risky as male.
        spellings = {spelling(text), " ".join(words)}
        lexicon = self.readings.lexicon
        concerned = {langs[0], "en", *(base_language(term.lang) for term in spelled)}
        for word in spellings:
            concerned.update(lexicon.frequencies(word), lexicon.languages_with_verdict(word))
        verdicts = [self._judge(words, spellings, spelled, lang) for lang in langs if lang in concerned]
        return Safety(
            tuple(dict.fromkeys(identifier for verdict in verdicts for identifier in verdict.concepts)),
            all(verdict.expands for verdict in verdicts),
            all(verdict.addable for verdict in verdicts),
            any(verdict.enclosed for verdict in verdicts) and all(v.enclosed or v.addable for v in verdicts),
            any(verdict.shared for verdict in verdicts),
            tuple(dict.fromkeys(identifier for verdict in verdicts for identifier in verdict.holders)),
        )

    def _judge(self, words: tuple[str, ...], spellings: set[str], spelled: list[Term], lang: str) -> Safety:
        terms = [term for term in spelled if base_language(term.lang) == lang]
        terms = terms or [term for term in spelled if term.kind == NAME and term.lang == "en"]
        senses = {self.readings.sense(word, lang, terms or spelled) for word in spellings}
        if senses & {ORDINARY, RARE} or len("".join(words)) < 2:
            return _UNSAFE
        if not terms:
            return Safety((), True, True) if senses == {PLACE} else _UNSAFE
        ranked = self.readings.ranked(terms)
        rivals = self.readings.rivals(ranked)
        first, shared, enclosed = rivals[0], SHARED in senses, False
        # A nickname is as often a team, a jibe or a dog, so it is understood and not volunteered.
        if WIDE in senses or not any(t.usage in ("", "standard") for t in terms if t.concept == first.id):
            expands, addable = not shared, False
        elif enclosed := self._is_outweighed(words, lang, first):
            expands, addable = not shared or is_country(first), False
        elif not shared:
            expands, addable = True, True
        # Catalogues index a place under its name, so the way that is kept open leads there:
        # Chinese finds China, and Polish finds Poland. For a lesser place, neither is worth the risk.
        elif any(term.kind == NAME for term in terms):
            expands, addable = False, first.prominence > KNOWN
        else:
            expands, addable = is_country(first), False
        holders = tuple(concept.id for concept in self._holders(ranked, rivals))
        return Safety(tuple(concept.id for concept in rivals), expands, addable, enclosed, shared, holders)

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


def members(concepts: Iterable[Concept], selection: Selection) -> Iterator[tuple[str, str]]:
    """Yield the names and offered forms of the concepts' rings, each with its language."""
    for concept in concepts:
        if (place := concept.place) is None:
            continue
        spoken = set(map(base_language, [f.lang for f in concept.forms] + [n.lang for n in place.names]))
        for lang in selection.langs:
            if base_language(lang) not in spoken and len(selection.langs) > 1:
                continue
            # The tables have pt, and a searcher asks for pt-BR.
            tag = lang if concept.offered(lang) else base_language(lang)
            names = [name for name in place.names if speaks(name.lang, tag)]
            # A language that has no name of its own for a place uses the usual one.
            names = names or [name for name in place.names if name.text == place.name][:1]
            words = [(name.text, MODEL_LABELLED if name.source == MODEL else ATTESTED) for name in names]
            words += [(form.text, form.status) for form in concept.offered(tag) if form.pos != "combining"]
            yield from ((text, tag) for text, status in words if status in (selection.statuses or STATUSES))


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
