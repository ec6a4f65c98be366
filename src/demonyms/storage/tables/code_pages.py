"""Telling legacy code pages apart.

General detectors need paragraphs, and a list of demonyms may have three accented letters. So each reading
is scored by how much its words look like those in our own tables, which cover the same ground.
"""

import re
from contextlib import suppress
from functools import cache
from operator import itemgetter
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
#: The punctuation that may stand between two letters.
_JOINING = "’–—\xa0·"
_SAMPLE_CHARACTERS = 2_000_000
_SAMPLE_WORDS = 2000
_QUOTED_LENGTH = 30
_KNOWN_WORD_SCORE = 1.25
_PUNCTUATION_SCORE = 0.6
#: What it scores to know a letter alone, with the one before, with the one after, and with both.
_RUNS = ((0, 1, 0.3), (-1, 1, 0.2), (0, 2, 0.2), (-1, 2, 0.3))
#: Western Windows is so much the likeliest that another must beat it by this much.
_HEAD_START = 0.1
_LEAST_SCORE, _LEAST_LEAD = 0.3, 0.02


def code_page_of(content: bytes, path: Path) -> str:
    readings: dict[str, str] = {}
    for name in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            readings.setdefault(content.decode(name), name)
    scored = []
    for text, name in readings.items():
        head_start = _HEAD_START if name == _USUAL else 0
        scored.append((_score(text) + head_start, name, text))
    scored.sort(key=itemgetter(0), reverse=True)
    (best, name, text), (second, other, other_text), *_ = scored
    if best >= _LEAST_SCORE and (name == _USUAL or best - second >= _LEAST_LEAD):
        return name
    pairs = zip(_WORD.findall(text), _WORD.findall(other_text), strict=False)
    one, another = next(((a, b) for a, b in pairs if a != b), ("", ""))
    raise InputError(
        f"{path} is not UTF-8, and its encoding is unclear: {one[:_QUOTED_LENGTH]!r} in {name} is "
        f"{another[:_QUOTED_LENGTH]!r} in {other}; save it as UTF-8, or give import the --encoding"
    )


def _score(text: str) -> float:
    words = list(dict.fromkeys(_WORD.findall(text[:_SAMPLE_CHARACTERS])))[:_SAMPLE_WORDS]
    return sum(map(_word_score, words)) / len(words) if words else 0


def _word_score(word: str) -> float:
    if _has_stray_capital(word):
        return 0
    words, _ = _known()
    if _lower(word) in words:
        return _KNOWN_WORD_SCORE
    padded = f" {_lower(word)} "
    scores = [_character_score(padded, at) for at, char in enumerate(padded) if not char.isascii()]
    return sum(scores) / len(scores) if scores else 0


def _lower(text: str) -> str:
    """Python lowers the Turkish İ to an i and a loose dot, which would cut the word in two."""
    return text.replace("İ", "ı").lower()


def _has_stray_capital(word: str) -> bool:
    """A wrong code page puts capitals inside words."""
    if word[0].islower() and not word.islower() and word.isalpha():
        return True
    has_inner_capital = any(char.isupper() and not char.isascii() for char in word[1:])
    return has_inner_capital and re.search(r"[a-z][^\x00-\x7f]", word) is not None


def _character_score(padded: str, at: int) -> float:
    before, char, after = padded[at - 1], padded[at], padded[at + 1]
    is_inside_word = before.isalpha() and after.isalpha()
    if char in _JOINING or (char in _PUNCTUATION and not is_inside_word):
        return _PUNCTUATION_SCORE
    _, runs = _known()
    return sum(weight for start, end, weight in _RUNS if padded[at + start : at + end] in runs)


@cache
def _known() -> tuple[frozenset[str], frozenset[str]]:
    """Return the non-ASCII words of the bundled tables, and their runs of up to three letters."""
    vocab = bundled("vocab")
    paths = [*vocab.glob("editorial/words/*.tsv"), *vocab.glob("sources/places/*.tsv")]
    text = _lower(" ".join(path.read_text(encoding="utf-8", errors="ignore") for path in paths))
    words = frozenset(word for word in set(re.findall(r"[^\W\d_]+", text)) if not word.isascii())
    runs: set[str] = set()
    for word in words:
        padded = f" {word} "
        for at in range(len(word) + 1):
            runs.update(padded[at : at + size] for size in (1, 2, 3))
    return words, frozenset(runs)
