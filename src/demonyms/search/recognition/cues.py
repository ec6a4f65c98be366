"""The words that tell something of their neighbours, and how each language writes."""

from collections import defaultdict
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from demonyms.index.reader import Index
from demonyms.search.recognition.memo import Memo
from demonyms.search.recognition.weights import number
from demonyms.search.tokens import cue_words
from demonyms.storage.tables import Row
from demonyms.text import base_language

#: Ends a cue that stands for every word which starts so.
STEM = "*"
#: A shorter cue does not tell its language.
_SHORTEST_TELLING = 5


class Role(StrEnum):
    """What a row of `cues.tsv` says of its word. The manual has an example of each."""

    # Grammar
    ARTICLE = "article"
    INDEFINITE = "indefinite"
    CONJUNCTION = "conjunction"
    FUNCTION = "function"
    GENITIVE = "genitive"
    PREPOSITION = "preposition"
    POSTPOSITION = "postposition"
    PRONOUN = "pronoun"
    # For a place
    MODIFIER = "modifier"
    SETTING = "setting"
    TOPIC = "topic"
    # For a person, a book or a thing
    TITLE = "title"
    BIOGRAPHY = "biography"
    GIVEN_NAME = "given-name"
    SURNAME = "surname"
    GENRE = "genre"
    THING = "thing"
    PROVENANCE = "provenance"
    # For a language
    LANGUAGE = "language"
    LANGUAGE_ENDING = "language-ending"
    LANGUAGE_OPENING = "language-opening"
    LANGUAGE_NAME = "language-name"
    SPEAKING = "speaking"
    LEARNING = "learning"
    PURPOSE = "purpose"
    COURSE = "course"
    # Compounds
    PREFIX = "prefix"
    HEAD = "head"
    ENDING = "ending"
    PAIR = "pair"
    RELATION = "relation"
    # Types of namesake
    CITY = "city"
    SUBDIVISION = "subdivision"
    PEOPLE = "people"


Roles = frozenset[Role]
NO_ROLES: Roles = frozenset()
#: Which words have a capital in running text. Each includes the one before.
NAMES, DEMONYMS, NOUNS = _CAPITALS = ("names", "demonyms", "nouns")
#: Which terms may open a longer word: none, a half before another term (ελληνοτουρκικός), or any.
NONE, HALVES, ANY = _COMPOUNDS = ("none", "halves", "any")


class Habits(NamedTuple):
    """A row of `languages.tsv`."""

    capitals: str = NAMES
    compounds: str = NONE
    #: What may stand between the parts of a compound.
    links: tuple[str, ...] = ()
    #: The fewest letters of a first part, and of what follows it, where that is no word we know. 0 for never.
    shortest_stem: int = 0
    shortest_rest: int = 0


class _Listed(NamedTuple):
    """One language's cues, folded."""

    words: dict[str, set[Role]]
    stems: dict[str, set[Role]]


class Cues:
    """Each language's rows are read when first needed. A row without a language holds for all."""

    def __init__(self, index: Index) -> None:
        self._index = index
        self._listed = Memo(self._read)
        #: For some languages, the roles of each folded word.
        self.roles: Memo[tuple[str, ...], Memo[str, Roles]] = Memo(self._roles_in)
        #: For a language and a role, the folded words that have it.
        self.words: Memo[tuple[str, Role], tuple[str, ...]] = Memo(self._words)

    @cached_property
    def _rows(self) -> dict[str, list[Row]]:
        rows = defaultdict(list)
        for row in self._index.rows("cues"):
            rows[base_language(row["lang"].lower())].append(row)
        return dict(rows)

    @cached_property
    def languages(self) -> tuple[str, ...]:
        """Those that have cues or habits."""
        return tuple(sorted({*self._rows, *self.habits} - {""}))

    @cached_property
    def habits(self) -> dict[str, Habits]:
        return {row["lang"].lower(): _habits(row) for row in self._index.rows("language-habits")}

    def languages_of(self, word: str) -> list[str]:
        """Return the languages in which a folded word is a cue."""
        if len(word) < _SHORTEST_TELLING or self.roles[()][word]:
            return []
        return [lang for lang in self.languages if self.roles[lang,][word]]

    def habits_of(self, lang: str) -> Habits:
        return self.habits.get(lang) or Habits()

    def _read(self, lang: str) -> _Listed:
        listed = _Listed(defaultdict(set), defaultdict(set))
        for row in self._rows.get(lang, ()):
            role = Role(row.choice("role", tuple(Role)) or Role.TOPIC)
            for text in row.items_of("word"):
                for word in cue_words(text):
                    (listed.stems if text.endswith(STEM) else listed.words)[word].add(role)
        return listed

    def _roles_in(self, langs: tuple[str, ...]) -> Memo[str, Roles]:
        tables = [self._listed[lang] for lang in ("", *langs)]

        def roles(word: str) -> Roles:
            found: set[Role] = set()
            for words, stems in tables:
                found.update(words.get(word, ()))
                for length in range(1, len(word) + 1) if stems else ():
                    found.update(stems.get(word[:length], ()))
            return frozenset(found) or NO_ROLES

        return Memo(roles)

    def _words(self, asked: tuple[str, Role]) -> tuple[str, ...]:
        lang, role = asked
        texts = (
            text
            for row in self._rows.get(lang, ())
            if row["role"].lower() == role
            for text in row.items_of("word")
        )
        return tuple(word for text in texts for word in cue_words(text))


def _habits(row: Row) -> Habits:
    return Habits(
        capitals=row.choice("capitals", _CAPITALS) or NAMES,
        compounds=row.choice("compounds", _COMPOUNDS) or NONE,
        links=tuple(row.items_of("links")),
        shortest_stem=int(number(row, "shortest_stem")),
        shortest_rest=int(number(row, "shortest_rest")),
    )
