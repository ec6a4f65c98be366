"""A candidate among its neighbours."""

from collections.abc import Sequence
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.search.lexicon import Lexicon
from demonyms.search.recognition.cues import NO_ROLES, Cues, Role, Roles
from demonyms.search.recognition.meanings import Meaning
from demonyms.search.recognition.priors import PersonalNames
from demonyms.search.recognition.spotting import Spot
from demonyms.search.recognition.words import Text
from demonyms.search.tokens import is_hangul, is_unspaced

#: The most characters of a cue in a script without spaces.
_LONGEST_UNSPACED_CUE = 6
#: The words that join the parts of a title, as against those that say something.
GRAMMAR = frozenset((Role.CONJUNCTION, Role.FUNCTION, Role.GENITIVE, Role.PREPOSITION, Role.POSTPOSITION))
ARTICLES = frozenset((Role.ARTICLE, Role.INDEFINITE))
#: Enough neighbours on each side to judge by, which keeps a long text from taking quadratic time.
_NEIGHBOURS = 8
_NEARBY_WORDS = 30
#: The most candidates that are read as one run, such as 中日韩.
LONGEST_RUN = 4


class Candidate(NamedTuple):
    spot: Spot
    meaning: Meaning
    #: The fixed phrase that holds it, if any.
    phrase: str


class Knowledge(NamedTuple):
    """All that evidence may consult besides the text."""

    vocabulary: Index
    lexicon: Lexicon
    cues: Cues
    names: PersonalNames


class Surroundings:
    __slots__ = ("at", "candidates", "known", "meaning", "named", "roles", "spot", "text")

    def __init__(
        self, known: Knowledge, text: Text, candidates: Sequence[Candidate], at: int, named: frozenset[str]
    ) -> None:
        self.known = known
        self.text = text
        self.candidates = candidates
        self.at = at
        #: The concepts that the rest of the record names.
        self.named = named
        self.spot, self.meaning, _ = candidates[at]
        self.roles = known.cues.roles[self.meaning.context_langs]

    def moved(self, side: int) -> "Surroundings":
        return Surroundings(self.known, self.text, self.candidates, self.at + side, self.named)

    @property
    def typed(self) -> str:
        return self.text.query[self.spot.start : self.spot.end]

    @property
    def nearby_words(self) -> list[str]:
        """The other words of the text, or of a long one the nearest."""
        words, first, last = self.text.words, self.spot.first, self.spot.last
        return words[max(first - _NEARBY_WORDS, 0) : first] + words[last : last + _NEARBY_WORDS]

    def has_unspaced(self, words: frozenset[str]) -> bool:
        """Whether one of these is nearby, in a script whose words are not set apart from their endings."""
        if not is_unspaced(self.typed[0]) and not is_hangul(self.typed[0]):
            return False
        letters = "".join(self.nearby_words) + self.spot.rest
        return any(word in letters for word in words if not word.isascii())

    @property
    def others(self) -> list[Candidate]:
        at = self.at
        return [
            *self.candidates[max(at - _NEIGHBOURS, 0) : at],
            *self.candidates[at + 1 : at + 1 + _NEIGHBOURS],
        ]

    @property
    def before(self) -> Roles:
        return self.roles_before(self.spot.first)

    @property
    def after(self) -> Roles:
        """The roles of what follows: the rest of a compound, or else the next word."""
        if rest := self.spot.rest:
            return self.roles[rest] | self.roles[rest[1:]] if rest.isascii() else self.roles[rest]
        return self.roles_after(self.spot.last)

    def roles_before(self, at: int) -> Roles:
        """Return the roles of what leads up to the word `at` without a break."""
        words = self.text.words
        if not self.text.joined(at):
            return NO_ROLES
        if not is_unspaced(words[at - 1][:1] or " "):
            return self.roles[words[at - 1]]
        starts = range(max(at - _LONGEST_UNSPACED_CUE, 0), at)
        return NO_ROLES.union(*(self.roles["".join(words[start:at])] for start in starts))

    def roles_after(self, at: int) -> Roles:
        """Return the roles of what starts at the word `at`, if no break comes first."""
        words = self.text.words
        if not self.text.joined(at):
            return NO_ROLES
        if not is_unspaced(words[at][:1] or " "):
            return self.roles[words[at]]
        ends = range(at + 1, at + 1 + _LONGEST_UNSPACED_CUE)
        return NO_ROLES.union(*(self.roles["".join(words[at:end])] for end in ends))

    @property
    def phrase_start(self) -> int:
        """The word at which the candidate starts, with any article."""
        first = self.spot.first
        return (
            first - 1 if not ARTICLES.isdisjoint(self.before) and GRAMMAR.isdisjoint(self.before) else first
        )

    @property
    def governor(self) -> Roles:
        """The roles of the word that a genitive hangs on: life, in "life of Lincoln"."""
        start = self.phrase_start
        return self.roles_before(start - 1) if Role.GENITIVE in self.roles_before(start) else NO_ROLES

    @property
    def ends_phrase(self) -> bool:
        """Whether the word qualifies no other, as it does in "in Nice Weather"."""
        text, last = self.text, self.spot.last
        if self.spot.rest:
            return False
        return not text.joined(last) or text.words[last].isdecimal() or not GRAMMAR.isdisjoint(self.after)

    def adjacent(self, side: int) -> Candidate | None:
        """Return the candidate that touches this one, on the left (-1) or on the right (1)."""
        if not 0 <= self.at + side < len(self.candidates):
            return None
        left, right = (self.candidates[at].spot for at in sorted((self.at, self.at + side)))
        touches = left.last > right.first or (left.last == right.first and self.text.joined(right.first))
        return self.candidates[self.at + side] if touches else None

    def beside(self, side: int) -> Candidate | None:
        """Return the candidate next to this one, with at most a comma or a conjunction between them."""
        if not 0 <= self.at + side < len(self.candidates):
            return None
        left, right = (self.candidates[at].spot for at in sorted((self.at, self.at + side)))
        between = self.text.words[left.last : right.first]
        if not between or (len(between) == 1 and Role.CONJUNCTION in self.roles[between[0]]):
            return self.candidates[self.at + side]
        return None

    def held_by_next(self) -> set[str]:
        """Return the readings that lie in the place named next, as in "Paris, Texas"."""
        if self.at + 1 == len(self.candidates) or not self.meaning.is_name:
            return set()
        spot, following, _ = self.candidates[self.at + 1]
        if spot.first != self.spot.last or not following.is_name:
            return set()
        holders = {concept.id for concept in following.concepts}
        above = self.known.vocabulary.ancestor_ids
        return {concept.id for concept in self.meaning.concepts if holders & above(concept.id)}
