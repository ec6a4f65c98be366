"""The rules by which an entry confirms one of our words for its place."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import combinations
from typing import NamedTuple

from demonyms.compiler.inflect import grammar_of
from demonyms.model import ATTESTED, Form, Source
from demonyms.sources.evidence import CONFIRMING_SOURCES
from demonyms.sources.evidence.stock import Inquiry, PlacedForm
from demonyms.storage.records import CONFIRMING, FormRecord, Harvest
from demonyms.storage.tables import read_tsv
from demonyms.storage.tables.rules import rule_values
from demonyms.text import base_language

#: A definition that names the place further on is about something else.
_MOST_LEAD_WORDS = 9
_WORD = re.compile(r"[^\s(),]+")


class EntryWord(NamedTuple):
    """A word as an entry gives it."""

    lang: str
    text: str
    pos: str = ""


class Equivalents(NamedTuple):
    """Words that one entry gives as translations of each other."""

    terms: list[EntryWord]
    #: The entry, for whoever checks a confirmation. It is never stored.
    entry: str
    #: The parts of speech that may differ from their translation in number or gender. In the others
    #: they must agree, since the name of a language is often spelt like a feminine or a plural.
    freely_inflected: tuple[str, ...] = ()
    #: Whether it is about a nation of the past, which no country of today can be.
    is_bygone: bool = False
    #: Whether it gives the words and nothing of their sense. Then πολωνέζα, the dance, is not Πολωνέζα,
    #: and Georgian, which is attested for two places, vouches for neither.
    is_bare: bool = False


class Confirmation(NamedTuple):
    place: str
    lang: str
    form: str
    pos: str


def _confirmation(placed: PlacedForm) -> Confirmation:
    return Confirmation(placed.place, placed.form.lang, placed.form.text, placed.form.pos)


@cache
def _cues(role: str, lang: str = "") -> re.Pattern[str]:
    where = {"lang": lang} if lang else {}
    cues = sorted(rule_values("definition-cues", "pattern", role=role, **where))
    return re.compile("|".join(cues) or "(?!)", re.IGNORECASE)


def speaks_of_language(text: str) -> bool:
    return bool(_cues("language").search(text))


def speaks_of_person(text: str, lang: str) -> bool:
    return bool(_cues("person", lang).search(text))


def is_label_of_peoples(label: str) -> bool:
    """Whether a sense with this subject label may be a demonym, as one in cookery or music is not."""
    return bool(_cues("label").search(label))


class Confirmer:
    """Gathers what one source confirms."""

    def __init__(self, source: Source, inquiry: Inquiry) -> None:
        self.source, self.inquiry, self.stock = source, inquiry, inquiry.stock
        #: Each confirmation, with the first entry that gave it.
        self.entries: dict[Confirmation, str] = {}
        self._earlier = set(self._confirmed_earlier())

    def _confirmed_earlier(self) -> Iterator[Confirmation]:
        earlier = CONFIRMING_SOURCES[: CONFIRMING_SOURCES.index(self.source.name)]
        for folder in self.inquiry.layers.folders:
            for name, path in folder.sources().items():
                if name in earlier and (path / "forms.tsv").exists():
                    for row in read_tsv(path / "forms.tsv", Confirmation._fields):
                        yield Confirmation(*(row[column] for column in Confirmation._fields))

    def is_attested(self, placed: PlacedForm) -> bool:
        if placed.form.status == ATTESTED:
            return True
        confirmation = _confirmation(placed)
        return confirmation in self._earlier or confirmation in self.entries

    def confirm(self, forms: Iterable[PlacedForm], entry: str) -> None:
        for placed in forms:
            if placed.form.text not in rule_values("false-friends", "form", lang=placed.form.lang):
                self.entries.setdefault(_confirmation(placed), entry)

    def settled(self, places: Collection[str]) -> Collection[str]:
        """Return what an entry means, of the places that fit it: the only country, or the only place.

        A town and the province around it count as one place.
        """
        countries = [place for place in places if self._is_country(place)]
        if countries:
            return countries if len(countries) == 1 else []
        return places if self._are_one(places) else []

    def _are_one(self, places: Collection[str]) -> bool:
        return all(self.stock.are_nested(*pair) for pair in combinations(places, 2))

    def _is_country(self, place: str) -> bool:
        return self.stock.places[place].type == "country"

    def qualify(self, name: str, lang: str, code: str, entry: str) -> None:
        """Confirm the adjectives within a longer name that belongs to the place with this ISO 3166 code."""
        for lead, words in _parts(name):
            # Arménia and Polinesia are names there, though feminine adjectives are spelt alike.
            if not (_cues("of", lang).search(lead) or self.stock.is_name(words, lang)):
                found = self.stock.find(words, lang, "adjective")
                self.confirm((each for each in found if self.stock.places[each.place].iso == code), entry)

    def define(self, term: EntryWord, definition: str, entry: str) -> None:
        """Confirm a word whose definition says that it means a person from its place, or of that place."""
        found = self.stock.find(term.text, term.lang, term.pos)
        fitting = {placed.place for placed in found if self._defines(definition, term, placed.place)}
        # Of namesakes, it means the one whose surroundings it names.
        located = {place for place in fitting if self._names_holder(definition, term.lang, place)}
        places = [
            place
            for place in self.settled(located or fitting)
            if located or not self._may_be_namesake(definition, term.lang, place)
        ]
        self.confirm((placed for placed in found if placed.place in places), entry)

    def _may_be_namesake(self, definition: str, lang: str, place: str) -> bool:
        """Whether a definition that names no place around a town may mean another: Memphis in Egypt."""
        if self.stock.is_small_town(place):
            return True
        is_town = self.stock.places[place].type == "city"
        return is_town and any(_mentions(definition, name) for name in self.stock.country_names(lang))

    def _defines(self, definition: str, term: EntryWord, place: str) -> bool:
        for name in self.stock.names(place, term.lang):
            spellings = (name, *grammar_of(term.lang).decline_name(name))
            names = "|".join(map(re.escape, spellings))
            # A capital after the name, or a word before it, would make it another: South Carolina.
            if match := re.search(rf"(?<![\w-])(?:{names})(?![\w-]| [A-Z])", definition):
                return _leads_to_place(definition[: match.start()], term)
        return False

    def _names_holder(self, definition: str, lang: str, place: str) -> bool:
        names = {holder.name_in(lang) for holder in self.stock.holders(place)}
        names.difference_update(self.stock.names(place, lang))
        return any(_mentions(definition, name) for name in names if name)

    def translate(self, entries: Iterable[Equivalents]) -> None:
        """Confirm the words whose translation is attested for their place, until no more follow."""
        found = [(entry, self._forms_in(entry)) for entry in entries]
        known = -1
        while len(self.entries) > known:
            known = len(self.entries)
            for entry, forms in found:
                self._translate(entry, forms)

    def _forms_in(self, entry: Equivalents) -> list[PlacedForm]:
        forms = [
            placed
            for term in entry.terms
            for placed in self.stock.find(term.text, term.lang, term.pos)
            if not (entry.is_bare and term.text[0].islower() and placed.form.text[0].isupper())
        ]
        return [placed for placed in forms if not (entry.is_bygone and self._is_country(placed.place))]

    def _translate(self, entry: Equivalents, forms: list[PlacedForm]) -> None:
        anchors = [placed for placed in forms if self.is_attested(placed)]
        if entry.is_bare:
            anchors = [anchor for anchor in anchors if self._has_one_place(anchor.form)]
        places = self._meant(forms, {anchor.place for anchor in anchors})
        for placed in forms:
            if placed.place not in places or _confirmation(placed) in self.entries:
                continue
            if anchor := next((each for each in anchors if _translates(each, placed, entry)), None):
                self.confirm([placed], f"{entry.entry} [attested: {anchor.form.lang} {anchor.form.text}]")

    def _has_one_place(self, form: Form) -> bool:
        alike = self.stock.find(form.text, base_language(form.lang), form.pos)
        return self._are_one({placed.place for placed in alike if self.is_attested(placed)})

    def _meant(self, forms: list[PlacedForm], anchored: set[str]) -> Collection[str]:
        """Return the places that have most of an entry's words: Dominican with dominiqués is Dominica."""
        words = {(placed.place, placed.form.lang, placed.form.text.lower()) for placed in forms}
        counts = Counter(place for place, *_ in words)
        most = max(counts.values(), default=0)
        fitting = [place for place, count in counts.items() if count == most]
        return self.settled([place for place in fitting if place in anchored or self._is_country(place)])

    def news(self) -> dict[Confirmation, str]:
        """Return the confirmations of the words asked about that nothing attested before."""
        return {found: entry for found, entry in self.entries.items() if self._is_news(found)}

    def _is_news(self, found: Confirmation) -> bool:
        lang = base_language(found.lang)
        if found in self._earlier or (found.place, lang, found.form) not in self.inquiry.words:
            return False
        forms = self.stock.find(found.form, lang, found.pos)
        return any(placed.place == found.place and placed.form.status != ATTESTED for placed in forms)

    def harvest(self) -> Harvest:
        """Return a yes for words of ours, and nothing of the source's own."""
        return Harvest(self.source, forms=[FormRecord(*found, verdict=CONFIRMING) for found in self.news()])


