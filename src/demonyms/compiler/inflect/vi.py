"""Vietnamese. A person is *người* and the place's name, and nothing inflects."""

import re
import unicodedata

from demonyms.compiler.inflect.grammar import Grammar

_TONES = "\u0300\u0301\u0303\u0309\u0323"
#: In a syllable that ends in oa, oe or uy, the tone mark may stand on either vowel.
_TONE_ON_FIRST = re.compile(f"(o(?=.[ae])|u(?=.y))([{_TONES}])([aey])(?![\\w\u0300-\u036f])")
#: Schoolbooks write i for a y that is alone after a consonant.
_LONE_Y = re.compile(f"(?<=\\b[HKLMT])y(?=[{_TONES}])")


def other_spellings(text: str) -> list[str]:
    """Thụy Sĩ is also written Thuỵ Sĩ, and Mỹ is also Mĩ."""
    letters = unicodedata.normalize("NFD", text)
    spellings = (_TONE_ON_FIRST.sub(r"\1\3\2", letters), _LONE_Y.sub("i", letters))
    return [unicodedata.normalize("NFC", each) for each in spellings if each != letters]


GRAMMAR = Grammar(
    has_number=False, decline=lambda word: other_spellings(word.text), decline_name=other_spellings
)
