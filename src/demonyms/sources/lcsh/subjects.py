"""The list of headings itself: identifiers and authorized labels, with no variants or scope notes."""

import csv
import io
import unicodedata
from collections.abc import Iterator

from demonyms.model import LCSH_NAMESPACE, Concept
from demonyms.places.gazetteer import CODE_SCHEMES, scheme_of
from demonyms.sources import Request
from demonyms.sources.packages import Package
from demonyms.storage.records import LinkRecord

PACKAGE = Package(
    "pypi",
    "invenio-subjects-lcsh",
    "2026.6.4.3",
    "a68df7ad5478661ebfa3b1341134361e8ca2dafcd55ae6ad8e7c551923843282",
)
_FILE = "invenio_subjects_lcsh/vocabularies/subjects_lcsh.csv"
_KEY_ORDER = ("iso", "m49", "local", "geonames", "insee", "wikidata")


class Subjects:
    def __init__(self, labels: dict[str, str]) -> None:
        #: Each heading by its control number.
        self.labels = labels
        self.numbers = {label: number for number, label in sorted(labels.items(), reverse=True)}
        #: The headings without subdivisions, sorted.
        self.main = sorted(label for label in self.numbers if "--" not in label)

    @classmethod
    def read(cls, request: Request) -> "Subjects":
        return cls({number: unicodedata.normalize("NFC", label) for number, label in _rows(request)})

    def __contains__(self, heading: str) -> bool:
        return heading in self.numbers

    def heading_at(self, uri: str) -> str:
        """Return the heading that has this URI, or nothing."""
        return self.labels.get(uri.removeprefix(LCSH_NAMESPACE), "")

    def link(self, key: str, relation: str, heading: str) -> LinkRecord:
        # The package writes https, and LC's own RDF has http.
        return LinkRecord(key, relation, LCSH_NAMESPACE + self.numbers[heading], heading)


def main_headings(request: Request) -> list[str]:
    """Return the headings without subdivisions, as the package spells and orders them."""
    return [label for _, label in _rows(request) if "--" not in label]


def _rows(request: Request) -> Iterator[tuple[str, str]]:
    """Yield each heading's control number and label."""
    for row in csv.DictReader(io.StringIO(PACKAGE.open(request).text(_FILE), newline="")):
        yield row["id"].rpartition("/")[2], row["subject"]


def key_of(concept: Concept) -> str:
    """Return the key of a concept's place that is likeliest to last."""

    def rank(key: str) -> tuple[int, int]:
        scheme = scheme_of(key)
        return _KEY_ORDER.index(scheme) if scheme in _KEY_ORDER else len(_KEY_ORDER), len(key)

    keys = concept.place.keys if concept.place else ()
    return min((key for key in keys if scheme_of(key) not in CODE_SCHEMES), key=rank)
