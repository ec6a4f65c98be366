"""Slovene. The dual is matched, like the cases. The table gives a plural in -ji (Švicarji)."""

from demonyms.compiler.inflect.slavic import Paradigms, unchanging

_VOWELS = unchanging("aeiouy")

GRAMMAR = Paradigms(
    masculine_plural={**_VOWELS, "ec": "ci", "rek": "rki", "": "i"},
    feminine_plural={"a": "e"},
    agreement={
        ("plural", "masculine"): {"i": "i"},
        ("singular", "feminine"): {"i": "a"},
        ("plural", "feminine"): {"i": "e"},
        ("singular", "neuter"): {"ki": "ko", "ni": "no"},
    },
    adjective_cases={"i": "ega emu em im ih imi ima"},
    # A plural shows the stem of every case: Nemci, Švicarji, Turki.
    masculine_cases={},
    feminine_cases={"a": "i o - am ah ami"},
    plural_cases={
        "i": "a u om ov e ih oma",
        "ci": "ca cu cem cev ce cih cema", "ji": "ja ju jem jev je jih jema",
        "ši": "ša šu šem šev še ših šema", "ži": "ža žu žem žev že žih žema",
    },
    name_cases={
        **_VOWELS, "a": "e i o o", "oa": "", "ska": "ske ski sko sko skem", "ška": "ške ški ško ško škem",
        "vo": "va vu vom", "ko": "ka ku kom", "no": "na nu nom", "je": "ja ju jem", "ne": "n nah nami",
        "ice": "ic icah icami", "tke": "tk tkah tkami", "pe": "p pah pami", "ni": "nov nih",
        "ec": "ca cu cem", "per": "pra pru prom", "selj": "slja slju sljem", "j": "ja ju jem",
        "": "a u om",
    },
    name_adjective_cases={"a": "e i o o"},
).grammar(capitalised=("noun",))  # fmt: skip
