"""Czech. The plural of a noun without a suffix depends on the word (Češi, Finové), so the table gives it."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_forms

_WORD = re.compile(r"[^\W\d_]{3,}(-[^\W\d_]+)*")
_SOFT = tuple("cčjřšžň")
_VOWELS = "aáeéěiíoóuúyý"
_LOCATIVES = {"ch": "še", "k": "ce", "h": "ze", "g": "ze", "r": "ře", "l": "le", "s": "se", "z": "ze"}
_STEMS = irregular("cs", "stem")
_PLURAL_NAMES = irregular_forms("cs", "name-cases")


def _stem(noun: str) -> str:
    """Drop the vowel that only the nominative singular has."""
    if noun.endswith("ec"):
        return f"{noun[:-2]}c"
    return _STEMS.get(noun, noun)


def _inflect_adjective(text: str) -> Iterator[Word]:
    if text.endswith(("ský", "cký")):
        plural = "ští" if text.endswith("ský") else "čtí"
        yield Word(text[:-3] + plural, "adjective", "plural", "masculine")
        yield Word(f"{text[:-1]}á", "adjective", "singular", "feminine")
        yield Word(f"{text[:-1]}é", "adjective", "singular", "neuter")
    elif text.endswith("ká"):
        yield Word(f"{text[:-1]}é", "adjective", "plural", "feminine")


def inflect(word: Word) -> Iterator[Word]:
    text = word.text
    if word.number == "plural" or not _WORD.fullmatch(text):
        return
    if word.pos == "adjective":
        yield from _inflect_adjective(text)
    elif word.pos == "noun":
        yield from _inflect_noun(text, word.gender)


def _inflect_noun(text: str, gender: str) -> Iterator[Word]:
    if text.endswith("ka") and gender != "masculine":
        yield Word(f"{text[:-1]}y", "noun", "plural", "feminine")
    elif text.endswith("yně"):
        yield Word(text, "noun", "plural", "feminine")
    elif gender == "feminine":
        return
    elif text.endswith("an"):
        yield Word(f"{text}é", "noun", "plural", "masculine")
        yield Word(f"{text}ka", "noun", "singular", "feminine")
    elif text.endswith("ec"):
        yield Word(f"{_stem(text)}i", "noun", "plural", "masculine")
    elif text.endswith("ák"):
        yield Word(f"{text[:-1]}ci", "noun", "plural", "masculine")


def _feminine_cases(noun: str) -> list[str]:
    """Genitive, locative, accusative and instrumental singular."""
    stem = noun[:-1]
    if noun.endswith("á"):
        return [f"{stem}é", f"{stem}é", f"{stem}ou", f"{stem}ou"]
    if noun.endswith(("e", "ě")):
        return [noun, f"{stem}i", f"{stem}i", f"{stem}í"]
    if noun.endswith("ea"):
        return [f"{stem}je", f"{stem}ji", f"{stem}u", f"{stem}ou"]
    hard = next((ending for ending in _LOCATIVES if stem.endswith(ending)), None)
    locative = stem.removesuffix(hard) + _LOCATIVES[hard] if hard else f"{stem}ě"
    return [f"{stem}y", locative, f"{stem}u", f"{stem}ou"]


def _masculine_cases(noun: str) -> list[str]:
    stem = _stem(noun)
    if stem.endswith(_SOFT):
        return [stem + ending for ending in ("e", "i", "ovi", "em", "ů", "ům", "ích")]
    cases = [stem + ending for ending in ("a", "ovi", "em", "ů", "ům", "y")]
    if stem.endswith("k"):
        cases.append(f"{stem[:-1]}cích")
    elif stem.endswith("ch"):
        cases.append(f"{stem[:-2]}ších")
    else:
        cases.append(f"{stem}ech")
    if stem.endswith("an"):
        cases.append(f"{stem}i")  # the spoken plural
    return cases


def decline(word: Word) -> list[str]:
    """All cases come from the singular, since a plural hides its stem (Poláci, Němci)."""
    text = word.text
    if word.number == "plural" or not _WORD.fullmatch(text):
        return []
    if text.endswith("ký"):
        return [text[:-1] + ending for ending in ("ého", "ému", "ém", "ým", "ou", "ých", "ými")]
    if word.pos != "noun":
        return []
    stem = text[:-1]
    if text.endswith("ka"):
        return [*_feminine_cases(text), f"{stem[:-1]}ek", f"{stem}ám", f"{stem}ách", f"{stem}ami"]
    if text.endswith("yně"):
        return [f"{stem[:-1]}ň", *(stem + ending for ending in ("i", "í", "ím", "ích", "ěmi"))]
    return [] if text[-1] in _VOWELS else _masculine_cases(text)


def decline_name(name: str) -> list[str]:
    if name in _PLURAL_NAMES:
        return list(_PLURAL_NAMES[name])
    words = name.split()
    if not words or not all(_WORD.fullmatch(word) for word in words):
        return []
    match words:
        case [_] if name[-1] in _VOWELS:
            return _cases_after_vowel(name)
        case [_]:
            return _cases_after_consonant(name)
        case [adjective, noun] if adjective.endswith(("á", "í")) and noun.endswith(("a", "ie")):
            return _phrase_cases(adjective, noun)
    return []


def _phrase_cases(adjective: str, noun: str) -> list[str]:
    """Decline a feminine name with its adjective. One in -í does not change: Jižní Koreje."""
    nouns = _feminine_cases(noun)
    if adjective.endswith("í"):
        return [f"{adjective} {case}" for case in nouns]
    return [" ".join(case) for case in zip(_feminine_cases(adjective), nouns, strict=True)]


def _cases_after_vowel(name: str) -> list[str]:
    if name.endswith(("a", "ie")):
        return [case for case in _feminine_cases(name) if case != name]
    if name.endswith("ko"):
        return [name[:-1] + ending for ending in ("a", "u", "em")]
    if name.endswith("guay"):
        return [name + ending for ending in "eií"]
    if name.endswith("y") and not name.endswith(("ay", "ey")):
        return [name[:-1] + ending for ending in ("", "ách", "ech", "ami")]
    return []


def _cases_after_consonant(name: str) -> list[str]:
    if name.endswith(("ň", "ť")):
        stem = re.sub("ť$", "t", re.sub("e?ň$", "n", name))
        return [stem + ending for ending in "ěií"]
    if name.endswith((*_SOFT, "el")):
        return [name + ending for ending in ("e", "i", "í", "em")]
    # The genitive is Berlína but Íránu, and spelling does not tell which.
    cases = [name + ending for ending in ("a", "u", "em")]
    if name[-1] in "bdmntv":
        cases.append(f"{name}ě")
    return cases


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=("noun",),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
