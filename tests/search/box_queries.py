"""Seeded queries for a search box: well-formed ones, and broken ones."""

import random

NAMES = ["Peru", "bolivia", "Cuban", "Costa Rica", "Isle of Man", "Peru's", "Franco-German", "New Zealand"]
WORDS = ["poetry", "music", "history", "the", "birds"]
_OTHERS = ["poet*", "mus?c", "histery~1", '"Peru poetry"', '"music Cuban"~2', "Peru^3", "[a TO c]"]
_DEBRIS = [
    *NAMES,
    *("AND", "OR", "NOT", "TO", "&&", "||", "and", " AND ", " OR ", " NOT ", " TO ", "title:", "x:", "*:*"),
    *(
        "{!lucene}",
        "{!func v=$q}",
        "_query_:",
        "_val_:",
        "${q}",
        "filter(",
        "/*",
        "\\u00",
        "^2",
        "^0",
        "~0.5",
    ),
    *(
        "~9",
        "^=",
        "1.5",
        "[a TO b]",
        "{* TO 5]",
        ">=",
        "ドイツ人",
        "финнов",
        "e\u0301",
        "\0",
        "\n",
        "\u3000",
        "☃",
    ),
    *"+-&|!(){}[]^~*?:/<>=,.'\\\"“”$",
    *'      ()"',
]


def well_formed(count, fields=()):
    chance = random.Random(13)
    return [_group(chance, fields, depth=2) for _ in range(count)]


def _group(chance, fields, depth):
    text = _clause(chance, fields, depth)
    for _ in range(chance.randrange(3)):
        text += chance.choice([" ", " ", " ", " AND ", " OR "]) + _clause(chance, fields, depth)
    return text


def _clause(chance, fields, depth):
    prefix = chance.choice(["", "", "", "", "", "", "+", "-", "NOT "])
    if fields and chance.random() < 0.2:
        prefix += chance.choice(fields) + ":"
    if depth and chance.random() < 0.2:
        return f"{prefix}({_group(chance, fields, depth - 1)})"
    return prefix + chance.choice(chance.choice([NAMES, NAMES, WORDS, WORDS, _OTHERS]))


def broken(count, seed=13):
    chance = random.Random(seed)
    return ["".join(chance.choices(_DEBRIS, k=chance.randrange(1, 12))) for _ in range(count)]


def titles(count):
    chance = random.Random(13)
    words = [
        *NAMES,
        *WORDS,
        *WORDS,
        "Peruvian",
        "Cuba",
        "Costa Rican",
        "Manx",
        "Costa",
        "Man Isle",
        "Zealand",
    ]
    return [" ".join(chance.sample(words, chance.randrange(1, 5))) for _ in range(count)]
