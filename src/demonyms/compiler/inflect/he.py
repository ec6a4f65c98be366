"""Hebrew, in full spelling without points. The article and the prepositions are written onto the word."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular_words

_ARTICLE = "ה"
#: The first words of names that begin with the article, and not merely with its letter as הודו does.
_DEFINITE = irregular_words("he", "definite")
#: "In", "to", "from" and "and". Rarer prefixes, and runs of them, are split off when a text is read.
_NAME_PREFIXES = "בלמו"
#: "In" and "to" take the place of the article.
_ABSORBING = "בל"


def inflect(word: Word) -> Iterator[Word]:
    """Only the last word of a compound changes. A feminine noun in ־ייה is written out in the table."""
    text, pos = word.text, word.pos
    if word.number == "plural" or pos not in ("noun", "adjective"):
        return
    if word.gender == "feminine":
        if text.endswith(("ית", "ייה")):
            yield Word(f"{text.removesuffix('ת').removesuffix('יה')}ות", pos, "plural", "feminine")
    elif text.endswith("י"):
        # The people are צרפתים, and their things צרפתיים.
        yield Word(text + ("ם" if pos == "noun" else "ים"), pos, "plural", "masculine")
        yield Word(f"{text}ת", pos, "singular", "feminine")


def _prefixed(prefix: str, text: str) -> str:
    """A consonantal vav is doubled once it is no longer the first letter: וינה, בווינה."""
    if text.startswith("ו") and not text.startswith("וו") and prefix != "ו":
        return f"{prefix}ו{text}"
    return prefix + text


def _is_hebrew(text: str) -> bool:
    return "א" <= text[:1] <= "ת"


def decline(word: Word) -> list[str]:
    """Every form takes the article, and the word for a people "to" and "and" as well."""
    if not _is_hebrew(word.text):
        return []
    is_people = (word.pos, word.number, word.gender) == ("noun", "plural", "masculine")
    prefixes = (_ARTICLE, "ל", "ו") if is_people else (_ARTICLE,)
    return [_prefixed(prefix, word.text) for prefix in prefixes]


def decline_name(name: str) -> list[str]:
    if not _is_hebrew(name):
        return []
    bare = name.removeprefix(_ARTICLE) if name.partition(" ")[0] in _DEFINITE else name
    return [_prefixed(prefix, bare if prefix in _ABSORBING else name) for prefix in _NAME_PREFIXES]


GRAMMAR = Grammar(
    gendered_nouns=True, agreeing_adjectives=True, inflect=inflect, decline=decline, decline_name=decline_name
)
