"""Synonym rings, and which of their words are safe to give to an engine that sees no context."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from demonyms.model import ATTESTED, MODEL, MODEL_LABELLED, PEOPLES, Concept, speaks
from demonyms.search.index import NAME, Term
from demonyms.search.lexicon import ORDINARY, PLACE, RARE, SHARED, WIDE
from demonyms.search.readings import Readings, base_language, is_country, size
from demonyms.search.tokens import folded_words, spelling

if TYPE_CHECKING:
    from demonyms.vocabulary import Vocabulary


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


_UNSAFE = Safety((), False, False)


class Rings:
    def __init__(self, vocabulary: "Vocabulary", readings: Readings) -> None:
        self._vocabulary = vocabulary
        self.readings = readings
        self._safety: dict[tuple[str, str], Safety] = {}
        self._longer: dict[str, dict[tuple[str, ...], set[str]]] = {}

    def members(self, concept: Concept, selection: Selection) -> Iterator[tuple[Concept, str, str]]:
        """Yield the ring's texts, each between its concept and its language, nearer places first."""
        narrower = self._vocabulary.descendants(concept) if selection.narrower else []
        for member in [concept, *filter(selection.admits, narrower)]:
            for text, lang in _own_members(member, selection):
                yield member, text, lang

    def additions(self, concepts: list[Concept], selection: Selection) -> Iterator[str]:
        """Yield the texts that find these concepts, and neither another place nor an ordinary thing."""
        members = [member for concept in concepts for member in self.members(concept, selection)]
        meant = {member.id for member, _, _ in members}
        for _, text, lang in members:
            # The words of all the languages land in one query, on one index.
            own = self.safety(text, base_language(lang))
            others = (self.safety(text, base_language(tag)) for tag in selection.langs[:_CROSS_CHECKED])
            if own.concepts and all(s.addable and meant.issuperset(s.concepts) for s in (own, *others)):
                yield text

    def safety(self, text: str, lang: str) -> Safety:
        """Judge a text as a word of a language. If it is no term there, it has no concepts."""
        if (text, lang) not in self._safety:
            self._safety[text, lang] = self._judge(text, lang)
        return self._safety[text, lang]

    def _judge(self, text: str, lang: str) -> Safety:
        words = folded_words(text)
        key = "".join(words)
        spelled = [
            term
            for term in self._vocabulary.index.terms(key)
            if term.pos != "combining" and self._vocabulary[term.concept].scheme != PEOPLES
        ]
        terms = [
            term for term in spelled if base_language(term.lang) == lang and folded_words(term.text) == words
        ]
        terms = terms or [term for term in spelled if term.kind == NAME and term.lang == "en"]
        # Engines fold accents, so Malé is as risky as male.
        senses = {
            self.readings.sense(word, lang, terms or spelled) for word in {spelling(text), " ".join(words)}
        }
        if senses & {ORDINARY, RARE} or len(key) < 2:
            return _UNSAFE
        if any(term.usage == "offensive" and base_language(term.lang) in (lang, "en") for term in spelled):
            return _UNSAFE
        if not terms:
            return Safety((), False, senses == {PLACE})
        rivals = self.readings.rivals(self.readings.ranked(terms))
        concepts = tuple(concept.id for concept in rivals)
        # A nickname is as often a team, a jibe or a dog, so it is understood and not volunteered.
        standard = any(term.usage in ("", "standard") for term in terms if term.concept == concepts[0])
        if not standard or WIDE in senses or self._is_outweighed(words, lang, rivals[0]):
            return Safety(concepts, True, False)
        if SHARED in senses:
            # Catalogues index a country under its name, so the way that is kept open leads there:
            # Chinese finds China, and Polish finds Poland.
            is_name = is_country(rivals[0]) and any(term.kind == NAME for term in terms)
            return Safety(concepts, not is_name, is_name)
        return Safety(concepts, True, True)

    def _is_outweighed(self, words: tuple[str, ...], lang: str, concept: Concept) -> bool:
        """Whether the words mostly occur within other places' names, as Guinea and York do."""
        if self.readings.lexicon.senses.get((lang, " ".join(words))) == PLACE:
            return False
        if lang not in self._longer:
            self._longer[lang] = _parts_of(self._vocabulary.index.terms_in(lang, compound=True))
        others = [self._vocabulary[identifier] for identifier in self._longer[lang].get(words, ())]
        others = [other for other in others if other.place and other is not concept]
        if is_country(concept):
            others = [other for other in others if other.place and other.place.type == "country"]
        people = sum(10 ** size(other) for other in others if not self.readings.nested(other, concept))
        return people > 10 ** size(concept) / 2


#: Of the languages asked for, this many, the first, each have a say on the others' words.
_CROSS_CHECKED = 4


def _own_members(concept: Concept, selection: Selection) -> Iterator[tuple[str, str]]:
    if concept.place is None:
        return
    for lang in selection.langs:
        # The tables have pt, and a searcher asks for pt-BR.
        tag = lang if concept.offered(lang) else base_language(lang)
        names = [name for name in concept.place.names if speaks(name.lang, tag)]
        forms = [form for form in concept.offered(tag) if form.pos != "combining"]
        if not names and (forms or len(selection.langs) == 1):
            names = [name for name in concept.place.names if name.text == concept.place.name][:1]
        words = [(name.text, MODEL_LABELLED if name.source == MODEL else ATTESTED) for name in names]
        for text, status in words + [(form.text, form.status) for form in forms]:
            if not selection.statuses or status in selection.statuses:
                yield text, tag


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
