"""French: Parisien, Parisienne, Parisiens, Parisiennes, and back from a plural."""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular
from demonyms.compiler.inflect.romance import Endings, adding, swap, two_genders

# -ot is left out: it takes -ote or -otte as local custom goes.
FEMININE: Endings = {
    **adding("e", "ais ois aïs in an ard and aud at ol al ul i ï é ud ur ar ond ant ent un"),
    **adding("ne", "ien ïen éen yen on"),
    "e": "e",
    "et": "ette",
    "el": "elle",
    "eau": "elle",
    "ier": "ière",
    "eux": "euse",
    "eur": None,
    # Basque words, such as Ezpeletar and Ainhoar, have no feminine.
    **dict.fromkeys(("tar", "dar", "iar", "ear", "oar", "uar")),
    **irregular("fr", "feminine"),
}
MASCULINE_PLURAL: Endings = {
    **adding("s", "e é i ï o a n d t l r c k g f m ou"),
    **adding("", "ais ois aïs eux"),
    "au": "aux",
    "al": "aux",
}
FEMININE_PLURAL: Endings = {"e": "es"}
# -is is left out (Sahraouis, but Marquis), and -aux too (Provençaux, but Bellevaux).
_TAKING_S = "e ien ïen éen yen in an on ard and aud ot at et ier ol"
SINGULAR: Endings = {**{f"{ending}s": ending for ending in _TAKING_S.split()}, "eaux": "eau"}
MASCULINE: Endings = {
    "ienne": "ien",
    "éenne": "éen",
    "yenne": "yen",
    "aise": "ais",
    "oise": "ois",
    "aine": "ain",
    "arde": "ard",
}

#: Both halves agree in Charentaise-Maritime or papouanes-néo-guinéennes, and the endings reach only one.
_AGREEING_HALF = re.compile(r"(ais|ien|ouan)n?e?s?-", re.IGNORECASE)

_forward = two_genders(FEMININE, MASCULINE_PLURAL, FEMININE_PLURAL)


def _singular(word: Word) -> Word | None:
    """Return the singular of a word that is, or looks, plural."""
    if word.number == "singular":
        return None
    is_invariable = word.number == "plural" and word.text.endswith(("ais", "ois"))
    text = word.text if is_invariable else swap(word.text, SINGULAR)
    if not text:
        return None
    if word.gender or text.endswith("e"):
        return Word(text, word.pos, "singular", word.gender)
    return Word(text, word.pos, "singular", "masculine")


def inflect(word: Word) -> Iterator[Word]:
    """Inflect a singular, or recover the singular of a plural or the masculine of a feminine."""
    if _AGREEING_HALF.search(word.text):
        return
    if singular := _singular(word):
        yield singular
    elif not (masculine := swap(word.text, MASCULINE)):
        yield from _forward(word)
    elif word.gender != "masculine" and word.number != "plural":
        yield from _forward(word._replace(gender="feminine"))
        yield Word(masculine, word.pos, "singular", "masculine")


GRAMMAR = Grammar(gendered_nouns=True, agreeing_adjectives=True, capitalised=("noun",), inflect=inflect)
