"""Rewriting a text letter by letter, as the rule table `transliterations` says."""

import re
import unicodedata
from collections.abc import Sequence

from demonyms.storage.tables.rules import rule_mapping

_WORD = re.compile(r"[^\s・=＝‐-]+")
_LATIN = re.compile("[\x20-\u036f\u1e00-\u1eff\u2010-\u2019・]+")
#: In the table, these stand for the start and the end of a word.
_START, _END = "^", "$"


class Transliterator:
    """The longest letters that a rule has are rewritten first. A later scheme overrides an earlier one."""

    def __init__(self, schemes: Sequence[str]) -> None:
        rules = {_START: "", _END: ""}
        for scheme in schemes:
            for letters, latin in rule_mapping("transliterations", "letters", "latin", scheme=scheme).items():
                # Decomposed, a Greek letter is apart from its accent, and a Korean syllable is letters.
                rules[unicodedata.normalize("NFD", letters)] = latin
        self._groups = {letters: latin for letters, latin in rules.items() if len(letters) > 1}
        self._singles = {ord(letter): latin for letter, latin in rules.items() if len(letter) == 1}
        longest_first = sorted(self._groups, key=len, reverse=True)
        self._group = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def rewrite(self, text: str) -> str:
        """Return the text in Latin letters, or nothing if it has a letter that no rule covers."""
        result = _WORD.sub(self._word, text)
        if not _LATIN.fullmatch(result):
            return ""
        return unicodedata.normalize("NFC", result.replace("・", " "))

    def _word(self, found: re.Match[str]) -> str:
        word = found.group()
        letters = _START + unicodedata.normalize("NFD", word.lower()) + _END
        latin = self._group.sub(lambda group: self._groups[group.group()], letters).translate(self._singles)
        if letters == _START + latin + _END:
            return word
        # In a script without capitals, every word here is a proper name.
        return latin if word[0].islower() else latin[:1].upper() + latin[1:]
