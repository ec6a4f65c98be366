"""How lists say what language a word is in."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from demonyms.compiler.clean.endings import DETACHED
from demonyms.compiler.clean.notes import remarks
from demonyms.compiler.inflect import Grammar, grammar_of
from demonyms.text import base_language, fold

_MARK = re.compile(r"(?<!\S)[(\[]([^\W\d_][^()\[\]]{1,30})[)\]]")
_ITEM = re.compile(r"(?:[^,;/()\[\]]|\([^()]*\)|\[[^\[\]]*\])+")
#: After a word, this is the United Kingdom rather than Ukrainian.
_NO_LANGUAGE = "UK"


class Marked(NamedTuple):
    text: str
    lang: str
    doubt: str = ""


@cache
def languages_by_name(lang: str = "en") -> dict[str, str]:
    """Return tags by folded name, in English and in `lang`, and by the three-letter codes of libraries."""
    from babel import Locale, localedata
    from babel.core import get_global

    tags = {code: str(tag) for code, tag in get_global("language_aliases").items() if len(code) == len("fin")}
    for locale in filter(localedata.exists, (lang, "en")):
        tags |= {fold(name): tag for tag, name in Locale(locale).languages.items()}
    return tags


def marked_language(mark: str, lang: str = "en") -> str:
    """Return the language that a code or a name means. Only one with a grammar counts, or any word would."""
    key = fold(mark)
    tag = key if len(key) == len("fi") else languages_by_name(base_language(lang)).get(key, "")
    return tag if tag.isalpha() and grammar_of(tag) != Grammar() else ""


def by_language(cell: str, lang: str) -> Iterator[Marked]:
    """Part a cell such as "Terlanesi (IT); Terlaner (DE)". A mark also holds for bare words before it."""
    if not any(_language_in(found[1], lang) for found in _MARK.finditer(cell)):
        yield Marked(cell, lang)
        return
    for group in cell.split(";"):
        waiting: list[str] = []
        for item in filter(None, map(str.strip, _ITEM.findall(group))):
            mark = next((found for found in _MARK.finditer(item) if _language_in(found[1], lang)), None)
            if mark is None:
                waiting.append(item)
                continue
            word, tag = item.replace(mark[0], "").strip(), _language_in(mark[1], lang)
            if tag == base_language(lang):
                yield Marked(", ".join([*waiting, word]), lang)
            elif waiting and ";" not in cell and len(_MARK.findall(cell)) == 1:
                yield Marked(", ".join(waiting), lang)
                yield Marked(word, tag)
            else:
                # Alone in its cell, (DE) may be Delaware.
                is_unclear = mark[1].isupper() and item == cell
                doubt = f"{mark[0]} may be a language or a place" if is_unclear else ""
                yield Marked(", ".join([*waiting, word]), tag, doubt)
            waiting = []
        if waiting:
            yield Marked(", ".join(waiting), lang)


def _language_in(note: str, lang: str) -> str:
    """(pl) is the plural, and (es) an ending. A name may follow a preposition: (in tedesco)."""
    if note == _NO_LANGUAGE or (not note.isupper() and (DETACHED.fullmatch(note) or remarks(note))):
        return ""
    return marked_language(re.sub(r"^\w\w (?=\w{4})", "", note), lang)
