"""Turkish: Türk, Türkler; Türklerin, Türklere; Türkiye'nin."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

# Each vowel, with the high vowel that follows it in a suffix.
_HIGH = dict(zip("aâıIeiîİouûöüAEOUÖÜ", "ııııiiiiuuuüüıiuuüü", strict=True))
_VOICELESS = "çfhkpsşt"


def _high_vowel(word: str) -> str | None:
    return next((_HIGH[letter] for letter in reversed(word) if letter in _HIGH), None)


def _cases(word: str) -> list[str]:
    """Return the genitive, accusative, dative, locative, ablative and instrumental suffixes."""
    high = _high_vowel(word)
    if high is None:
        return []
    low = "a" if high in "ıu" else "e"
    n, y = ("n", "y") if word[-1] in _HIGH else ("", "")
    d = "t" if word[-1] in _VOICELESS else "d"
    return [f"{n}{high}n", y + high, y + low, d + low, f"{d}{low}n", f"{y}l{low}"]


def inflect(word: Word) -> Iterator[Word]:
    """Yield a noun's plural."""
    text = word.text
    # Words in -ca and its variants name languages.
    if word.pos != "noun" or word.number == "plural" or text.endswith(("lar", "ler", "ca", "ce", "ça", "çe")):
        return
    if high := _high_vowel(text):
        yield Word(text + ("lar" if high in "ıu" else "ler"), "noun", "plural")


def decline(word: Word) -> Iterator[str]:
    """Yield the cases of a plural, which are written without an apostrophe."""
    if word.number == "plural" and word.text.endswith(("lar", "ler")):
        yield from (word.text + suffix for suffix in _cases(word.text))


def decline_name(name: str) -> Iterator[str]:
    """Yield the cases of a one-word name. Longer ones may end in a possessive, which declines otherwise."""
    if " " not in name and name[-1:].islower():
        yield from (f"{name}'{suffix}" for suffix in _cases(name))


GRAMMAR = Grammar(
    capitalised=("noun", "adjective"), inflect=inflect, decline=decline, decline_name=decline_name
)
