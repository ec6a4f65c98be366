"""What a list's heading means: Gentilé, nome_comune, demonyms.fra.f, Name for Citizen."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from demonyms.sources.lists.languages import marked_language
from demonyms.storage.tables.rules import rule_rows
from demonyms.text import fold

#: Each column that holds words, with the grammar that it implies.
WORDS = {
    "form": ("", "", ""),
    "noun": ("noun", "singular", ""),
    "plural": ("noun", "plural", ""),
    "feminine": ("noun", "singular", "feminine"),
    "feminine_plural": ("noun", "plural", "feminine"),
    "adjective": ("adjective", "", ""),
    "feminine_adjective": ("adjective", "singular", "feminine"),
    "variants": ("", "", ""),
}
AREAS = ("department", "province", "region")
#: From the narrowest. The first that a row has names the place, and the others say where that lies.
LEVELS = ("place", "city", "name", "parent", *AREAS, "country")
CODES = ("iso", "wikidata", "geonames", "insee")
#: A column that is known to name no place, such as one of notes.
IGNORED = "ignored"
COLUMNS = (
    *LEVELS,
    *WORDS,
    *CODES,
    *("lang", "uri", "type", "broader", "category", "pos", "number", "gender", "usage", "status", IGNORED),
)
#: Roles of a word in a longer heading: it adds nothing, or it says that the cells are codes.
_FILLER, _CODE = "filler", "code"
_LONGEST_HEADING = 80
#: The column for words of these kinds, the most telling first.
_BY_KINDS = (
    ({"feminine", "adjective"}, "feminine_adjective"),
    ({"feminine", "plural"}, "feminine_plural"),
    *(({kind}, kind) for kind in ("adjective", "feminine", "plural", "noun", "variants", "form")),
)


class ColumnMeaning(NamedTuple):
    ours: str
    lang: str = ""
    is_code: bool = False


@cache
def _roles() -> dict[str, set[str]]:
    roles = defaultdict(set, {name: {name} for name in COLUMNS})
    for row in rule_rows("list-headings"):
        roles[fold(row["heading"]).replace(" ", "_")].add(row["ours"])
    return dict(roles)


def meaning_of(heading: str) -> ColumnMeaning | None:
    if len(heading) > _LONGEST_HEADING:
        return None
    plain = re.sub(r"\s?\(s\)|^skos:", "", heading)
    words = fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", plain)).split()
    if whole := _whole(fold(plain).split()) or _whole(words):
        return whole
    for at in reversed(range(len(words))):
        # Two letters before the end are a word, as in nom de commune.
        may_be_language = at == len(words) - 1 or len(words[at]) > len("de")
        is_other_word = _roles().get(words[at], set()) - {_FILLER}
        if may_be_language and not is_other_word and (lang := marked_language(words[at])):
            others = words[:at] + words[at + 1 :]
            if found := _whole(others) or _composed(others):
                return found._replace(lang=lang)
    return _composed(words)


def _whole(words: list[str]) -> ColumnMeaning | None:
    """A column of words may be numbered, as Synonym 2 is."""
    heading = "_".join(words)
    numbered = _roles().get(re.sub(r"_?[0-9]$", "", heading), set()) & WORDS.keys()
    ours = _roles().get(heading, set()).intersection(COLUMNS) or numbered
    return ColumnMeaning(min(ours)) if ours else None


def _composed(words: list[str]) -> ColumnMeaning | None:
    """Read a heading that is made only of known words."""
    roles = [_roles().get(word, set()) for word in words]
    if not all(roles):
        return None
    is_code = any(_CODE in each for each in roles)
    kinds = {role for each in roles if each.isdisjoint((_FILLER, _CODE)) for role in each}
    if kinds:
        return _of_kinds(kinds, is_code)
    return ColumnMeaning("name") if not is_code and any("name" in each for each in roles) else None


def _of_kinds(kinds: set[str], is_code: bool) -> ColumnMeaning | None:
    if IGNORED in kinds:
        return ColumnMeaning(IGNORED)
    if kinds & WORDS.keys() and kinds <= {*WORDS, *LEVELS} and not is_code:
        return ColumnMeaning(next(ours for needed, ours in _BY_KINDS if needed <= kinds))
    if len(codes := kinds.intersection(CODES)) == 1 and kinds <= {*codes, "city", "place", "country"}:
        return ColumnMeaning(min(codes))
    return _level(min(kinds), is_code) if len(kinds) == 1 and kinds <= set(LEVELS) else None


def _level(level: str, is_code: bool) -> ColumnMeaning | None:
    if not is_code or level in AREAS:
        return ColumnMeaning(level, is_code=is_code)
    return ColumnMeaning("iso") if level == "country" else None