def _parts(name: str) -> Iterator[tuple[str, str]]:
    """Yield each run of a name's words, short of the whole, after the words that lead up to it."""
    words = _WORD.findall(name)
    for start, end in combinations(range(len(words) + 1), 2):
        if end - start < len(words):
            yield " ".join(words[:start]), " ".join(words[start:end])


def _mentions(text: str, name: str) -> bool:
    return name in text and bool(re.search(rf"\b{re.escape(name)}\b", text))


def _leads_to_place(lead: str, term: EntryWord) -> bool:
    """Whether the words before a place's name make the definition one of a demonym."""
    words = lead.split()
    if not words or len(words) > _MOST_LEAD_WORDS or speaks_of_language(lead):
        return False
    if len(words) > 1 and words[-1][0].isupper() and term.lang != "de":
        return False
    return term.pos == "adjective" or speaks_of_person(lead, term.lang)


def _translates(anchor: PlacedForm, placed: PlacedForm, entry: Equivalents) -> bool:
    one, other = anchor.form, placed.form
    if anchor.place != placed.place or one.pos != other.pos:
        return False
    if base_language(one.lang) == base_language(other.lang):
        return False
    return one.pos in entry.freely_inflected or _inflection(one) == _inflection(other)


def _inflection(form: Form) -> tuple[bool, str]:
    return form.number == "plural", form.gender or "masculine"
