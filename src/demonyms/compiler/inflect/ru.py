"""Russian, without stress marks.

Feminine nouns are not derived: китаец has китаянка, and many words have no feminine at all.
"""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word

_WORD = re.compile(r"[а-яё]{2,}(-[а-яё]+)*", re.IGNORECASE)
_VOWELS = "аеёиоуыэюя"
_TAKES_I = tuple("гкхжчшщ")
_IRREGULAR_PLURALS = {"турок": "турки", "болгарин": "болгары", "татарин": "татары", "грузин": "грузины"}
#: Plurals whose genitive has no ending.
_BARE_GENITIVES = {
    "турки": "турок",
    **{p: p[:-1] for p in ("болгары", "татары", "грузины", "румыны", "осетины")},
}
#: Names in a soft sign are masculine unless listed here.
_FEMININE_NAMES = ("русь", "сибирь", "казань", "бретань", "пермь", "тверь", "рязань", "астрахань", "тюмень")


def _stem(noun: str) -> str:
    """Drop the vowel that only the nominative singular has."""
    if noun in ("турок", "хохол", "Египет"):
        return noun[:-2] + noun[-1]
    if not noun.endswith("ец"):
        return noun
    base = noun[:-2]
    return base + ("йц" if base[-1:] in _VOWELS else "ьц" if base.endswith("л") else "ц")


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
    elif pos != "noun":
        return
    elif text.endswith("кая"):
        yield Word(f"{text[:-2]}ие", pos, "plural", "feminine")
    elif text.endswith("ка") and word.gender != "masculine":
        yield Word(f"{text[:-1]}и", pos, "plural", "feminine")
    elif word.gender != "feminine" and (plural := _plural(text)):
        yield Word(plural, pos, "plural", "masculine")


def _feminine_cases(word: str) -> list[str]:
    """Genitive, prepositional, accusative and instrumental singular of a word in -а or -я."""
    if word.endswith("ая"):
        return [word[:-2] + ending for ending in ("ой", "ой", "ую", "ой")]
    stem = word[:-1]
    if word.endswith("я"):
        return [f"{stem}и", stem + ("и" if stem.endswith("и") else "е"), f"{stem}ю", f"{stem}ей"]
    instrumental = "ей" if stem.endswith(tuple("жчшщц")) else "ой"
    return [stem + ("и" if stem.endswith(_TAKES_I) else "ы"), f"{stem}е", f"{stem}у", stem + instrumental]


def _masculine_cases(noun: str) -> list[str]:
    if noun.endswith(("ь", "й")):
        return [noun[:-1] + ending for ending in ("я", "ю", "ем", "е")]
    stem = _stem(noun)
    # After a hushing consonant stress decides the instrumental: Парижем, but латышом.
    instrumentals = ("ем",) if stem.endswith("ц") else ("ем", "ом") if stem[-1] in "жчшщ" else ("ом",)
    return [stem + ending for ending in ("а", "у", "е", *instrumentals)]


def _plural_cases(plural: str) -> list[str]:
    stem = plural[:-1]
    if plural in _BARE_GENITIVES:
        genitive = _BARE_GENITIVES[plural]
    elif plural.endswith("не"):
        genitive = stem
    else:
        genitive = stem + ("ев" if stem.endswith("ц") else "ей" if stem[-1] in "жчшщ" else "ов")
    return [genitive, f"{stem}ам", f"{stem}ами", f"{stem}ах"]


def _feminine_plural_cases(noun: str) -> list[str]:
    base = noun[:-2]
    genitive = f"{base[:-1]}ек" if base[-1] in "йь" else base + ("ек" if base[-1] in "жчш" else "ок")
    return [genitive, f"{base}кам", f"{base}ками", f"{base}ках"]


def decline(word: Word) -> list[str]:
    text = word.text
    if len(text) < 3 or not _WORD.fullmatch(text):
        return []
    if text.endswith("кий"):
        return [text[:-2] + ending for ending in ("ого", "ому", "им", "ом", "ой", "ую", "их", "ими")]
    if word.pos != "noun" or text.endswith(("кая", "кие")):
        return []
    if word.number == "plural":
        return _plural_cases(text) if word.gender != "feminine" and text.endswith(("ы", "и", "не")) else []
    if text.endswith("ка"):
        return _feminine_cases(text) + _feminine_plural_cases(text)
    return [] if text[-1] in _VOWELS else _masculine_cases(text)


def decline_name(name: str) -> list[str]:
    words = name.split()
    # The cases of a very short name are mostly other words: Чад, чада.
    if (len(name) < 4 and name != "Рим") or not all(_WORD.fullmatch(word) for word in words):
        return []
    if len(words) == 2 and words[0].endswith("ая") and words[1].endswith(("а", "я")):
        return [" ".join(case) for case in zip(*map(_feminine_cases, words), strict=True)]
    if len(words) != 1 or name.endswith(("уа", "оа")):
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
