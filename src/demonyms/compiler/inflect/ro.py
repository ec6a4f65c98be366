"""Romanian: clujean, clujeancă, clujeni, clujence, and the definite forms (clujenilor)."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, adding, swap, two_genders

FEMININE_ADJECTIVE: Endings = {
    **adding("ă", "n z t d s c g l r b v h m"),
    "esc": "ească",
}
# Other nouns choose between -ă, -că and -oaică word by word (româncă, grecoaică).
FEMININE_NOUN: Endings = {
    **adding("ă", "an ez in it ot ac on ol ic"),
    "ean": "eancă",
    **irregular("ro", "feminine"),
}
MASCULINE_PLURAL: Endings = {
    **adding("i", "n z c g l r b v h m ș ț"),
    "ean": "eni",
    "ian": "ieni",
    "t": "ți",
    "d": "zi",
    "s": "și",
    "sc": "sci",
    "esc": "ești",
    **irregular("ro", "plural"),
}
FEMININE_PLURAL: Endings = {
    "ă": "e",
    "eană": "ene",
    "iană": "iene",
    "eancă": "ence",
    "iancă": "ience",
    "ească": "ești",
    **irregular("ro", "feminine-plural"),
}
_NAME_GENITIVE: Endings = {"a": "ei", "ca": "cii", "ga": "găi", "ea": "ei", "ua": None}
_SHORTEST_NAME = 4

_noun = two_genders(FEMININE_NOUN, MASCULINE_PLURAL, FEMININE_PLURAL)
_adjective = two_genders(FEMININE_ADJECTIVE, MASCULINE_PLURAL, FEMININE_PLURAL)


def inflect(word: Word) -> Iterator[Word]:
    """Inflect a word; nouns and adjectives form their feminines differently."""
    is_adjective = word.pos == "adjective" or word.text.endswith("esc")
    return _adjective(word) if is_adjective else _noun(word)


def decline(word: Word) -> Iterator[str]:
    """Yield a noun's forms with the article, in the nominative and the genitive."""
    text = word.text
    if word.pos == "adjective" or " " in text:
        return
    if word.number == "plural":
        if text.endswith("i"):
            yield from (f"{text}i", f"{text}lor")
        elif text.endswith("e"):
            yield from (f"{text}le", f"{text}lor")
    elif text.endswith("ă"):
        yield f"{text[:-1]}a"
        if plural := swap(text, FEMININE_PLURAL):
            yield f"{plural}i"
    elif swap(text, MASCULINE_PLURAL):
        yield from (f"{text}ul", f"{text}ului")


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive of a one-word place name, and its form with the article."""
    if not name.isalpha() or len(name) < _SHORTEST_NAME:
        return
    if name.endswith("a"):
        if genitive := swap(name, _NAME_GENITIVE):
            yield genitive
    elif name.endswith(("u", "o")):
        stem = name if name.endswith("u") else f"{name}u"
        yield from (f"{stem}l", f"{stem}lui")
    elif name.endswith(("ești", "ași", "ați")) or name[-1] not in "eiyăéá":
        yield from (f"{name}ul", f"{name}ului")


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
