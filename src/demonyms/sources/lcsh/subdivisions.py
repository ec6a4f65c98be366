"""Where LCSH joins a topic and a group by a subdivision: Music--Finland, Navajo Indians--Music."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.places import PlaceHeadings, is_of_type
from demonyms.model import DEMONYMS
from demonyms.sources.lcsh.subjects import Subjects
from demonyms.storage.records import Harvest, Table
from demonyms.text import fold
from demonyms.vocabulary import Vocabulary

#: A subdivision is a topic only if this many countries or peoples have it.
_LEAST_USES = 2


class _Names(NamedTuple):
    """LC's names for what the vocabulary has."""

    #: As subdivisions: Italy--Venice.
    places: set[str]
    #: As headings: Venice (Italy).
    place_headings: set[str]
    countries: set[str]
    peoples: set[str]
    adjectives: set[str]


def gather(
    subjects: Subjects, vocabulary: Vocabulary, places: PlaceHeadings, peoples: Iterable[str], result: Harvest
) -> None:
    """Add two tables. The links and topics must be in `result` already."""
    concepts = list(vocabulary.concepts(DEMONYMS))
    names = _Names(
        {"--".join(places.as_subdivision(concept)) for concept in concepts},
        {places.of(concept).text for concept in concepts},
        {places.of(concept).text for concept in concepts if is_of_type(concept, "country")},
        set(peoples),
        _adjectives(vocabulary),
    )
    qualified = {str(row[0]) for row in result.extras["topics"].rows}
    known = {link.label for link in result.links} | {str(row[0]) for row in result.extras["headings"].rows}
    wanted = [text for text in subjects.numbers if text not in known and _is_wanted(text, names, qualified)]
    result.extras |= {
        "established": Table(("heading", "number"), [(text, subjects.numbers[text]) for text in wanted]),
        "topic-usage": _usage_table(subjects, names),
    }


def _adjectives(vocabulary: Vocabulary) -> set[str]:
    own = {form.text for concept in vocabulary for form in concept.offered("en") if form.pos == "adjective"}
    rows = vocabulary.index.rows("everyday-groups")
    return own | {row[column] for row in rows for column in ("adjective", "literature")}


def _is_wanted(heading: str, names: _Names, topics: set[str]) -> bool:
    """Whether a request for a topic and a group could lead to this heading."""
    main, _, rest = heading.partition("--")
    if not rest:
        return any(cut.topic in topics and cut.adjective in names.adjectives for cut in h351.cuts(main))
    if any(map(str.isdigit, heading)):
        return False
    if rest in names.places:
        return True
    if "--" in rest:
        return False
    return main in names.peoples or main in names.place_headings or rest.endswith((" authors", " style"))


def _usage_table(subjects: Subjects, names: _Names) -> Table:
    by_countries, of_countries, of_peoples = counts = _uses(subjects, names)
    topics = {*filter(_is_common_noun, subjects.main), *by_countries}
    topics |= {topic for topic, uses in (of_countries | of_peoples).items() if uses >= _LEAST_USES}
    topics -= names.place_headings | names.peoples
    by_key = {fold(topic): topic for topic in sorted(topics)}
    rows = [(key, topic, *(count[topic] for count in counts)) for key, topic in by_key.items()]
    return Table(("key", "topic", "by_countries", "of_countries", "of_peoples"), rows)


def _uses(subjects: Subjects, names: _Names) -> list[Counter[str]]:
    """Count the countries that subdivide each topic, and the countries and peoples that it subdivides."""
    by_countries, of_countries, of_peoples = counts = [Counter[str]() for _ in range(3)]
    for main, first in {tuple(text.split("--")[:2]) for text in subjects.numbers if "--" in text}:
        if main in names.countries:
            of_countries[first] += 1
        elif main in names.peoples:
            of_peoples[first] += 1
        elif first in names.countries:
            by_countries[main] += 1
    return counts


def _is_common_noun(heading: str) -> bool:
    """Whether a heading is one plural word, as most classes of persons and kinds of thing are."""
    return heading.isalpha() and heading.endswith("s")
