"""Russian, without stress marks.

Feminine nouns are not derived: китаец has китаянка, and many words have no feminine at all.
"""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_words

_WORD = re.compile(r"[а-яё]{2,}(-[а-яё]+)*", re.IGNORECASE)
_VOWELS = "аеёиоуыэюя"
_TAKES_I = tuple("гкхжчшщ")
_HUSHING = tuple("жчшщ")
_SHORTEST_WORD = 3
#: The cases of a shorter name are mostly other words (Чад, чада), so it declines only if it is listed.
_SHORTEST_NAME = 4
_SHORT_NAMES = irregular_words("ru", "short-name")
_STEMS = irregular("ru", "stem")
_IRREGULAR_PLURALS = irregular("ru", "plural")
#: Plurals whose genitive has no ending.
_BARE_GENITIVES = irregular("ru", "genitive")
#: Names in a soft sign are masculine unless they end in one of these.
_FEMININE_NAMES = irregular_words("ru", "feminine-name")


def _stem(noun: str) -> str:
    """Drop the vowel that only the nominative singular has."""
    if noun in _STEMS or not noun.endswith("ец"):
        return _STEMS.get(noun, noun)
    base = noun[:-2]
    if base[-1:] in _VOWELS:
        return f"{base}йц"
    if base.endswith("л"):
        return f"{base}ьц"
    return f"{base}ц"


def _plural(noun: str) -> str | None:
    if noun in _IRREGULAR_PLURALS:
        return _IRREGULAR_PLURALS[noun]
    if noun.endswith(("анин", "янин")):
        return f"{noun[:-2]}е"
    if noun.endswith(("ин", "ок")) or noun[-1] in f"{_VOWELS}йь":
        return None
    return _stem(noun) + ("и" if noun.endswith(_TAKES_I) else "ы")


def inflect(word: Word) -> Iterator[Word]:
    text, pos = word.text, word.pos
    if word.number == "plural" or pos not in ("noun", "adjective") or not _WORD.fullmatch(text):
        return
    if text.endswith("кий"):
        # The noun русский inflects as an adjective. No adjective marks gender in the plural.
        yield Word(f"{text[:-2]}ие", pos, "plural", "masculine" if pos == "noun" else "")
        yield Word(f"{text[:-2]}ая", pos, "singular", "feminine")
        if pos == "adjective":
            yield Word(f"{text[:-2]}ое", pos, "singular", "neuter")
    elif pos == "noun":
        yield from _inflect_noun(text, word.gender)


def _inflect_noun(text: str, gender: str) -> Iterator[Word]:
    if text.endswith("кая"):
        yield Word(f"{text[:-2]}ие", "noun", "plural", "feminine")
    elif text.endswith("ка") and gender != "masculine":
        yield Word(f"{text[:-1]}и", "noun", "plural", "feminine")
    elif gender != "feminine" and (plural := _plural(text)):
        yield Word(plural, "noun", "plural", "masculine")


def _feminine_cases(word: str) -> list[str]:
    """Genitive, prepositional, accusative and instrumental singular of a word in -а or -я."""
    if word.endswith("ая"):
        return [word[:-2] + ending for ending in ("ой", "ой", "ую", "ой")]
    stem = word[:-1]
    if word.endswith("я"):
        return [f"{stem}и", stem + ("и" if stem.endswith("и") else "е"), f"{stem}ю", f"{stem}ей"]
    instrumental = "ей" if stem.endswith((*_HUSHING, "ц")) else "ой"
    return [stem + ("и" if stem.endswith(_TAKES_I) else "ы"), f"{stem}е", f"{stem}у", stem + instrumental]


def _masculine_cases(noun: str) -> list[str]:
    if noun.endswith(("ь", "й")):
        return [noun[:-1] + ending for ending in ("я", "ю", "ем", "е")]
    stem = _stem(noun)
    cases = [stem + ending for ending in "ауе"]
    if stem.endswith("ц"):
        return [*cases, f"{stem}ем"]
    if stem.endswith(_HUSHING):
        # Stress decides the instrumental: Парижем, but латышом.
        return [*cases, f"{stem}ем", f"{stem}ом"]
    return [*cases, f"{stem}ом"]


def _plural_cases(plural: str) -> list[str]:
    stem = plural[:-1]
    if plural in _BARE_GENITIVES:
        genitive = _BARE_GENITIVES[plural]
    elif plural.endswith("не"):
        genitive = stem
    elif stem.endswith("ц"):
        genitive = f"{stem}ев"
    elif stem.endswith(_HUSHING):
        genitive = f"{stem}ей"
    else:
        genitive = f"{stem}ов"
    return [genitive, f"{stem}ам", f"{stem}ами", f"{stem}ах"]


def _feminine_plural_cases(noun: str) -> list[str]:
    base = noun[:-2]
    if base[-1] in "йь":
        genitive = f"{base[:-1]}ек"
    elif base[-1] in "жчш":
        genitive = f"{base}ек"
    else:
        genitive = f"{base}ок"
    return [genitive, f"{base}кам", f"{base}ками", f"{base}ках"]


def decline(word: Word) -> list[str]:
    text = word.text
    if len(text) < _SHORTEST_WORD or not _WORD.fullmatch(text):
        return []
    if text.endswith("кий"):
        return [text[:-2] + ending for ending in ("ого", "ому", "им", "ом", "ой", "ую", "их", "ими")]
    if word.pos != "noun" or text.endswith(("кая", "кие")):
        return []
    return _noun_cases(word)


def _noun_cases(word: Word) -> list[str]:
    text = word.text
    if word.number == "plural":
        return _plural_cases(text) if word.gender != "feminine" and text.endswith(("ы", "и", "не")) else []
    if text.endswith("ка"):
        return _feminine_cases(text) + _feminine_plural_cases(text)
    return [] if text[-1] in _VOWELS else _masculine_cases(text)


def decline_name(name: str) -> list[str]:
    words = name.split()
    is_too_short = len(name) < _SHORTEST_NAME and name not in _SHORT_NAMES
    if is_too_short or not all(_WORD.fullmatch(word) for word in words):
        return []
    match words:
        case [_]:
            return _name_cases(name)
        case [adjective, noun] if adjective.endswith("ая") and noun.endswith(("а", "я")):
            cases = zip(_feminine_cases(adjective), _feminine_cases(noun), strict=True)
            return [" ".join(case) for case in cases]
    return []


def _name_cases(name: str) -> list[str]:
    if name.endswith(("уа", "оа")):
        return []
    if name.endswith(("а", "я")):
        return _feminine_cases(name)
    if name.lower().endswith(_FEMININE_NAMES):
        return [f"{name[:-1]}и", f"{name}ю"]
    if name.endswith("ы"):
        return [name[:-1] + ending for ending in ("", "ов", "ам", "ами", "ах")]
    if name[-1] in _VOWELS or name.isupper():
        return []
    return _masculine_cases(name)


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
