"""Content negotiation, as in section 12 of RFC 9110."""

import re
from collections.abc import Iterator, Mapping
from typing import TypeVar

_Choice = TypeVar("_Choice")
_QUOTED = re.compile(r'"(?:[^"\\]|\\.?)*"?', re.DOTALL)
# Java writes .2 for 0.2.
_WEIGHT = re.compile(r"[0-9]{1,3}\.?[0-9]{0,20}|\.[0-9]{1,20}")


def preferences(header: str) -> Iterator[tuple[str, float]]:
    """Yield each member of an Accept or Accept-Encoding header with its weight. A bad weight counts as 1."""
    for member in _QUOTED.sub("", header.lower()).split(","):
        name, *parameters = (part.strip() for part in member.split(";"))
        if name:
            yield name, _weight(parameters)


def _weight(parameters: list[str]) -> float:
    for parameter in parameters:
        key, _, value = map(str.strip, parameter.partition("="))
        if key == "q":
            return min(float(value), 1.0) if _WEIGHT.fullmatch(value) else 1.0
    return 1.0


def negotiate(accept: str, offers: Mapping[str, _Choice]) -> _Choice | None:
    """Choose among offers, which are keyed by media type with our favourite first. None is acceptable
    if the result is None.

    An offer of the same choice as an earlier one is its alias. The answer bears the earlier type, so an
    alias counts only if it is named outright and that type is not refused.
    """
    ranges: dict[str, tuple[float, int]] = {}
    for position, (name, weight) in enumerate(preferences(accept)):
        ranges.setdefault("*/*" if name == "*" else name, (weight, -position))
    ranges = ranges or {"*/*": (1.0, 0)}

    main_types = {choice: media_type for media_type, choice in reversed(list(offers.items()))}
    refused = {name for name, (weight, _) in ranges.items() if not weight}

    def merit(media_type: str) -> tuple[float, int, int]:
        main_type = main_types[offers[media_type]]
        if main_type != media_type and (media_type not in ranges or main_type in refused):
            return 0, 0, 0
        # The most specific range decides, so text/html;q=0 rules HTML out whatever */* says.
        for breadth, name in enumerate((media_type, f"{media_type.partition('/')[0]}/*", "*/*")):
            if name in ranges:
                return ranges[name][0], -breadth, ranges[name][1]
        return 0, 0, 0

    best = max(offers, key=merit)
    return offers[best] if merit(best)[0] else None


def accepts_gzip(accept_encoding: str) -> bool:
    weights = dict(preferences(accept_encoding))
    return weights.get("gzip", weights.get("*", 0)) > 0
