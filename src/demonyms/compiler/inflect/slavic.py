"""Slavic languages whose inflection can be told from a word's ending. Each gives its `Paradigms`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from demonyms.compiler.inflect.grammar import Grammar, Word

#: An ending, and what takes its place in each form, with spaces between. The longest ending that fits is
#: used, and the empty one fits every word. An ending with no forms leaves its words alone.
Endings = Mapping[str, str]

_NO_ENDING = "-"
_WORD = re.compile(r"[^\W\d_]([-’']?[^\W\d_])+")
#: The cases of a shorter name are mostly other words (Чад, чада).
_SHORTEST_NAME = 4


def forms_of(text: str, endings: Endings) -> list[str]:
    if not _WORD.fullmatch(text):
        return []
    for cut in range(len(text) + 1):
        if (forms := endings.get(text[cut:].lower())) is not None:
            changed = [text[:cut] + form.removeprefix(_NO_ENDING) for form in forms.split()]
            return [text[0] + form[1:] for form in changed]
    return []


def unchanging(letters: str) -> dict[str, str]:
    """Return the endings that leave alone every word that ends in one of these letters."""
    return dict.fromkeys(letters, "")


@dataclass(frozen=True)
class Paradigms:
    """Feminine nouns are not derived: Slovák has Slovenka, and many words have no feminine at all."""

    masculine_plural: Endings
    feminine_plural: Endings
    #: From an adjective's masculine singular, its form in each other number and gender.
    agreement: Mapping[tuple[str, str], Endings]
    #: The forms that are only matched. All but `plural_cases` are made from the singular.
    adjective_cases: Endings
    masculine_cases: Endings
    feminine_cases: Endings
    plural_cases: Endings
    name_cases: Endings = field(default_factory=dict)
    #: A feminine adjective that begins a name, in the order in which `name_cases` gives the cases.
    name_adjective_cases: Endings = field(default_factory=dict)

    def inflect(self, word: Word) -> Iterator[Word]:
        if word.number == "plural":
            return
        if word.pos == "adjective" and word.gender in ("", "masculine"):
            for (number, gender), endings in self.agreement.items():
                yield from (Word(text, word.pos, number, gender) for text in forms_of(word.text, endings))
        elif word.pos == "noun":
            gender = word.gender or "masculine"
            endings = self.feminine_plural if gender == "feminine" else self.masculine_plural
            yield from (Word(text, word.pos, "plural", gender) for text in forms_of(word.text, endings))

    def decline(self, word: Word) -> list[str]:
        if word.pos == "adjective":
            is_citation_form = word.number != "plural" and word.gender in ("", "masculine")
            return forms_of(word.text, self.adjective_cases) if is_citation_form else []
        if word.pos != "noun":
            return []
        if word.gender == "feminine":
            return [] if word.number == "plural" else forms_of(word.text, self.feminine_cases)
        return forms_of(word.text, self.plural_cases if word.number == "plural" else self.masculine_cases)

    def decline_name(self, name: str) -> list[str]:
        if len(name) < _SHORTEST_NAME or name.isupper():
            return []
        match name.split():
            case [_]:
                return forms_of(name, self.name_cases)
            case [adjective, noun] if noun.endswith(("a", "а", "я")):
                cases = forms_of(adjective, self.name_adjective_cases), forms_of(noun, self.name_cases)
                return [" ".join(case) for case in zip(*cases, strict=False)]
        return []

    def grammar(self, *, capitalised: tuple[str, ...]) -> Grammar:
        return Grammar(
            gendered_nouns=True,
            agreeing_adjectives=True,
            capitalised=capitalised,
            inflect=self.inflect,
            decline=self.decline,
            decline_name=self.decline_name,
        )
