"""Chinese in pinyin and in Wade-Giles, from the harvested table `readings`."""

from demonyms.compiler.respell.transliteration import Transliterator
from demonyms.storage.folder import Layers

_VOWELS = ("a", "e", "o")


class ChineseReader:
    def __init__(self, layers: Layers) -> None:
        tables = layers.harvested("readings", ("text", "pinyin"))
        self._readings = {row["text"]: row["pinyin"].split() for _, rows in tables for row in rows}
        self._wade_giles = Transliterator(["wade-giles"])

    def pinyin(self, text: str) -> str:
        """Return a name as one word, without tones: Zhongguo, Xi'an. An unknown character gives nothing."""
        first, *others = self._syllables(text) or [""]
        marked = [f"'{syllable}" if syllable.startswith(_VOWELS) else syllable for syllable in others]
        return first.capitalize() + "".join(marked)

    def wade_giles(self, text: str) -> str:
        return self._wade_giles.rewrite("-".join(self._syllables(text)).capitalize())

    def _syllables(self, text: str) -> list[str]:
        """Some characters have another sound in a name, so the longest known stretch is read first."""
        syllables = []
        while text:
            length = next((n for n in range(len(text), 0, -1) if text[:n] in self._readings), 0)
            if not length:
                return []
            syllables += self._readings[text[:length]]
            text = text[length:]
        return syllables
