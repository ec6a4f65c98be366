"""Dutch: Fin, Finnen; Fins, Finse.

The feminine noun is built on the adjective (Fin, Finse), so no rule on the noun can give it.
"""

import re
from collections.abc import Iterator

from demonyms.compiler.inflect.grammar import Grammar, Word
from demonyms.compiler.inflect.irregular import irregular, irregular_words

_IRREGULAR = irregular("nl", "plural")
# Words whose last consonant doubles, also at the end of a compound: Wit-Russen.
_DOUBLING = "|".join(irregular_words("nl", "doubling"))
# The first pattern that matches wins. A long vowel is written once in an open syllable.
_PLURALS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<=-)Ier$", "Ieren"),
        (r"([eë]r|laar)$", r"\1s"),
        (r"ees$", "ezen"),
        (r"ies$", "iezen"),
        (r"([aeo])\1([dklmnrt])$", r"\1\2en"),
        (r"(iet|iek|ijn|ard|urk|oerd|elg|mb)$", r"\1en"),
        (rf"\b(?=(?:{_DOUBLING})$)(\w+)(\w)", r"\1\2\2en"),
        (r"(?<![aeiou])i$", "i's"),
    )
]


def inflect(word: Word) -> Iterator[Word]:
    """Yield a masculine noun's plural."""
    if word.pos != "noun" or word.number == "plural" or word.gender in ("feminine", "neuter"):
        return
    if word.text in _IRREGULAR:
        yield Word(_IRREGULAR[word.text], "noun", "plural", word.gender)
        return
    for pattern, replacement in _PLURALS:
        if pattern.search(word.text):
            yield Word(pattern.sub(replacement, word.text), "noun", "plural", word.gender)
            return


def decline(word: Word) -> Iterator[str]:
    """Yield an adjective's form in -e, and the other plural of a noun in -naar."""
    text = word.text
    if word.pos == "noun":
        if text.endswith("naar"):
            yield text + "s"
    elif text.endswith("ees"):
        yield text[:-2] + "se"
    elif text.endswith("sch") or (word.pos == "adjective" and text.endswith("s")):
        yield text + "e"


GRAMMAR = Grammar(gendered_nouns=True, capitalised=("noun", "adjective"), inflect=inflect, decline=decline)
