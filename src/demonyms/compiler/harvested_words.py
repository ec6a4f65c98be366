"""The words of DBpedia's editions and Wikidata, as evidence of which of their places are one.

Each is harvested without a sight of the others, so this is weighed when they are built together.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.places.query import PlaceQuery, Resolution
from demonyms.places.resolver import RENAMED_RECORD, UNIQUE_RECORD, resolve
from demonyms.storage.folder import Folder
from demonyms.storage.records import ACCEPTED, PlaceRecord
from demonyms.storage.tables import read_tsv
from demonyms.text import search_key

#: A language and a search key.
_Word = tuple[str, str]


def is_service(source: str) -> bool:
    """Whether a source is one that is harvested over SPARQL."""
    return re.fullmatch(r"wikidata|dbpedia-[a-z]{2}", source) is not None


class HarvestedWords:
    def __init__(
        self, folders: Iterable[Folder] = (), records: Iterable[tuple[str, PlaceRecord]] = ()
    ) -> None:
        self._by_key: defaultdict[str, list[_Word]] = defaultdict(list)
        #: For each word, the places admitted so far that have it, with the source that gave it.
        self._places: defaultdict[_Word, list[tuple[KnownPlace, str]]] = defaultdict(list)
        self._namesakes = Counter(_name_and_type(source, record) for source, record in records)
        for folder in folders:
            tables = [path / "forms.tsv" for name, path in folder.sources().items() if is_service(name)]
            for row in (row for table in tables if table.exists() for row in read_tsv(table)):
                if row["verdict"] == ACCEPTED:
                    word = row["lang"].partition("-")[0], search_key(row["form"])
                    self._by_key[row["place"]].append(word)

    def add(self, record: PlaceRecord, source: str, place: KnownPlace) -> None:
        for word in self._by_key.get(record.place, ()):
            self._places[word].append((place, source))

    def weigh(self, record: PlaceRecord, source: str, found: Resolution, gazetteer: Gazetteer) -> Resolution:
        """Return `found`, or what the words add: proof of a namesake, or a doubt about a new place."""
        if found.place or not is_service(source):
            return found
        words = self._by_key.get(record.place, ())
        worded = Counter(place for word in words for place, giver in self._places[word] if giver != source)
        if not worded:
            return found
        query = replace(PlaceQuery.of(record, gazetteer), worded=worded)
        if not found.doubt:
            return resolve(gazetteer, query, RENAMED_RECORD)
        if self._namesakes[_name_and_type(source, record)] == 1:
            return resolve(gazetteer, query, UNIQUE_RECORD)
        return found


def _name_and_type(source: str, record: PlaceRecord) -> tuple[str, str, str]:
    return source, search_key(record.name), record.type
