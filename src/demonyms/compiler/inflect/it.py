"""Italian: tedesco, tedesca, tedeschi, tedesche."""

from demonyms.compiler.inflect.grammar import Grammar
from demonyms.compiler.inflect.romance import Endings, adding, two_genders

FEMININE: Endings = {"o": "a", **adding("", "e ita ota ista belga")}
MASCULINE_PLURAL: Endings = {
    "o": "i",
    "e": "i",
    "io": "i",
    "co": "chi",
    "go": "ghi",
    "ico": "ici",
    "iaco": "iaci",
    "greco": "greci",
    "tagico": "tagichi",
    "ita": "iti",
    "ota": "oti",
    "ista": "isti",
    "belga": "belgi",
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
