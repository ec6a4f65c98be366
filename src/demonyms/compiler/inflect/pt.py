"""Portuguese: francês, francesa, franceses, francesas."""

from demonyms.compiler.inflect.grammar import Grammar
from demonyms.compiler.inflect.romance import Endings, adding, two_genders

# The spelling of -ão does not settle its forms, so those words are listed.
_AO = {
    "alemão": ("alemã", "alemães"),
    "catalão": ("catalã", "catalães"),
    "afegão": ("afegã", "afegãos"),
    "coimbrão": ("coimbrã", "coimbrãos"),
    "letão": ("letã", "letões"),
    "bretão": ("bretã", "bretões"),
    "saxão": ("saxã", "saxões"),
    "lapão": ("lapona", "lapões"),
    "valão": ("valona", "valões"),
    "beirão": ("beiroa", "beirões"),
    "borgonhão": ("borgonhona", "borgonhões"),
}
_EITHER_GENDER: Endings = {
    **adding("s", "a e i ã"),
    "al": "ais",
    "ol": "óis",
    "ar": "ares",
}
FEMININE: Endings = {
    **adding("", "a e i al ar mongol"),
    **adding("a", "ol uz"),
    **{word: feminine for word, (feminine, _) in _AO.items()},
    "o": "a",
    "ão": None,
    "ês": "esa",
    "eu": "eia",
    "judeu": "judia",
}
MASCULINE_PLURAL: Endings = {
    **_EITHER_GENDER,
    **adding("s", "o u"),
    **{word: plural for word, (_, plural) in _AO.items()},
    "ão": None,
    "ês": "eses",
    "uz": "uzes",
}

GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=two_genders(FEMININE, MASCULINE_PLURAL, _EITHER_GENDER),
)
