"""Links from our places to FAST, DBpedia and Wikidata. Only FAST's are copied: the others are confirmed."""

from collections import Counter
from collections.abc import Iterator

from demonyms.model import Source
from demonyms.places.gazetteer import keys_in, scheme_of
from demonyms.sources import Request
from demonyms.sources.place_links import articles, fast, items
from demonyms.sources.place_links.survey import NAME, PlaceLink, Survey
from demonyms.storage.records import ACCEPTED, REJECTED, Harvest, Table

SOURCE = Source(
    NAME,
    "Links to FAST, DBpedia and Wikidata",
    f"{fast.PACKAGE}; consulted: {articles.PACKAGE}; {items.PACKAGE}",
    "ODC-By 1.0",
    "Contains information from FAST (Faceted Application of Subject Terminology), made available by OCLC",
    "https://www.oclc.org/research/areas/data-science/fast.html",
)
_COLUMNS = ("place", "key", "verdict", "basis")


def harvest(request: Request) -> Harvest:
    survey = Survey.of(request)
    links = [
        *fast.links(survey, fast.headings(request)),
        *articles.links(survey, articles.titles(request, survey)),
        *items.links(survey, items.listings(request)),
    ]
    return Harvest(SOURCE, extras={NAME: Table(_COLUMNS, list(link_rows(survey, links)))})


def link_rows(survey: Survey, links: list[PlaceLink]) -> Iterator[tuple[str, str, str, str]]:
    """Yield the links that are new, and the packages' own that they replace or that are rejected."""
    withdrawn = {(place, key): "rejected" for place, key in survey.rejected if key in place.keys}
    links = [link for link in links if (link.place, link.key) not in survey.rejected]
    claims = Counter(link.key for link in links)
    for place, key, basis in links:
        # What two places claim is neither's, and what a place has already stays there.
        if claims[key] > 1 or survey.gazetteer.get(key):
            continue
        yield place.key, key, ACCEPTED, basis
        for earlier in keys_in(scheme_of(key), place.keys):
            withdrawn[place, earlier] = f"replaced by {key}"
    for (place, key), basis in withdrawn.items():
        yield place.key, key, REJECTED, basis
