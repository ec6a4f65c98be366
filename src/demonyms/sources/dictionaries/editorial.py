"""What the editorial tables already say: their places, and the names and words for them."""

from collections import defaultdict
from collections.abc import Iterator

from demonyms.compiler.editorial import ADD, NONE, family_of, language_of, word_of
from demonyms.compiler.inflect import Word, grammar_of
from demonyms.places.gazetteer import KnownPlace
from demonyms.sources import Request
from demonyms.sources.atlas import load_atlas
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row

#: Each word with its places, and its parts of speech there.
PlacesByWord = dict[str, dict[KnownPlace, set[str]]]


class EditorialWords:
    """The editorial tables of the bundled folder and the user's, read against the packages' places."""

    def __init__(self, request: Request) -> None:
        self.atlas = load_atlas(request)
        #: The atlas, with the places, keys and parents that only the editorial tables have.
        self.gazetteer = self.atlas.view()
        self._names: defaultdict[str, list[tuple[str, KnownPlace]]] = defaultdict(list)
        self._families: defaultdict[str, list[tuple[Row, KnownPlace]]] = defaultdict(list)
        self._added: defaultdict[str, list[tuple[Word, KnownPlace]]] = defaultdict(list)
        self._words: dict[str, PlacesByWord] = {}
        layers = Layers.open(request.vocab)
        for row in layers.editorial("places", ["place"]):
            self._add_place(row)
        for row in layers.editorial("words", ["place", "lang"]):
            if place := self.gazetteer.get(row["place"]):
                lang = language_of(row)
                self._families[lang].append((row, place))
                self._names[lang].append((row["name"], place))
        for row in layers.editorial("forms", ["action", "place", "lang", "form"]):
            if row["action"] == ADD and (place := self.gazetteer.get(row["place"])):
                self._added[language_of(row)].append((word_of(row), place))

    def _add_place(self, row: Row) -> None:
        keys = [row["place"], *row.items_of("ids")]
        identified = self.gazetteer.identified(keys)
        place = identified[0] if identified else self.gazetteer.add(row["place"], row["name"], row["type"])
        for key in keys:
            if not self.atlas.get(key):
                self.gazetteer.index_key(place, key)
        if row["parents"]:
            self.gazetteer.index_parents(place, row.items_of("parents"))
        self._names["en"] += [(name, place) for name in (row["name"], *row.items_of("aliases"))]

    def names(self, lang: str) -> list[tuple[str, KnownPlace]]:
        return self._names[lang]

    def worded(self, lang: str) -> set[KnownPlace]:
        """Return the places that have words in a language."""
        return set().union(*self._places_by_word(lang).values())

    def places_of(self, text: str, lang: str, pos: str = "") -> list[KnownPlace]:
        """Return the places that have this word, spelt just so."""
        places = self._places_by_word(lang).get(text, {})
        return [place for place, parts in places.items() if not pos or pos in parts]

    def _places_by_word(self, lang: str) -> PlacesByWord:
        if lang not in self._words:
            found = self._words[lang] = {}
            for form, place in self._forms(lang):
                found.setdefault(form.text, {}).setdefault(place, set()).add(form.pos)
        return self._words[lang]

    def _forms(self, lang: str) -> Iterator[tuple[Word, KnownPlace]]:
        """Yield the given words and their inflections."""
        grammar = grammar_of(lang)
        given = []
        for row, place in self._families[lang]:
            given += [(word, place) for word in family_of(row, grammar).words.values()]
        for word, place in given + self._added[lang]:
            if word.text != NONE:
                yield from ((form, place) for form in (word, *grammar.inflect(word)))
