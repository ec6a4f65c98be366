"""Portuguese: francês, francesa, franceses, francesas."""

from demonyms.compiler.inflect.grammar import Grammar
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, adding, two_genders

_EITHER_GENDER: Endings = {
    **adding("s", "a e i ã"),
    "al": "ais",
    "ol": "óis",
    "ar": "ares",
}
# The spelling of -ão does not settle its forms, so those words are listed as irregular.
FEMININE: Endings = {
    **adding("", "a e i al ar"),
    **adding("a", "ol uz"),
    "o": "a",
    "ão": None,
    "ês": "esa",
    "eu": "eia",
    **irregular("pt", "feminine"),
}
MASCULINE_PLURAL: Endings = {
    **_EITHER_GENDER,
    **adding("s", "o u"),
    "ão": None,
    "ês": "eses",
    "uz": "uzes",
    **irregular("pt", "plural"),
}

GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=two_genders(FEMININE, MASCULINE_PLURAL, _EITHER_GENDER),
)
