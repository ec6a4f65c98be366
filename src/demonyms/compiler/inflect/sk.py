"""Slovak. The plural of a noun without a suffix depends on the word (Česi, Indovia), so the table gives it.

An ending is short after a long syllable: český, but rakúsky.
"""

from demonyms.compiler.inflect.slavic import Paradigms, unchanging

_VOWELS = unchanging("aáeéiíoóuúyý")

GRAMMAR = Paradigms(
    masculine_plural={"an": "ania", "ian": "", "ec": "ci", "ák": "áci", "ak": "aci", "ék": "éci"},
    feminine_plural={"ka": "ky", "yňa": "yne"},
    agreement={
        ("plural", "masculine"): {"ý": "í", "y": "i"},
        ("singular", "feminine"): {"ý": "á", "y": "a"},
        ("plural", "feminine"): {"ý": "é", "y": "e"},
        ("singular", "neuter"): {"ý": "é", "y": "e"},
    },
    adjective_cases={"ý": "ého ému om ým ej ú ou ých ými", "y": "eho emu om ym ej u ou ych ymi"},
    masculine_cases={
        **_VOWELS, "ec": "ca covi com cov coch cami", "rek": "rka rkovi rkom rkov rkoch rkami",
        "": "a ovi om ov och mi", "k": "ka kovi kom kov koch kmi",
    },
    feminine_cases={"ka": "ke ku kou iek kám kách kami", "yňa": "yni yňu yňou ýň yniam yniach yňami"},
    plural_cases={},
    name_cases={
        **_VOWELS, "a": "y e u ou", "ia": "ie ii iu iou", "ea": "ey ei eu eou", "ca": "ce ci cu cou",
        "ča": "če či ču čou", "ža": "že ži žu žou", "oa": "", "o": "a u om", "no": "na ne nu nom",
        "vo": "va ve vu vom", "ice": "íc iciach icami", "ny": "n nách noch nami",
        "eň": "ne ni ňou", "šť": "šti šťou", "ž": "ža ži žu žom", "j": "ja ji ju jom", "k": "ka ku kom",
        "": "a u e om",
    },
    name_adjective_cases={"á": "ej ej ú ou", "a": "ej ej u ou"},
).grammar(capitalised=("noun",))  # fmt: skip
