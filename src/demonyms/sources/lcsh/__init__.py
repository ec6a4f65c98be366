"""Library of Congress Subject Headings: links to them, the peoples that they name, and LC's own wording.

The source reads the vocabulary's English words, so it is harvested after the sources that give those.
"""

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.lcsh import groups, places, topics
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
    headings = places.gather(subjects, vocabulary, result)
    topics.gather(subjects, vocabulary, groups.gather(subjects, vocabulary, headings, result), result)
    return result
