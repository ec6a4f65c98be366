"""Sorting the rows of every table by the place that they speak of."""

import re
from collections import defaultdict
from collections.abc import Iterator

from demonyms.compiler.editorial import (
    ADD,
    decision_of,
    family_of,
    in_each_script,
    language_of,
    source_of,
    word_of,
)
from demonyms.compiler.inflect import grammar_of
from demonyms.compiler.merge import Attestation, Evidence
from demonyms.errors import InputError
from demonyms.model import (
    ATTESTED,
    MODEL,
    MODEL_LABELLED,
    STANDARD_USAGES,
    USAGES,
    Form,
    Link,
    Name,
    Notation,
    Source,
)
from demonyms.places.gazetteer import Gazetteer, KnownPlace
from demonyms.storage.folder import Layers
from demonyms.storage.records import ACCEPTED, REJECTED, VERDICTS
from demonyms.storage.tables import Row
from demonyms.text import is_absolute_uri

_RELATIONS = ("exact", "close", "related")


def _order_of(row: Row) -> int:
    if not re.fullmatch(r"[0-9]{0,9}", row["order"]):
        raise InputError(f"{row.where}: the order is {row['order']!r}; use a whole number")
    return int(row["order"] or 0)


def _attestation(row: Row, source: str, layer: int) -> Attestation:
    usage, verdict = row.choice("usage", USAGES), row.choice("verdict", VERDICTS) or ACCEPTED
    return Attestation(word_of(row), usage, source, verdict, row["reason"], row["raw"], _order_of(row), layer)


class Tables:
    """The tables of a vocabulary, read against its gazetteer."""

    def __init__(self, layers: Layers, gazetteer: Gazetteer) -> None:
        self._layers = layers
        self._gazetteer = gazetteer
        #: Editorial rows that name no known place. They wait, since a later harvest may bring it.
        self.warnings: list[str] = []
        #: Names that only a dated, informal or offensive row gives, where the place has another.
        self.former_names: defaultdict[KnownPlace, list[Form]] = defaultdict(list)

    def _place(self, row: Row) -> KnownPlace | None:
        place = self._gazetteer.get(row["place"])
        if place is None:
            self.warnings.append(
                f"{row.where}: no place has the key {row['place']!r}; add it to editorial/places.tsv"
            )
        return place

    def words(self) -> dict[tuple[KnownPlace | str, str], Evidence]:
        """Return the evidence by place and language. A place that the gazetteer lacks stands as its key."""
        evidence: defaultdict[tuple[KnownPlace | str, str], Evidence] = defaultdict(Evidence)
        tags: dict[str, str] = {}

        def about(row: Row) -> Evidence:
            lang = tags.get(row["lang"]) or tags.setdefault(row["lang"], language_of(row))
            return evidence[self._gazetteer.get(row["place"]) or row["place"], lang]

        names = []
        for row in in_each_script(self._layers.editorial("words", ["place", "lang"])):
            if place := self._place(row):
                families = about(row).families
                lang = tags[row["lang"]]
                families.append(family_of(row, grammar_of(lang)))
                if row["name"]:
                    names.append((place, Name(row["name"], lang, source_of(row)), families[-1].usage))
        self._add_names(names)
        decisions = self._layers.editorial("forms", ["action", "place", "lang", "form", "reason"])
        for row in in_each_script(decisions):
            decision = decision_of(row)
            if decision.action != ADD or self._place(row):
                about(row).decisions.append(decision)
        for row, attestation in self._attestations():
            about(row).attestations.append(attestation)
        return evidence

    def _attestations(self) -> Iterator[tuple[Row, Attestation]]:
        for layer, folder in enumerate(self._layers.folders):
            for source, rows in Layers((folder,)).harvested("forms", ["place", "lang", "form"]):
                given = ((row, _attestation(row, source, layer)) for row in rows)
                yield from (pair for pair in given if pair[1].verdict != REJECTED)

    def _add_names(self, names: list[tuple[KnownPlace, Name, str]]) -> None:
        for place, name, usage in sorted(names, key=lambda entry: entry[2] not in STANDARD_USAGES):
            known = place.names_in(name.lang)
            if usage in STANDARD_USAGES or not known or name.text in known:
                self._gazetteer.add_name(place, name)
            else:
                status = MODEL_LABELLED if name.source == MODEL else ATTESTED
                form = Form(name.text, name.lang, usage=usage, status=status, sources=(name.source,))
                self.former_names[place].append(form)

    def _rows(self, table: str, required: list[str]) -> Iterator[tuple[KnownPlace, Row, str]]:
        for source, rows in self._layers.harvested(table, required):
            for row in rows:
                if place := self._gazetteer.get(row["place"]):
                    yield place, row, source
        for row in self._layers.editorial(table, required):
            if place := self._place(row):
                yield place, row, source_of(row)

    def links(self) -> dict[KnownPlace, list[Link]]:
        """Return each place's mappings. An editorial row with the relation `none` withdraws one."""
        links: defaultdict[KnownPlace, dict[str, Link]] = defaultdict(dict)
        for place, row, source in self._rows("links", ["place", "relation", "uri"]):
            relation = row.choice("relation", (*_RELATIONS, "none"))
            if not is_absolute_uri(row["uri"]):
                raise InputError(f"{row.where}: {row['uri']!r} is not a URI")
            links[place][row["uri"]] = Link(relation, row["uri"], row["label"], source)
        return {
            place: sorted(link for link in by_uri.values() if link.relation != "none")
            for place, by_uri in links.items()
        }

    def notations(self) -> dict[KnownPlace, list[Notation]]:
        """Return each place's notations: in each scheme, the last one given."""
        notations: defaultdict[KnownPlace, dict[str, Notation]] = defaultdict(dict)
        for place, row, source in self._rows("notations", ["place", "scheme", "notation"]):
            if not re.fullmatch(r"[a-z][a-z0-9-]*", row["scheme"]):
                raise InputError(f"{row.where}: {row['scheme']!r} is not a scheme such as ddc-t5")
            status = MODEL_LABELLED if source == MODEL else ATTESTED
            notations[place][row["scheme"]] = Notation(row["scheme"], row["notation"], status, source)
        return {place: sorted(by_scheme.values()) for place, by_scheme in notations.items()}

    def sources(self) -> dict[str, Source]:
        rows = [row for _, rows in self._layers.harvested("source", ["name"]) for row in rows]
        rows += self._layers.editorial("sources", ["name"])
        return {row["name"]: Source(*(row[column] for column in Source._fields)) for row in rows}
