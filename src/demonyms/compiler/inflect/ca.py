"""Catalan: francès, francesa, francesos, franceses."""

from demonyms.compiler.inflect.grammar import Grammar
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, adding, two_genders

# Unstressed -i is left out: its feminine takes an accent that the masculine does not show (armènia).
FEMININE: Endings = {
    **adding("", "a al"),
    **adding("a", "c ny ol rd nd er rb ng"),
    "ès": "esa",
    "és": "esa",
    "ús": "usa",
    "à": "ana",
    "í": "ina",
    "ó": "ona",
    "eu": "ea",
    "è": "ena",
    "aí": "aïna",
    **irregular("ca", "feminine"),
}
MASCULINE_PLURAL: Endings = {
    **adding("s", "c ny l d r b g i u e t o k m n p ú f kh"),
    "a": "es",
    "ca": "ques",
    "ga": "gues",
    "ès": "esos",
    "és": "esos",
    "ús": "usos",
    "sc": "scos",
    "x": "xos",
    "è": "ens",
    "aí": "aïns",
    "à": "ans",
    "í": "ins",
    "ó": "ons",
    **irregular("ca", "plural"),
}
FEMININE_PLURAL: Endings = {
    **adding("s", "al ar ur e i ú k kh p"),
    "a": "es",
    "ca": "ques",
    "ga": "gues",
    "ça": "ces",
    "ja": "ges",
    "gua": "gües",
}

GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=(),
    inflect=two_genders(FEMININE, MASCULINE_PLURAL, FEMININE_PLURAL),
)
