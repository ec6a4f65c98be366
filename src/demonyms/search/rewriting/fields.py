"""Which fields a searcher may name, and in which of them a word is about a place."""

import re
from fnmatch import fnmatchcase
from typing import NamedTuple

from demonyms.arguments import OneOrMore, several
from demonyms.errors import InputError

#: A first letter keeps out Solr's `_query_` and `_val_`, which run other parsers.
FIELD_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_.]*")
_TOPICAL = re.compile("title|subject|topic|geographic|keyword|abstract|summary|description|text|allfields")
_PERSONAL = re.compile("author|creator|contributor|editor|publisher|person")


class FieldPolicy(NamedTuple):
    """Both lists hold names, or patterns with `*`. An empty one leaves the choice to the field's name."""

    allowed: tuple[str, ...] = ()
    expanded: tuple[str, ...] = ()

    def admits(self, name: str, *, before_space: bool) -> bool:
        """Whether `name:` is a field. Before a space it is more often the end of a title, as in Peru: a."""
        if self.allowed:
            return _is_among(name, self.allowed + self.expanded)
        return not before_space or bool(_TOPICAL.match(name) or _PERSONAL.match(name))

    def expands(self, name: str) -> bool:
        if self.expanded:
            return _is_among(name, self.expanded)
        return bool(_TOPICAL.search(name.lower())) and not _PERSONAL.search(name.lower())


def field_policy(operators: bool, user_fields: OneOrMore, expand_fields: OneOrMore) -> FieldPolicy | None:
    """Return None for a query of plain text, which has no fields."""
    policy = FieldPolicy(several(user_fields), several(expand_fields))
    if operators:
        return policy
    if policy.allowed or policy.expanded:
        raise InputError("user fields and fields to expand need the option operators")
    return None


def _is_among(name: str, patterns: tuple[str, ...]) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)
