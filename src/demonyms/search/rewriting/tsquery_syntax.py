"""Writing a search box's query for PostgreSQL, which has no fields, ranges, fuzziness, slop or boosts."""

from collections.abc import Iterable, Mapping

from demonyms.search.rewriting.plain import tsquery_literal
from demonyms.search.rewriting.syntax import Group, Part, Range, TypedPhrase, TypedWord
from demonyms.search.rewriting.widening import Widening
from demonyms.search.tokens import WORD


def write(group: Group, widenings: Mapping[TypedWord, Widening]) -> str:
    """AND binds more tightly than OR, as in `websearch_to_tsquery`."""
    runs: list[list[str]] = [[]]
    for part in group:
        if part.joiner == "OR":
            runs.append([])
        if written := _part(part, widenings):
            runs[-1].append(written)
    return " | ".join(" & ".join(run) for run in runs if run)


def _part(part: Part, widenings: Mapping[TypedWord, Widening]) -> str:
    """Return nothing for what cannot be said."""
    if part.excluded and not _is_exact(part):
        # Excluding more than was asked would lose hits.
        return ""
    written = _body(part, widenings)
    return f"!{written}" if written and part.excluded else written


def _is_exact(part: Part) -> bool:
    body = part.body
    if part.field or isinstance(body, Range):
        return False
    if isinstance(body, tuple):
        return all(map(_is_exact, body))
    if isinstance(body, TypedWord) and body.wildcards:
        return body.wildcards == (len(body.text) - 1,) and body.text.endswith("*")
    return not part.distance


def _body(part: Part, widenings: Mapping[TypedWord, Widening]) -> str:
    body = part.body
    if isinstance(body, tuple):
        inner = write(body, widenings)
        return f"({inner})" if inner else ""
    if isinstance(body, Range):
        return ""
    if isinstance(body, TypedPhrase):
        if part.distance in ("", "~0"):
            return tsquery_literal(body.text)
        return _all_of([word] for word in body.text.split())
    return _widened(body, widenings[body]) if body in widenings else _word(body)


def _word(word: TypedWord) -> str:
    if not word.wildcards:
        return tsquery_literal(word.text)
    prefix = word.text[: word.wildcards[0]]
    return f"{tsquery_literal(prefix)}:*" if WORD.search(prefix) else ""


def _widened(word: TypedWord, widening: Widening) -> str:
    ways = [_word(word)]
    if widening.neighbours:
        ways.append(_all_of([[word.text], widening.neighbours]))
    ways.append(_all_of(widening.choices))
    return f"({' | '.join(ways)})"


def _all_of(choices: Iterable[Iterable[str]]) -> str:
    return _joined(" & ", [_joined(" | ", list(map(tsquery_literal, texts))) for texts in choices])


def _joined(operator: str, operands: list[str]) -> str:
    return operands[0] if len(operands) == 1 else f"({operator.join(operands)})"
