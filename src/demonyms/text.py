"""Spelling-insensitive keys, language tags and URIs."""

import re
import unicodedata
from urllib.parse import unquote

from demonyms.errors import InputError

# Letters that Unicode does not decompose, and that searchers type without their mark.
_PLAIN = {
    "ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th",
    # Persian is often typed with the Arabic yeh and kaf.
    "ی": "ي", "ک": "ك", "ە": "ه",
    "ى": "ي", "ـ": "", "ʻ": "", "ʼ": "", "ʹ": "", "ʺ": "", "ʽ": "", "ʾ": "", "ʿ": "",
}  # fmt: skip
# Accents of Latin, Greek and Cyrillic, and the vowel points of Hebrew and Arabic. Other marks, such as
# those of kana and Devanagari, make a different letter.
_ACCENTS = re.compile("[\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u064b-\u065f\u0670\ufe00-\ufe2f]")
_ABSOLUTE_URI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:(?:[^\x00-\x20\x7f<>"{}|^`\\%]|%[0-9A-Fa-f]{2})+')
_LANGUAGE_TAG = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,8})*", re.IGNORECASE | re.ASCII)


class _Folding(dict[int, str]):
    """A `str.translate` table that works out each character on first sight."""

    def __missing__(self, code: int) -> str:
        bare = _ACCENTS.sub(
            "", unicodedata.normalize("NFKD", unicodedata.normalize("NFKD", chr(code)).casefold())
        )
        self[code] = folded = "".join(map(self._letter, bare))
        return folded

    @staticmethod
    def _letter(char: str) -> str:
        category = unicodedata.category(char)
        if category == "Cf":
            return ""
        return _PLAIN.get(char, char) if category[0] in "LNM" else " "


_FOLDING = _Folding()


def fold(text: str) -> str:
    """Drop case and accents, and write each run of punctuation or space as one space."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_FOLDING)).split())


def search_key(text: str) -> str:
    """Return the key under which a text is indexed: Top-ender, top ender and Topender share one."""
    return fold(text).replace(" ", "")


def language_tag(text: str) -> str:
    """Return a BCP 47 tag in its usual case."""
    tag = text.strip().replace("_", "-")
    if not _LANGUAGE_TAG.fullmatch(tag):
        raise InputError(f"{text!r} is not a language tag such as en, pt-BR or zh-Hant")
    language, *subtags = tag.lower().split("-")
    cased = [s.title() if len(s) == 4 else s.upper() if len(s) == 2 else s for s in subtags]
    return "-".join(["nb" if language == "no" else language, *cased])


def base_language(tag: str) -> str:
    """Return the language of a BCP 47 tag, without its script or region."""
    return tag.partition("-")[0]


def is_absolute_uri(text: str) -> bool:
    """Whether a text can stand between angle brackets in RDF."""
    return _ABSOLUTE_URI.fullmatch(text) is not None


def bare_uri(uri: str) -> str:
    """Drop what varies between citations of one resource: http or https, escapes, a final slash."""
    return unquote(re.sub(r"^https?://", "//", uri)).rstrip("/")


def checked_base_uri(uri: str) -> str:
    """Return a base URI with its final slash."""
    if not is_absolute_uri(uri) or not re.fullmatch(
        r"https?://(\[[0-9a-f:]+\]|[^][/:#?]+)(:\d+)?(/[^][#?]*)?", uri
    ):
        raise InputError(f"the base URI {uri!r} must look like https://example.org/demonyms/")
    return uri.removesuffix("/") + "/"
