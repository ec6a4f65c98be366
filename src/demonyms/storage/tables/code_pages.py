"""Telling legacy code pages apart.

General detectors need paragraphs, and a list of demonyms may have three accented letters. So each reading
is scored by how much its words look like those in our own tables, which cover the same ground.
"""

import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from demonyms.errors import InputError
from demonyms.storage.files import bundled

_USUAL = "cp1252"
_CODE_PAGES = (
    *(_USUAL, "mac-roman", "cp850", "cp1250", "iso8859-2", "iso8859-15", "cp1254", "cp1257", "cp1251"),
    *("koi8-r", "cp866", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp950", "cp949", "euc-jp"),
)
_WORD = re.compile(r"[A-Za-z]*(?:[^\x00-\x7f][A-Za-z]*)+")
_PUNCTUATION = "‘’“”„«»–—…\xa0°·€"
_SAMPLE_WORDS = 2000
#: Western Windows is so much the likeliest that another must beat it by this much.
_HEAD_START = 0.1
_LEAST_SCORE, _LEAST_LEAD = 0.3, 0.02


def decode_unmarked(content: bytes, path: Path) -> str:
    readings: dict[str, str] = {}
    for name in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            readings.setdefault(content.decode(name), name)
    scored = [(_score(text) + _HEAD_START * (name == _USUAL), name, text) for text, name in readings.items()]
    (best, name, text), (second, other, other_text), *_ = sorted(scored, key=lambda each: -each[0])
    if best >= _LEAST_SCORE and (name == _USUAL or best - second >= _LEAST_LEAD):
        return text
    pairs = zip(_WORD.findall(text), _WORD.findall(other_text), strict=False)
    one, another = next(((a, b) for a, b in pairs if a != b), ("", ""))
    raise InputError(
        f"{path} is not UTF-8, and its encoding is unclear: {one[:30]!r} in {name} is {another[:30]!r} in "
        f"{other}; save it as UTF-8, or give import the --encoding"
    )


def _score(text: str) -> float:
    words = list(dict.fromkeys(_WORD.findall(text[:2_000_000])))[:_SAMPLE_WORDS]
    return sum(map(_word_score, words)) / len(words) if words else 0


def _word_score(word: str) -> float:
    if re.search(r"[a-z][^\x00-\x7f]", word) and any(c.isupper() and not c.isascii() for c in word[1:]):
        return 0
    if word[0].islower() and not word.islower() and word.isalpha():
        return 0
    words, runs = _known()
    lowered = f" {word.lower()} "
    if lowered[1:-1] in words:
        return 1.25
    scores = [
        0.6
        if char in _PUNCTUATION and not (char not in "’–—\xa0·" and lowered[at - 1 : at + 2 : 2].isalpha())
        else sum(weight for start, end, weight in _RUNS if lowered[at + start : at + end] in runs)
        for at, char in enumerate(lowered)
        if not char.isascii()
    ]
    return sum(scores) / len(scores) if scores else 0


#: A letter alone, with the one before, with the one after, and with both.
_RUNS = ((0, 1, 0.3), (-1, 1, 0.2), (0, 2, 0.2), (-1, 2, 0.3))


@cache
def _known() -> tuple[frozenset[str], frozenset[str]]:
    """Return the non-ASCII words of the bundled tables, and their runs of up to three letters."""
    vocab = bundled("vocab")
    paths = [*vocab.glob("editorial/words/*.tsv"), *vocab.glob("sources/places/*.tsv")]
    text = " ".join(path.read_text(encoding="utf-8", errors="ignore") for path in paths).lower()
    words = frozenset(word for word in set(re.findall(r"[^\W\d_]+", text)) if not word.isascii())
    runs = {
        f" {word} "[at : at + size] for word in words for size in (1, 2, 3) for at in range(len(word) + 1)
    }
    return words, frozenset(runs)
