"""Czech. The plural of a noun without a suffix depends on the word (Češi, Finové), so the table gives it."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

_WORD = re.compile(r"[^\W\d_]{3,}(-[^\W\d_]+)*")
_SOFT = tuple("cčjřšžň")
_VOWELS = "aáeéěiíoóuúyý"
_LOCATIVES = {"ch": "še", "k": "ce", "h": "ze", "g": "ze", "r": "ře", "l": "le", "s": "se", "z": "ze"}
_PLURAL_NAMES = {
    "Čechy": ("Čech", "Čechách", "Čechám", "Čechami"),
    "Spojené státy": ("Spojených států", "Spojených státech", "Spojeným státům", "Spojenými státy"),
}


def _stem(noun: str) -> str:
    """Drop the vowel that only the nominative singular has."""
    return noun[:-2] + noun[-1] if noun.endswith("ec") or noun == "Turek" else noun


def _inflect_adjective(text: str) -> Iterator[Word]:
    if text.endswith(("ský", "cký")):
        yield Word(text[:-3] + ("ští" if text[-3] == "s" else "čtí"), "adjective", "plural", "masculine")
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
    elif word.pos != "noun":
        return
    elif text.endswith("ka") and word.gender != "masculine":
        yield Word(f"{text[:-1]}y", "noun", "plural", "feminine")
    elif text.endswith("yně"):
        yield Word(text, "noun", "plural", "feminine")
    elif word.gender == "feminine":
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
    locative = re.sub("k$", "cích", re.sub("ch$", "ších", stem))
    return [
        *(stem + ending for ending in ("a", "ovi", "em", "ů", "ům", "y")),
        f"{stem}ech" if locative == stem else locative,
        *([f"{stem}i"] if stem.endswith("an") else []),  # the spoken plural
    ]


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
    if len(words) == 2 and words[0].endswith(("á", "í")) and words[1].endswith(("a", "ie")):
        first = _feminine_cases(words[0]) if words[0].endswith("á") else [words[0]] * 4
        return [" ".join(case) for case in zip(first, _feminine_cases(words[1]), strict=True)]
    if len(words) > 1:
        return []
    if name.endswith(("a", "ie")):
        return [case for case in _feminine_cases(name) if case != name]
    if name.endswith("ko"):
        return [name[:-1] + ending for ending in ("a", "u", "em")]
    if name.endswith(("ay", "ey")):
        return [f"{name}{ending}" for ending in "eií"] if name.endswith("guay") else []
    if name.endswith("y"):
        return [name[:-1] + ending for ending in ("", "ách", "ech", "ami")]
    if name[-1] in _VOWELS:
        return []
    if name.endswith(("ň", "ť")):
        stem = re.sub("ť$", "t", re.sub("e?ň$", "n", name))
        return [stem + ending for ending in "ěií"]
    if name.endswith((*_SOFT, "el")):
        return [name + ending for ending in ("e", "i", "í", "em")]
    # The genitive is Berlína but Íránu, and spelling does not tell which.
    return [name + ending for ending in ("a", "u", "em", *("ě" if name[-1] in "bdmntv" else ""))]


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=("noun",),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
