"""Italian: tedesco, tedesca, tedeschi, tedesche."""

from demonyms.compiler.inflect.grammar import Grammar
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, adding, two_genders

FEMININE: Endings = {"o": "a", **adding("", "e ita ota ista"), **irregular("it", "feminine")}
MASCULINE_PLURAL: Endings = {
    "o": "i",
    "e": "i",
    "io": "i",
    "co": "chi",
    "go": "ghi",
    "ico": "ici",
    "iaco": "iaci",
    "ita": "iti",
    "ota": "oti",
    "ista": "isti",
    **irregular("it", "plural"),
}
FEMININE_PLURAL: Endings = {
    "a": "e",
    "e": "i",
    "ca": "che",
    "ga": "ghe",
    "cia": "ce",
    "icia": "icie",
    "acia": "acie",
    "gia": None,
    "ngia": "nge",
}

GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=two_genders(FEMININE, MASCULINE_PLURAL, FEMININE_PLURAL),
)
