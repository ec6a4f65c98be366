"""Writing a search box's query in the syntax that Solr, Elasticsearch and OpenSearch share."""

import re
from collections.abc import Iterable, Mapping

from demonyms.search.rewriting.plain import ADDED_WEIGHT, TYPED_WEIGHT, is_bare_word
from demonyms.search.rewriting.syntax import EVERYTHING, Group, Part, Range, TypedPhrase, TypedWord
from demonyms.search.rewriting.widening import Widening
from demonyms.search.tokens import WORD

_SPECIAL = frozenset('+-&|!(){}[]^"~*?:\\/<>=')
_OPERATORS = ("AND", "OR", "NOT")
_SIGNS = {"NOT": "NOT "}


def write(group: Group, widenings: Mapping[TypedWord, Widening]) -> str:
    written = _group(group, widenings)
    # Solr applies `mm` to the outermost clauses, even if OR joins them.
    return f"+({written})" if _is_choice(group) else written


def _is_choice(group: Group) -> bool:
    if any(part.sign for part in group):
        return False
    if len(group) == 1:
        return isinstance(group[0].body, tuple) and _is_choice(group[0].body)
    return bool(group) and all(part.joiner == "OR" for part in group[1:])


def _group(group: Group, widenings: Mapping[TypedWord, Widening]) -> str:
    pieces = []
    for part in group:
        if part.joiner:
            pieces.append(part.joiner)
        written = _part(part, widenings)
        if widenings and _is_bare_compound(part, widenings):
            # Else edismax makes one clause of it and its neighbours, and `mm` asks for more than it did.
            written = f"({written})"
        pieces.append(_SIGNS.get(part.sign, part.sign) + written)
    return " ".join(pieces)


def _is_bare_compound(part: Part, widenings: Mapping[TypedWord, Widening]) -> bool:
    body = part.body
    if not isinstance(body, TypedWord) or body in widenings or body.wildcards or part.sign or part.field:
        return False
    return len(WORD.findall(body.text)) > 1


def _part(part: Part, widenings: Mapping[TypedWord, Widening]) -> str:
    body = part.body
    field = f"{part.field}:" if part.field else ""
    if isinstance(body, tuple):
        written = f"({_group(body, widenings)})"
    elif isinstance(body, Range):
        written = body.text
    elif isinstance(body, TypedPhrase):
        written = _quoted(body.text)
    elif body in widenings:
        return _widened(body, widenings[body], field, part.boost)
    elif body.text == EVERYTHING and body.wildcards:
        written = "*" if field else EVERYTHING
    else:
        written = _word(body)
    # After quotes, the tilde of a fuzzy word would mean slop.
    is_slop = isinstance(body, TypedWord) and _needs_quotes(body)
    distance = "" if is_slop else part.distance
    boost = "" if part.boost is None else _boost(part.boost)
    return field + written + distance + boost


def _widened(word: TypedWord, widening: Widening, field: str, boost: float | None) -> str:
    def any_of(texts: Iterable[str]) -> str:
        return " OR ".join(field + _literal(text) for text in texts)

    def all_of(choices: Iterable[Iterable[str]]) -> str:
        return "({})".format(" AND ".join(f"({any_of(texts)})" for texts in choices))

    choices, neighbours = widening
    ways = [field + _word(word) + _boost(TYPED_WEIGHT / ADDED_WEIGHT)]
    if neighbours:
        ways.append(all_of([[word.text], neighbours]))
    ways.append(any_of(choices[0]) if len(choices) == 1 else all_of(choices))
    # A boost on the brackets also keeps `mm` out of them, when they are the only clause.
    return f"({' OR '.join(ways)})" + _boost(ADDED_WEIGHT * (1 if boost is None else boost))


def _boost(weight: float) -> str:
    return "^" + f"{weight:f}".rstrip("0").removesuffix(".")


def _needs_quotes(word: TypedWord) -> bool:
    # Elasticsearch reads a first < or > as a comparison, even after a backslash.
    return word.text in _OPERATORS or (word.text[0] in "<>" and not word.wildcards)


def _word(word: TypedWord) -> str:
    if _needs_quotes(word):
        return _quoted(word.text)
    letters = []
    for at, char in enumerate(word.text):
        if (char in _SPECIAL or char.isspace()) and at not in word.wildcards:
            letters.append("\\")
        letters.append(char)
    return "".join(letters)


def _literal(text: str) -> str:
    return text if is_bare_word(text) else _quoted(text)


def _quoted(text: str) -> str:
    # Solr fills in ${name} from the request's other parameters, even between quotes.
    return '"{}"'.format(re.sub(r'["\\{!]', r"\\\g<0>", " ".join(text.split())))
