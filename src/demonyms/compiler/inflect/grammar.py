"""What a language module tells the build."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple


class Word(NamedTuple):
    """A text with its grammar. A part that nobody has stated is empty."""

    text: str
    pos: str = ""  # noun, adjective
    number: str = ""  # singular, plural
    gender: str = ""  # masculine, feminine, neuter


def _nothing(_: object) -> tuple[()]:
    return ()


def _unknown(_: object) -> str:
    return ""


@dataclass(frozen=True)
class Grammar:
    """One language's spelling conventions and rules.

    A rule yields nothing where the spelling does not settle the answer.
    """

    #: Whether the citation form of a noun is masculine, as opposed to having no gender.
    gendered_nouns: bool = False
    #: Whether the citation form of an adjective is masculine singular, as opposed to invariable.
    agreeing_adjectives: bool = False
    #: False where nouns do not mark number, as in Japanese.
    has_number: bool = True
    #: The parts of speech written with a capital; None where that is unknown or the script has no case.
    capitalised: tuple[str, ...] | None = None
    #: One step of inflection, for display. The build also inflects the results, so a masculine singular
    #: yields its plural and the feminine singular, and the feminine singular yields its own plural.
    inflect: Callable[[Word], Iterable[Word]] = _nothing
    #: Case, definite and other forms of a word: matched when typed, never displayed.
    decline: Callable[[Word], Iterable[str]] = _nothing
    #: The particle that lets a place's name qualify a noun. Such a phrase is matched, and is no word.
    particle: str = ""
    #: The gender that a word's make shows, where no table states one.
    gender_of: Callable[[Word], str] = _unknown
    #: As `decline`, for a place's name.
    decline_name: Callable[[str], Iterable[str]] = _nothing
    #: Each other script that the language is written in, by subtag, with the rule that rewrites a word in it.
    scripts: tuple[tuple[str, Callable[[str], str]], ...] = ()
