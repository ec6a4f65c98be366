"""Greek: Φινλανδός, Φινλανδή, Φινλανδοί, Φινλανδές, and the oblique cases (Φινλανδών)."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, swap, two_genders

# A noun in -ος or -ός takes -ίδα or -ή word by word (Γερμανίδα, Ολλανδή), but some suffixes settle it.
FEMININE_NOUN: Endings = {
    "ανός": "ανή",
    "ινός": "ινή",
    "ϊνός": "ϊνή",
    "ηνός": "ηνή",
    "ανδός": "ανδή",
    "έζος": "έζα",
    "άνος": "άνα",
    "ίνος": "ίνα",
    "ιος": "ια",
    "αίος": "αία",
    "ίτης": "ίτισσα",
    "ώτης": "ώτισσα",
    "άτης": "άτισσα",
    **irregular("el", "feminine"),
}
FEMININE_ADJECTIVE: Endings = {"ός": "ή", "ικος": "ικη", "ιος": "ια", "αίος": "αία"}
MASCULINE_PLURAL: Endings = {"ος": "οι", "ός": "οί", "της": "τες", "ας": "ες"}
FEMININE_PLURAL: Endings = {"α": "ες", "η": "ες", "ή": "ές", "ά": "ές"}
NEUTER: Endings = {"ός": "ό", "ος": "ο"}
NEUTER_PLURAL: Endings = {"ό": "ά", "ο": "α"}

_OBLIQUE = {
    "ός": ("ού", "ό", "ών", "ούς"),
    "ος": ("ου", "ο", "ων", "ους"),
    "ης": ("η",),
    "ας": ("α",),
    "ή": ("ής",),
    "η": ("ης",),
    "ά": ("άς",),
    "α": ("ας",),
}
_SHORTEST_NAME = 4
_PLAIN = str.maketrans("άέήίόύώΆΈΉΊΌΎΏ", "αεηιουωΑΕΗΙΟΥΩ")
_STRESSED = str.maketrans("αεηιουω", "άέήίόύώ")
_LAST_VOWEL = re.compile("[αεηιουωάέήίόύώ](?=[^αεηιουωάέήίόύώ]*$)")

_noun = two_genders(FEMININE_NOUN, MASCULINE_PLURAL, FEMININE_PLURAL)
_adjective = two_genders(FEMININE_ADJECTIVE, MASCULINE_PLURAL, FEMININE_PLURAL)


def _stress_last(stem: str) -> str:
    """Move the accent to the stem's last vowel, as a long ending demands (Βέλγι-ο, Βελγί-ου)."""
    return _LAST_VOWEL.sub(lambda vowel: vowel[0].translate(_STRESSED), stem.translate(_PLAIN))


def inflect(word: Word) -> Iterator[Word]:
    """Inflect a noun in two genders, or an adjective in three."""
    if word.pos != "adjective":
        yield from _noun(word)
    elif word.gender == "neuter":
        if word.number != "plural" and (plural := swap(word.text, NEUTER_PLURAL)):
            yield Word(plural, word.pos, "plural", "neuter")
    else:
        yield from _adjective(word)
        if word.number != "plural" and (neuter := swap(word.text, NEUTER)):
            yield Word(neuter, word.pos, "singular", "neuter")


def _cases_with_moved_stress(text: str, stem: str) -> list[str]:
    if text.endswith("της"):
        return [f"{stem.translate(_PLAIN)}ών"]
    if text.endswith(("ας", "ίδα")):
        return [f"{_stress_last(stem)}ων"]
    if text.endswith("ιος"):
        return [_stress_last(stem) + case for case in ("ου", "ων", "ους")]
    return []


def decline(word: Word) -> Iterator[str]:
    """Yield the genitives and accusatives of a singular, in both numbers."""
    text = word.text
    if word.number == "plural" or " " in text:
        return
    for ending, cases in _OBLIQUE.items():
        if text.endswith(ending):
            stem = text.removesuffix(ending)
            yield from (stem + case for case in cases)
            yield from _cases_with_moved_stress(text, stem)
            return


def decline_name(name: str) -> Iterator[str]:
    """Yield the genitive of a one-word place name, and the accusative where it differs."""
    if not name.isalpha() or len(name) < _SHORTEST_NAME:
        return
    if name.endswith(("α", "η", "ή")):
        yield f"{name}ς"
    elif name.endswith("ος"):
        yield from (f"{_stress_last(name[:-2])}ου", name[:-1])
    elif name.endswith("ο"):
        yield f"{_stress_last(name[:-1])}ου"
    elif name.endswith("ός"):
        yield from (f"{name[:-2]}ού", name[:-1])
    elif name.endswith("ικό"):
        yield f"{name[:-1]}ού"
    elif name.endswith("άς"):
        yield name[:-1]


GRAMMAR = Grammar(
    gendered_nouns=True,
    agreeing_adjectives=True,
    capitalised=("noun",),
    inflect=inflect,
    decline=decline,
    decline_name=decline_name,
)
