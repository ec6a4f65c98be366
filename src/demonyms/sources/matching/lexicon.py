"""What the editorial tables already say: their places, and the names and words for them."""

from collections import defaultdict
from collections.abc import Iterator

from demonyms.compiler.editorial import ADD, NONE, family_of, language_of, word_of
from demonyms.compiler.inflect import Word, grammar_of
from demonyms.sources import Request
from demonyms.sources.atlas import Site, load_atlas
from demonyms.storage.folder import Layers
from demonyms.storage.tables import Row


class Lexicon:
    """The atlas, seen through the editorial tables of the bundled folder and the user's."""

    def __init__(self, request: Request) -> None:
        self.atlas = load_atlas(request)
        layers = Layers.open(request.vocab)
        #: The places that only the editorial tables have, by each of their keys.
        self.local: dict[str, Site] = {}
        self._parents: dict[Site, list[str]] = {}
        self._names: defaultdict[str, list[tuple[str, Site]]] = defaultdict(list)
        self._families: defaultdict[str, list[tuple[Row, Site]]] = defaultdict(list)
        self._added: defaultdict[str, list[tuple[Word, Site]]] = defaultdict(list)
        self._words: dict[str, dict[str, dict[Site, set[str]]]] = {}
        for row in layers.editorial("places", ["place"]):
            self._add_place(row)
        for row in layers.editorial("words", ["place", "lang"]):
            if site := self.get(row["place"]):
                self._families[lang := language_of(row)].append((row, site))
                self._names[lang].append((row["name"], site))
        for row in layers.editorial("forms", ["action", "place", "lang", "form"]):
            if row["action"] == ADD and (site := self.get(row["place"])):
                self._added[language_of(row)].append((word_of(row), site))

    def _add_place(self, row: Row) -> None:
        keys = [row["place"], *row.items_of("ids")]
        site = next(filter(None, map(self.get, keys)), None) or Site(row["place"], row["name"], row["type"])
        self.local.update({key: site for key in keys if not self.atlas.get(key)})
        if row["parents"]:
            self._parents[site] = row.items_of("parents")
        self._names["en"] += [(name, site) for name in (row["name"], *row.items_of("aliases"))]

    def get(self, key: str) -> Site | None:
        return self.atlas.get(key) or self.local.get(key)

    def holders(self, site: Site) -> set[Site]:
        """Return the places in which one lies, by the packages or by the editorial tables."""
        found = [site]
        for place in found:
            keys = [*place.parents, *self._parents.get(place, ()), f"iso:{place.country}"]
            found += {parent for key in keys if (parent := self.get(key)) and parent not in found}
        return set(found[1:])

    def names(self, lang: str) -> Iterator[tuple[str, Site]]:
        return ((name, site) for name, site in self._names[lang] if name)

    def words(self, lang: str) -> dict[str, dict[Site, set[str]]]:
        """Return each word, inflections included, with its places and its parts of speech there."""
        if lang not in self._words:
            grammar, found = grammar_of(lang), self._words.setdefault(lang, {})
            given = [
                (w, s) for row, s in self._families[lang] for w in family_of(row, grammar).words.values()
            ]
            for word, site in given + self._added[lang]:
                for form in (word, *grammar.inflect(word)) if word.text != NONE else ():
                    found.setdefault(form.text, {}).setdefault(site, set()).add(form.pos)
        return self._words[lang]

    def places_of(self, text: str, lang: str, pos: str = "") -> list[Site]:
        """Return the places that have this word, spelt just so."""
        return [site for site, parts in self.words(lang).get(text, {}).items() if not pos or pos in parts]
