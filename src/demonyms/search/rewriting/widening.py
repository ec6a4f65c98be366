"""Choosing what may stand in for each word of a search box's query.

A word gives way to one clause that still finds it, so operators and `mm` count as they did, and no hit is
lost. Each word of a longer name therefore gets the whole name's synonyms.
"""

import logging
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from demonyms.limits import enforce, limit
from demonyms.search.rewriting.fields import FieldPolicy
from demonyms.search.rewriting.plain import Addition, clauses
from demonyms.search.rewriting.syntax import Group, TypedWord, leaves, parse
from demonyms.search.tokens import WORD

_LONGEST_STOP_WORD = 3
#: An engine makes a clause of each spelling that it finds for a fuzzy word. This is an allowance for them.
_FUZZY_TERMS = 10
_WITHIN_NAME = re.compile(r"[\s&]+(?:AND\s+)?\+?")
_log = logging.getLogger(__name__)


class Widening(NamedTuple):
    #: The word may be absent if one text of each of these is found. A compound has several.
    choices: tuple[tuple[str, ...], ...]
    #: For what may be a stop word, the name's other words. An engine that drops the "of" from Isle of Man
    #: would require the synonyms; "of and a neighbour" then leaves it a typed word to find.
    neighbours: tuple[str, ...] = ()


class _Name(NamedTuple):
    """Neighbouring words, and the matches in them."""

    words: list[TypedWord]
    additions: list[Addition]


def widenings(
    query: str, group: Group, additions: Sequence[Addition], policy: FieldPolicy
) -> dict[TypedWord, Widening]:
    names = _names(query, list(_open_words(group, policy)), additions)
    room = limit("max_query_terms") - _typed_terms(group)
    found: dict[TypedWord, Widening] = {}
    # The smaller go first, and leave what they do not need to the others.
    names.sort(key=_full_size)
    for done, name in enumerate(names):
        widened = _fitted(query, name, room // (len(names) - done))
        room -= _size(widened)
        found |= widened
    return found


def open_text(query: str, policy: FieldPolicy) -> str:
    """Blank all but the words that may be widened: an author or an exclusion is no context for them."""
    enforce("max_query_length", len(query), "the query")
    pieces, at = [], 0
    for word in _open_words(parse(query, policy), policy):
        gap = query[at : word.start]
        if not _WITHIN_NAME.fullmatch(gap):
            gap = _divider(len(gap)) if at else " " * len(gap)
        pieces += [gap.replace("+", " "), query[word.start : word.end]]
        at = word.end
    return "".join(pieces)


def _divider(width: int) -> str:
    return ";".ljust(width) if width else ""


def _open_words(group: Group, policy: FieldPolicy, in_open_field: bool = True) -> Iterator[TypedWord]:
    """Yield the words that may be widened."""
    for part in group:
        if part.excluded or part.distance:
            continue
        is_open = policy.expands(part.field) if part.field else in_open_field
        if isinstance(part.body, tuple):
            yield from _open_words(part.body, policy, is_open)
        elif is_open and isinstance(part.body, TypedWord) and not _is_pattern(part.body):
            yield part.body


def _is_pattern(word: TypedWord) -> bool:
    """Whether it has wildcards, other than what may be the end of a question."""
    ends_question = word.text.endswith("?") and len(word.wildcards) == 1
    return bool(word.wildcards) and not (ends_question and word.wildcards[0] == len(word.text) - 1)


def _typed_terms(group: Group) -> int:
    count = 0
    for part in leaves(group):
        if not isinstance(part.body, TypedWord):
            count += 1
        elif part.distance:
            count += _FUZZY_TERMS
        else:
            count += max(len(WORD.findall(part.body.text)), 1)
    return count


def _names(query: str, words: list[TypedWord], additions: Sequence[Addition]) -> list[_Name]:
    names: list[_Name] = []
    for addition in additions:
        within = [word for word in words if word.start < addition.end and addition.start < word.end]
        if not (within and addition.texts and _spell(query, within, addition)):
            continue
        if names and names[-1].words[-1] == within[0]:
            names[-1].words.extend(within[1:])
            names[-1].additions.append(addition)
        else:
            names.append(_Name(within, [addition]))
    return names


def _spell(query: str, words: list[TypedWord], match: Addition) -> bool:
    """Whether the words hold the whole match, which they do not in `new OR mexico` or `new -mexico`."""
    if match.start < words[0].start or words[-1].end < match.end:
        return False
    return all(_WITHIN_NAME.fullmatch(query, left.end, right.start) for left, right in pairwise(words))


def _full_size(name: _Name) -> int:
    return len(name.words) * sum(len(addition.texts) for addition in name.additions)


def _size(widened: dict[TypedWord, Widening]) -> int:
    count = 0
    for choices, neighbours in widened.values():
        count += sum(map(len, choices))
        if neighbours:
            count += len(neighbours) + 1
    return count


def _fitted(query: str, name: _Name, room: int) -> dict[TypedWord, Widening]:
    """Widen a name with as many of its synonyms as there is room for."""
    wanted = max(len(addition.texts) for addition in name.additions)
    most = min(wanted, room // len(name.words))
    while most > 0 and _size(_widened(query, name, most)) > room:
        most -= 1
    if most < wanted:
        _log.info("the limit max_query_terms left out synonyms of %r", name.words[0].text)
    return _widened(query, name, most) if most > 0 else {}


def _widened(query: str, name: _Name, most: int) -> dict[TypedWord, Widening]:
    start, end = name.words[0].start, name.words[-1].end
    shifted = [Addition(a.start - start, a.end - start, a.texts[:most]) for a in name.additions]
    pieces = clauses(query[start:end], shifted)
    if not any(piece.added for piece in pieces):
        return {}
    choices = tuple((*piece.typed, *piece.added) for piece in pieces)
    if len(choices) == 1:
        # The typed words are sought anyway.
        typed = " ".join(word.text for word in name.words)
        choices = (tuple(text for text in choices[0] if text != typed),)
    return {word: Widening(choices, _neighbours(word, name)) for word in name.words}


def _neighbours(word: TypedWord, name: _Name) -> tuple[str, ...]:
    if len(word.text) > _LONGEST_STOP_WORD:
        return ()
    return tuple(other.text for other in name.words if other != word)
