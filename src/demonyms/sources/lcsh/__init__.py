"""Library of Congress Subject Headings: links to them, the peoples that they name, and LC's own wording."""

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.lcsh import groups, places, populations, subdivisions, topics
from demonyms.sources.lcsh.peoples import PeopleHeadings
from demonyms.sources.lcsh.subjects import PACKAGE, Subjects
from demonyms.storage.records import Harvest
from demonyms.vocabulary import Vocabulary

SOURCE = Source(
    "lcsh",
    "Library of Congress Subject Headings",
    str(PACKAGE),
    "Public domain",
    "Library of Congress",
    "https://id.loc.gov/authorities/subjects.html",
)


def harvest(request: Request) -> Harvest:
    subjects = Subjects.read(request)
    vocabulary = Vocabulary(request.vocab)
    result = Harvest(SOURCE)
    place_headings = places.gather(subjects, vocabulary, result)
    of_places = groups.populations(vocabulary, place_headings)
    people_headings = PeopleHeadings(subjects, vocabulary, of_places)
    peoples = people_headings.gather(result)
    populations.gather(subjects, vocabulary, of_places, people_headings.headings, result)
    topics.gather(subjects, vocabulary, of_places + peoples, result)
    subdivisions.gather(subjects, vocabulary, place_headings, people_headings.headings, result)
    return result
