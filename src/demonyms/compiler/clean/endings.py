"""Spelling out abbreviated forms: Abbevillois(e), Woippycien(ne)s, Frenchman(men), utaheño/a."""

import re

from demonyms.compiler.inflect import Word, grammar_of

_FRENCH_FEMININE = re.compile(r"([nstl]?e|[aoi]ise|i?[eè]re|i?enne|ine|euse)(s?)")
_IBERIAN_FEMININE = re.compile(r"(?:[a-zñç]{0,2}a|ã)s?")
#: What may stand for a whole form after a space, a slash or a comma.
DETACHED = re.compile(
    r"-?(?:e?s|[nstl]?es?|[aoi]ises?|i?ennes?|i?ères?|[a-zñç]?as?|[ea][sn]a|in|innen|(?:wo)?men)"
)


def spelled_out(stem: str, endings: list[str], tail: str, lang: str) -> list[Word]:
    """Return the forms that `stem(ending)(ending)tail` stands for, or none if that is unclear."""
    language = lang.partition("-")[0]
    first, *others = [ending.lstrip("-") for ending in endings]
    if tail not in ("", "s"):
        # A choice of spellings within the word: Lussan(n)ais.
        return [] if others else [Word(stem + tail), Word(stem + first + tail)]
    if others not in ([], ["s"]):
        return []
    if language == "fr" and (feminine := _FRENCH_FEMININE.fullmatch(first)):
        plural = bool(tail or feminine[2]) or (stem.endswith("s") and not stem.endswith("is"))
        return _french(
            stem, feminine[1], ("singular", "plural") if others else ("plural" if plural else "singular",)
        )
    if language in ("es", "pt", "it", "ca", "gl", "ast") and _IBERIAN_FEMININE.fullmatch(first):
        return _iberian(stem, first, language)
    if language == "de" and first in ("in", "innen"):
        return [Word(stem, "noun", "", "masculine"), Word(stem + first, "noun", "", "feminine")]
    if first in ("s", "es", "x"):
        plural_form = stem if stem.endswith("s") and first == "s" else stem + first
        return [Word(stem, "", "singular"), Word(plural_form, "", "plural")]
    if first in ("men", "women") and stem.endswith("man"):
        return [Word(stem, "noun", "singular"), Word(stem[:-2] + "en", "noun", "plural")]
    return []


def _feminines(masculine: str, lang: str) -> list[str]:
    words = grammar_of(lang).inflect(Word(masculine, "noun", "singular", "masculine"))
    return [word.text for word in words if word.gender == "feminine"]


def _french(stem: str, ending: str, numbers: tuple[str, ...]) -> list[Word]:
    singular = stem if stem.endswith("is") else stem.removesuffix("s")
    # The rules know better than the abbreviation, which is often careless: Mametzien(e).
    feminine = next(iter(_feminines(singular, "fr")), singular + ending if len(ending) < 3 else "")
    if ending in ("te", "le"):
        feminine = singular + ending
    if not feminine:
        return []
    plural = singular if singular.endswith(("s", "x")) else singular + "s"
    texts = {"singular": (singular, feminine), "plural": (plural, feminine + "s")}
    return [
        Word(text, "", number, gender)
        for number in numbers
        for text, gender in zip(texts[number], ("masculine", "feminine"), strict=True)
    ]


def _iberian(stem: str, ending: str, lang: str) -> list[Word]:
    if ending.endswith("s") and stem.endswith("os"):
        return [Word(stem, "", "plural", "masculine"), Word(stem[:-2] + "as", "", "plural", "feminine")]
    guesses = [*_feminines(stem, lang), *([stem[:-1] + "a"] if stem.endswith(("o", "u")) else [])]
    for feminine in guesses:
        if feminine.endswith(ending):
            return [Word(stem, "", "singular", "masculine"), Word(feminine, "", "singular", "feminine")]
    return []
