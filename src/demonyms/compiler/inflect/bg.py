"""Bulgarian. It has no cases, so names do not change. The forms that are only matched have the article."""

from demonyms.compiler.inflect.slavic import Paradigms, unchanging

_VOWELS = unchanging("аеиоуюяй")

GRAMMAR = Paradigms(
    masculine_plural={
        **_VOWELS, "ец": "ци", "аец": "айци", "еец": "ейци", "иец": "ийци", "ин": "и", "чин": "",
        "ия": "ии", "к": "ци", "ск": "ски", "ък": "", "": "и",
    },
    feminine_plural={"ка": "ки", "ня": "ни"},
    agreement={
        ("plural", ""): {"ки": "ки", "ен": "ни"},
        ("singular", "feminine"): {"ки": "ка", "ен": "на"},
        ("singular", "neuter"): {"ки": "ко", "ен": "но"},
    },
    adjective_cases={"ки": "кият кия ката кото ките", "ен": "ният ния ната ното ните"},
    masculine_cases={**_VOWELS, "ия": "ията", "рък": "ъркът ърка", "": "ът а"},
    feminine_cases={"ка": "ката ките", "ня": "нята ните"},
    plural_cases={"и": "ите"},
).grammar(capitalised=())  # fmt: skip
