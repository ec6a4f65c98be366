"""Polish.

Every noun takes a capital, the inhabitants of towns included (Warszawianin), as in the spelling of 2026.
The plural of a noun without a suffix depends on the word (Szwedzi, Finowie), so the word table gives it.
"""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_forms, irregular_words

_WORD = re.compile(r"[^\W\d_]{3,}(-[^\W\d_]+)*")
_ADJECTIVE = re.compile(r"(.+(?:s|c|dz))ki")
_FEMININE_ADJECTIVE_ENDINGS = ("ska", "cka", "dzka", "owa", "dnia", "ocna", "lna")
_NAME_ADJECTIVES = irregular_words("pl", "name-adjective")

#: A hard stem's ending and what it becomes in the locative, longest first.
_LOCATIVES = {
    "st": "ście", "sk": "sce", "sł": "śle", "ch": "sze", "t": "cie", "d": "dzie", "r": "rze", "ł": "le",
    "k": "ce", "g": "dze", **{letter: f"{letter}ie" for letter in "bfmnpswz"},
}  # fmt: skip
_SOFT = ("c", "cz", "sz", "rz", "dz", "ż", "l", "j")
_FLEETING = irregular("pl", "stem")
_PLURAL_NAMES = irregular_forms("pl", "name-cases")


def _stem(noun: str) -> str:
    """Drop the vowel that only the nominative singular has."""
    if noun.endswith("niec"):
        return f"{noun[:-4]}ńc"
    if noun.endswith("iec"):
        return f"{noun[:-3]}c"
    if noun.endswith("lec"):
        return f"{noun[:-2]}c"
    return _FLEETING.get(noun, noun)


def _palatalised(stem: str) -> str:
    for hard, soft in _LOCATIVES.items():
        if stem.endswith(hard):
            return stem.removesuffix(hard) + soft
    return stem


def _inflect_noun(text: str, gender: str) -> Iterator[Word]:
    if text.endswith("ka"):
        if gender != "masculine":
            yield Word(f"{text[:-1]}i", "noun", "plural", "feminine")
    elif gender == "feminine":
        return
    elif text.endswith("anin"):
        yield Word(f"{text[:-2]}ie", "noun", "plural", "masculine")
        yield Word(f"{text[:-2]}ka", "noun", "singular", "feminine")
    elif text.endswith(("ak", "yk", "ik")):
        yield Word(f"{text[:-1]}cy", "noun", "plural", "masculine")
        if text.endswith(("ńczyk", "jczyk", "dczyk", "lczyk")):
            yield Word(re.sub("ń$", "n", text[:-4]) + "ka", "noun", "singular", "feminine")
    elif text.endswith(("iec", "lec")):
        yield Word(f"{_stem(text)}y", "noun", "plural", "masculine")


def inflect(word: Word) -> Iterator[Word]:
    text = word.text
    if word.number == "plural" or not _WORD.fullmatch(text):
        return
    if word.pos == "noun":
        yield from _inflect_noun(text, word.gender)
    elif word.pos == "adjective":
        if found := _ADJECTIVE.fullmatch(text):
            yield Word(f"{found[1]}cy", "adjective", "plural", "masculine")
            yield Word(f"{found[1]}ka", "adjective", "singular", "feminine")
            yield Word(f"{text}e", "adjective", "singular", "neuter")
        elif text.endswith("ka"):
            yield Word(f"{text[:-1]}ie", "adjective", "plural", "feminine")


def _masculine_cases(stem: str) -> list[str]:
    """Dative, instrumental and locative singular."""
    velar = stem.endswith(("k", "g"))
    locative = f"{stem}u" if velar or stem.endswith((*_SOFT, "ch", "i")) else _palatalised(stem)
    return [f"{stem}owi", stem + ("iem" if velar else "em"), locative]


