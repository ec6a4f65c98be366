"""Croatian. Serbian has the same paradigms."""

from demonyms.compiler.inflect.slavic import Paradigms, unchanging

_VOWELS = unchanging("aeiouy")

PARADIGMS = Paradigms(
    masculine_plural={
        **_VOWELS, "ac": "ci", "in": "i", "čin": "", "ija": "ije", "k": "ci", "sk": "", "h": "si", "": "i",
    },
    feminine_plural={"a": "e"},
    agreement={
        ("plural", "masculine"): {"i": "i"},
        ("singular", "feminine"): {"i": "a"},
        ("plural", "feminine"): {"i": "e"},
        ("singular", "neuter"): {"ki": "ko", "ni": "no"},
    },
    adjective_cases={"i": "og oga om ome omu oj u im ih ima"},
    masculine_cases={
        **_VOWELS, "ac": "ca cu cem ce aca", "in": "ina inu inom a e", "rčin": "rčina rčinu rčinom raka rke",
        "ija": "iji iju ijom ijama", "": "a u om e",
    },
    feminine_cases={"a": "i u om ama"},
    plural_cases={"i": "ima"},
    name_cases={
        **_VOWELS, "a": "e i u om", "oa": "", "ka": "ke ci ku kom", "ska": "ske skoj sku skom",
        "čka": "čke čkoj čku čkom", "ška": "ške škoj šku škom", "vo": "va vu vom", "ko": "ka ku kom",
        "no": "na nu nom", "lje": "lja lju ljem", "nje": "nja nju njem", "ci": "aca cima", "ni": "na nima",
        "ac": "ca cu cem", "bac": "pca pcu pcem", "pat": "pta ptu ptom", "par": "pra pru prom",
        "dar": "dra dru drom", "sak": "ska sku skom", "čak": "čka čku čkom", "vec": "vca vcu vcem",
        "č": "ča ču čem", "š": "ša šu šem", "j": "ja ju jem", "": "a u om",
    },
    name_adjective_cases={"a": "e oj u om"},
)  # fmt: skip

GRAMMAR = PARADIGMS.grammar(capitalised=("noun",))
