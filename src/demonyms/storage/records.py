"""The records that every source yields. Each kind is one table in the source's folder."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from demonyms.model import Source

#: A `corroborating` form credits its source where something else gives the same word, and is held otherwise.
#: A `confirming` one does the same, but is never held: its source may only be consulted.
VERDICTS = ("accepted", "corroborating", "confirming", "held", "rejected")
ACCEPTED, CORROBORATING, CONFIRMING, HELD, REJECTED = VERDICTS


class PlaceRecord(NamedTuple):
    #: A key, `scheme:value`. The schemes are iso, m49, wikidata, geonames, insee, dbpedia, dbpedia-fr
    #: (and so on), lcsh, lcnaf, fast and local; iso3, isonum, marcarea and marccountry are mere codes.
    place: str
    #: In English where known.
    name: str = ""
    type: str = ""
    parents: tuple[str, ...] = ()
    #: Further keys of the same place.
    ids: tuple[str, ...] = ()
    lat: float | None = None
    lon: float | None = None
    population: int | None = None
    #: The language of `name`, if it is not English.
    lang: str = ""


class NameRecord(NamedTuple):
    place: str
    lang: str
    name: str
    #: `variant` for all but the usual name in that language.
    role: str = ""


class PeopleRecord(NamedTuple):
    #: A key, `people:value`, which forms and links give as their `place`.
    people: str
    name: str
    #: Keys of the places whose demonym this people is `skos:related` to.
    related: tuple[str, ...] = ()


class FormRecord(NamedTuple):
    place: str
    lang: str
    form: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""
    verdict: str = ACCEPTED
    reason: str = ""
    #: The value as the source gave it, where cleaning changed it.
    raw: str = ""


class LinkRecord(NamedTuple):
    place: str
    #: `exact`, `close` or `related`.
    relation: str
    uri: str
    label: str = ""


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Sequence[Sequence[object]]


def _forms_table(forms: Sequence[FormRecord]) -> Table:
    """Stored tables are sorted, so a last column keeps the order of a place's rival words."""
    rivals: defaultdict[tuple[str, str], dict[str, int]] = defaultdict(dict)
    for form in forms:
        if form.verdict == ACCEPTED:
            words = rivals[form.place, form.lang]
            words.setdefault(form.form.lower(), len(words) + 1)
    if all(len(words) == 1 for words in rivals.values()):
        return Table(FormRecord._fields, forms)
    rows = []
    for form in forms:
        words = rivals[form.place, form.lang]
        rows.append((*form, words.get(form.form.lower()) if len(words) > 1 else None))
    return Table((*FormRecord._fields, "order"), rows)


@dataclass(repr=False)
class Harvest:
    """All that one source gave."""

    source: Source
    places: list[PlaceRecord] = field(default_factory=list)
    names: list[NameRecord] = field(default_factory=list)
    peoples: list[PeopleRecord] = field(default_factory=list)
    forms: list[FormRecord] = field(default_factory=list)
    links: list[LinkRecord] = field(default_factory=list)
    #: Tables that one feature reads through `Layers.harvested`, by name.
    extras: dict[str, Table] = field(default_factory=dict)

    def __repr__(self) -> str:
        counts = [f"{len(table.rows):,} {name}" for name, table in self.tables().items() if name != "source"]
        return f"<Harvest of {self.source.name}: {', '.join(counts) or 'nothing'}>"

    def tables(self) -> dict[str, Table]:
        """Return the tables that have rows."""
        tables = {
            "source": Table(Source._fields, [self.source]),
            "places": Table(PlaceRecord._fields, self.places),
            "names": Table(NameRecord._fields, self.names),
            "peoples": Table(PeopleRecord._fields, self.peoples),
            "forms": _forms_table(self.forms),
            "links": Table(LinkRecord._fields, self.links),
            **self.extras,
        }
        return {name: table for name, table in tables.items() if table.rows}
