"""What Lithuanian and Latvian share: the ending of the nominative gives the declension."""

from collections.abc import Callable, Iterator, Mapping

#: The endings of the other cases, by the ending of the nominative. The first that fits is taken.
Declensions = Mapping[str, tuple[str, ...]]
#: Joins a stem and an ending, with any change of sound between them.
Join = Callable[[str, str], str]


def cases(text: str, declensions: Declensions, join: Join) -> Iterator[str]:
    for nominative, endings in declensions.items():
        if text.endswith(nominative):
            yield from (join(text.removesuffix(nominative), ending) for ending in endings)
            return


def name_cases(name: str, declensions: Declensions, join: Join, adjectives: tuple[str, ...]) -> Iterator[str]:
    """Decline a name's last word, unless an adjective before it, known by its ending, would have to agree."""
    *before, last = name.split() or [""]
    if last.isalpha() and not any(word.endswith(adjectives) for word in before):
        yield from cases(name, declensions, join)
