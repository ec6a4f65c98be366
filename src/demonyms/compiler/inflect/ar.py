"""Arabic, without vowel marks. One word, the nisba in ـي, is both noun and adjective."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_words

_WORD = re.compile("[ء-ي]{3,}")
_ARTICLE = "ال"
#: Words that begin with the letters of the article once a writer leaves out the hamza.
_NO_ARTICLE = irregular_words("ar", "no-article")
#: Broken and collective plurals, which take the place of the sound plural.
_PLURALS = irregular("ar", "plural")


def _has_article(text: str) -> bool:
    return text.startswith(_ARTICLE) and not text.startswith(_NO_ARTICLE)


def inflect(word: Word) -> Iterator[Word]:
    text, pos = word.text, word.pos
    if word.number == "plural" or pos not in ("noun", "adjective"):
        return
    if not _WORD.fullmatch(text) or _has_article(text):
        return
    if text.endswith("ي") and word.gender != "feminine":
        yield Word(_PLURALS.get(text, f"{text}ون"), pos, "plural", "masculine")
        yield Word(f"{text}ة", pos, "singular", "feminine")
    elif text.endswith("ية"):
        yield Word(f"{text[:-1]}ات", pos, "plural", "feminine")


def _with_particles(definite: str) -> list[str]:
    """Prefix "and", "in" and "for" to a word with the article, whose alif is lost after "for"."""
    return [f"و{definite}", f"ب{definite}", f"ل{definite[1:]}"]


def _definite_forms(words: list[str]) -> list[str]:
    definite = " ".join(_ARTICLE + word for word in words)
    return [definite, *_with_particles(definite)]


def decline(word: Word) -> list[str]:
    """The oblique plural, and every form with the article, which each word of a compound takes."""
    words = word.text.split()
    if not words or not all(_WORD.fullmatch(each) and not _has_article(each) for each in words):
        return []
    oblique = [re.sub("يون$", "يين", each) for each in words]
    if oblique == words:
        return _definite_forms(words)
    return [" ".join(oblique), *_definite_forms(words), *_definite_forms(oblique)]


def decline_name(name: str) -> list[str]:
    if not _WORD.fullmatch(name.partition(" ")[0]):
        return []
    return _with_particles(name) if _has_article(name) else [f"{particle}{name}" for particle in "وبل"]


GRAMMAR = Grammar(
    gendered_nouns=True, agreeing_adjectives=True, inflect=inflect, decline=decline, decline_name=decline_name
)
