"""What a word's spelling shows of its language and grammar, and how each language writes it."""

import re

from demonyms.compiler.inflect import Word, grammar_of
from demonyms.storage.tables.rules import rule_mapping

_PLAINLY_FRENCH = re.compile(r"[ao]ises\b|[ié]ennes\b|[ao]is ?\(es?\)|[ié]ens?\(nes?\)")
_GRAMMAR_BY_ENDING = {
    "fr": (
        (r"([ao]is|[aoe]ïs|enn|onn|in|ann?|ard|and|aud|[aeo]tt?|èr|ol|ell|e?us)es", "plural", "feminine"),
        (r"([ao]is|enn|onn|in|ann?|ard|and|aud|[aeo]tt?|èr|ell|e?us)e", "singular", "feminine"),
        (r"[^e]s|[ae]ux|oux", "plural", "masculine"),
        (r"es", "plural", ""),
        (r"[ié]en|yen|in|an|on|ard|and|aud|[aeo]t|ier", "singular", "masculine"),
    ),
    "co": ((r"i", "plural", "masculine"), (r"u", "singular", "masculine")),
    "en": ((r"(an|ite|er)s", "plural", ""), (r"an|ite|er", "singular", "")),
}


def _convention(column: str, lang: str) -> str:
    """Return a language's cell in `vocab/rules/demonym-endings.tsv`, or nothing if it has no row."""
    return rule_mapping("demonym-endings", "lang", column).get(lang.partition("-")[0], "")


def _ends_in(pattern: str, text: str) -> bool:
    return re.search(f"(?:{pattern})$", text) is not None


def has_usual_ending(text: str, lang: str) -> bool | None:
    """Whether a word ends as that language's demonyms do; None if we do not know how they end."""
    endings = _convention("usual", lang)
    return _ends_in(endings, text) if endings else None


def scripts_of(lang: str) -> set[str]:
    """Return the scripts that a language is written in, as Unicode's letter names begin; none if unknown."""
    return set(_convention("script", lang).upper().replace("|", " ").split())


def language_of(text: str, tagged: str, local: str, *, beside: str = "") -> str:
    """Return the language of a word, which an infobox often gives in the place's own."""
    if tagged == "en" and not local and _PLAINLY_FRENCH.search(beside or text):
        local = "fr"
    if local == "co":
        return "co" if re.search(r"[^aeo\W][iu]$", text) else language_of(text, tagged, "fr")
    telltale = _convention("local", local)
    if telltale and _ends_in(telltale, text):
        return local
    return tagged


def with_grammar(word: Word, lang: str) -> Word:
    """Fill in what the ending settles and the source does not gainsay."""
    if word.pos not in ("", "noun"):
        return word
    for ending, number, gender in _GRAMMAR_BY_ENDING.get(lang.partition("-")[0], ()):
        if _ends_in(ending, word.text):
            if word.gender in ("", gender) or not gender:
                word = Word(word.text, "noun", word.number or number, word.gender or gender)
            break
    if not word.pos and word.text[0].isupper() and grammar_of(lang).capitalised == ("noun",):
        return word._replace(pos="noun")
    return word


def cased(word: Word, lang: str) -> str:
    """Undo the capital that begins a cell, or the small letter of a careless one."""
    capitalised = grammar_of(lang).capitalised
    text = word.text
    if capitalised is None:
        return text
    if not capitalised:
        return text.lower() if text.istitle() and text.isalpha() else text
    takes_capital = word.pos in capitalised or {"noun", "adjective"} <= set(capitalised)
    if takes_capital and text.islower():
        return text[0].upper() + text[1:]
    return text
