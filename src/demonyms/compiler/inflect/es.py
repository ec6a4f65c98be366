"""Spanish: francés, francesa, franceses, francesas."""

from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, adding, swap, two_genders

_EITHER_GENDER: Endings = {**adding("s", "a e i"), **adding("es", "í ú al ar ur")}
FEMININE: Endings = {
    **adding("", "a e i í ú al"),
    **adding("a", "ol uz or"),
    "o": "a",
    "és": "esa",
    "án": "ana",
    "ín": "ina",
    "ón": "ona",
    **irregular("es", "feminine"),
}
MASCULINE_PLURAL: Endings = {
    **_EITHER_GENDER,
    **adding("es", "ol or"),
    "o": "os",
    "uz": "uces",
    "és": "eses",
    "án": "anes",
    "ín": "ines",
    "ón": "ones",
}


def decline(word: Word) -> Iterator[str]:
    """Yield the everyday plural of -í and -ú (marroquís) beside the formal one."""
    if plural := swap(word.text, adding("s", "í ú")):
        yield plural


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=two_genders(FEMININE, MASCULINE_PLURAL, _EITHER_GENDER),
    decline=decline,
)