def _feminine_cases(noun: str) -> list[str]:
    """Genitive, locative, accusative and instrumental singular of a noun in -a."""
    stem = noun[:-1]
    if stem.endswith(("aj", "ej", "oj")):
        genitive = locative = f"{stem[:-1]}i"
    elif stem.endswith(("i", "j", "l", "e", "u")):
        genitive = locative = f"{stem}i"
    elif stem.endswith(_SOFT):
        genitive = locative = f"{stem}y"
    else:
        genitive, locative = stem + ("i" if stem.endswith(("k", "g")) else "y"), _palatalised(stem)
    return [genitive, locative, f"{stem}ę", f"{stem}ą"]


def decline(word: Word) -> list[str]:
    """All cases come from the singular, since a plural hides its stem (Polacy, Niemcy)."""
    text = word.text
    if word.number == "plural" or not _WORD.fullmatch(text):
        return []
    if word.pos != "noun" and _ADJECTIVE.fullmatch(text):
        return [f"{text[:-1]}ą", *(text + ending for ending in ("ego", "emu", "m", "ej", "ch", "mi"))]
    if word.pos != "noun":
        return []
    if text.endswith("ka"):
        stem = text[:-1]
        return [*_feminine_cases(text), f"{stem[:-1]}ek", f"{stem}om", f"{stem}ami", f"{stem}ach"]
    return [] if text[-1] in "aeiouy" else _person_cases(text)


def _person_cases(noun: str) -> list[str]:
    """The cases of a masculine noun, in both numbers."""
    stem = _stem(noun)
    plural = noun[:-2] if noun.endswith("anin") else stem
    # Rosjan, but Amerykanów
    has_bare_genitive = noun.endswith("anin") and not noun.endswith("kanin")
    cases = [f"{stem}a", *_masculine_cases(stem), plural if has_bare_genitive else f"{plural}ów"]
    if stem.endswith("sz"):
        cases.append(f"{stem}y")
    return cases + [plural + ending for ending in ("om", "ami", "ach")]


def _adjective_cases(adjective: str) -> list[str]:
    stem = adjective[:-1]
    oblique = stem + ("iej" if stem.endswith(("k", "g")) else "ej")
    return [oblique, oblique, f"{stem}ą", f"{stem}ą"]


def decline_name(name: str) -> list[str]:
    if name in _PLURAL_NAMES:
        return list(_PLURAL_NAMES[name])
    words = name.split()
    if not words or not all(_WORD.fullmatch(word) for word in words):
        return []
    match words:
        case [_]:
            return _name_cases(name)
        case [first, second] if first.endswith("a") and second.endswith("a"):
            return _phrase_cases(words)
    return []


def _is_adjective(word: str) -> bool:
    return word in _NAME_ADJECTIVES or word.endswith(_FEMININE_ADJECTIVE_ENDINGS)


def _phrase_cases(words: list[str]) -> list[str]:
    """Decline a feminine name with its adjective, which may come first or last."""
    if not any(map(_is_adjective, words)):
        return []
    cases = [_adjective_cases(word) if _is_adjective(word) else _feminine_cases(word) for word in words]
    return [" ".join(case) for case in zip(*cases, strict=True)]


def _name_cases(name: str) -> list[str]:
    if name.endswith("a") and not name.endswith("oa"):
        return _feminine_cases(name)
    if name.endswith("y"):
        stem = name[:-1]
        return [stem, f"{stem}ów", f"{stem}ach", f"{stem}ami"]
    if name.endswith("ice"):
        return [name[:-1] + ending for ending in ("", "ach", "ami")]
    if name.endswith("sko"):
        return [f"{name[:-1]}{ending}" for ending in ("a", "u", "iem")]
    if name[-1] in "aeiouś" or name.endswith("um"):
        return []
    if name.endswith(("aw", "dom", "tom")):  # Wrocławia, Radomia: the stem is soft
        return [name + ending for ending in ("ia", "iu", "iem")]
    # The genitive is Berlina but Londynu, and spelling does not tell which.
    stem = re.sub("ń$", "ni", re.sub("ó(?=[wd]$)", "o", _stem(name)))
    return [f"{stem}a", f"{stem}u", *_masculine_cases(stem)]


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=("noun",),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
