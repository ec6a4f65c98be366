"""What Danish and Norwegian Bokmål share."""

from collections.abc import Callable, Iterator, Sequence

from demonyms.compiler.inflect.grammar import Grammar, Word


def grammar(
    plurals: Sequence[tuple[str, str]], inflected: tuple[str, ...], definite: Callable[[Word], str]
) -> Grammar:
    """`inflected` are the endings of words that are plurals already, or inflected adjectives."""

    def inflect(word: Word) -> Iterator[Word]:
        """Yield a noun's indefinite plural."""
        if word.pos != "noun" or word.number == "plural" or word.text.endswith(inflected):
            return
        for ending, plural in plurals:
            if word.text.endswith(ending):
                yield Word(word.text.removesuffix(ending) + plural, "noun", "plural", word.gender)
                return

    def decline(word: Word) -> Iterator[str]:
        """Yield an adjective's form in -e, and a noun's definite form and genitives."""
        if word.pos == "noun":
            yield from (definite(word), definite(word) + "s")
            if word.number == "plural":
                yield word.text + "s"
        elif word.text.endswith("sk"):
            yield word.text + "e"

    return Grammar(capitalised=(), inflect=inflect, decline=decline, decline_name=_genitive)


def _genitive(name: str) -> Iterator[str]:
    if name[-1:].islower() and not name.endswith(("s", "x", "z")):
        yield name + "s"
