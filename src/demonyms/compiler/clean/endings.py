"""Spelling out abbreviated forms: Abbevillois(e), Woippycien(ne)s, Frenchman(men), utaheño/a."""

import re

from demonyms.compiler.inflect import Word, grammar_of

#: Whole feminine suffixes, as dictionaries and official lists give them: Chapelain, aine.
_FRENCH_SUFFIXES = r"[aoi]ise|i?[eè]re|[iéy]?enne|a?ine|euse|onne|ann?e|[aeo]tt?e|a[rnu]de|elle"
_FRENCH_FEMININE = re.compile(rf"([nstl]?e|{_FRENCH_SUFFIXES})(s?)")
_IBERIAN_FEMININE = re.compile(r"(?:[a-zñç]{0,2}a|ã)s?")
#: Languages whose feminine is abbreviated as in utaheño/a.
_FEMININE_IN_A = ("es", "pt", "it", "ca", "gl", "ast")
#: A longer French ending replaces the masculine's (Brestois, -oise), and cannot just be added to it.
_LONGEST_ADDED_ENDING = 2
#: What may stand for a whole form after a space, a slash or a comma.
DETACHED = re.compile(
    rf"-?(?:e?s|[nstl]?es?|(?:{_FRENCH_SUFFIXES})s?|[a-zñç]?as?|[ea][sn]a|in|innen|(?:wo)?men)"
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
        words = _french(stem, feminine[1])
        if others:
            return words
        number = "plural" if tail or feminine[2] or _is_french_plural(stem) else "singular"
        return [word for word in words if word.number == number]
    return _pair(stem, first, language)


def _pair(stem: str, ending: str, language: str) -> list[Word]:
    """Return a word with its feminine or its plural."""
    if language in _FEMININE_IN_A and _IBERIAN_FEMININE.fullmatch(ending):
        return _iberian(stem, ending, language)
    if language == "de" and ending in ("in", "innen"):
        return [Word(stem, "noun", "", "masculine"), Word(stem + ending, "noun", "", "feminine")]
    if ending in ("s", "es", "x"):
        plural = stem if stem.endswith("s") and ending == "s" else stem + ending
        return [Word(stem, "", "singular"), Word(plural, "", "plural")]
    if ending in ("men", "women") and stem.endswith("man"):
        return [Word(stem, "noun", "singular"), Word(stem.removesuffix("man") + "men", "noun", "plural")]
    return []


def _feminines(masculine: str, lang: str) -> list[str]:
    words = grammar_of(lang).inflect(Word(masculine, "noun", "singular", "masculine"))
    return [word.text for word in words if word.gender == "feminine"]


def _is_french_plural(text: str) -> bool:
    return text.endswith("s") and not text.endswith("is")


def _french_feminine(masculine: str, ending: str) -> str:
    if ending in ("te", "le"):
        return masculine + ending
    # The rules know better than the abbreviation, which is often careless: Mametzien(e).
    if by_rule := _feminines(masculine, "fr"):
        return by_rule[0]
    return masculine + ending if len(ending) <= _LONGEST_ADDED_ENDING else ""


def _french(stem: str, ending: str) -> list[Word]:
    """Return both genders in both numbers."""
    singular = stem.removesuffix("s") if _is_french_plural(stem) else stem
    feminine = _french_feminine(singular, ending)
    if not feminine:
        return []
    plural = singular if singular.endswith(("s", "x")) else singular + "s"
    return [
        Word(singular, "", "singular", "masculine"),
        Word(feminine, "", "singular", "feminine"),
        Word(plural, "", "plural", "masculine"),
        Word(feminine + "s", "", "plural", "feminine"),
    ]


def _iberian(stem: str, ending: str, lang: str) -> list[Word]:
    if ending.endswith("s") and stem.endswith("os"):
        return [Word(stem, "", "plural", "masculine"), Word(stem[:-2] + "as", "", "plural", "feminine")]
    guesses = _feminines(stem, lang)
    if stem.endswith(("o", "u")):
        guesses.append(stem[:-1] + "a")
    for feminine in guesses:
        if feminine.endswith(ending):
            return [Word(stem, "", "singular", "masculine"), Word(feminine, "", "singular", "feminine")]
    return []
