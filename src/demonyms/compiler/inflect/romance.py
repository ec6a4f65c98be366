"""What the Romance languages and Greek share: a word's ending settles its other forms."""

from collections.abc import Callable, Iterator, Mapping

from demonyms.compiler.inflect.grammar import Word

#: Old ending to new ending. None marks an ending that does not settle the answer.
Endings = Mapping[str, str | None]
_SHORTEST_WORD = 3


def swap(text: str, endings: Endings) -> str | None:
    """Replace the longest listed ending. Phrases and unlisted endings give None."""
    if " " in text or len(text) < _SHORTEST_WORD:
        return None
    lowered = text[0].lower() + text[1:]
    for start in range(len(text) + 1):
        ending = lowered[start:]
        if ending in endings:
            new = endings[ending]
            if new is None:
                return None
            swapped = text[:start] + new
            return swapped[0].upper() + swapped[1:] if text[0].isupper() else swapped
    return None


def adding(suffix: str, endings: str) -> dict[str, str | None]:
    """Make the rules that append a suffix to each of some space-separated endings."""
    return {ending: ending + suffix for ending in endings.split()}


def two_genders(
    feminine: Endings, masculine_plural: Endings, feminine_plural: Endings
) -> Callable[[Word], Iterator[Word]]:
    """Make the `inflect` of a language that marks gender and number on the ending."""

    def inflect(word: Word) -> Iterator[Word]:
        if word.number == "plural":
            return
        plural = swap(word.text, masculine_plural)
        as_feminine = swap(word.text, feminine)
        gender = word.gender
        if not gender and as_feminine not in (None, word.text):
            gender = "masculine"  # only a masculine has a feminine unlike itself
        if gender == "feminine":
            plural = swap(word.text, feminine_plural)
        elif not gender and plural != swap(word.text, feminine_plural):
            return
        if plural:
            yield Word(plural, word.pos, "plural", gender)
        if gender == "masculine" and as_feminine:
            yield Word(as_feminine, word.pos, "singular", "feminine")

    return inflect
