"""Matching cells to concepts, and the columns that a matched cell can gain."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from demonyms.model import DEMONYMS, MODEL_LABELLED, PLACE_TYPES, Concept, Form
from demonyms.text import language_tag
from demonyms.web.finder import gloss
from demonyms.web.site import Site, link_text

Json = dict[str, Any]
DEMONYM, PEOPLE = "demonym", "people"
TYPES = {DEMONYM: "People of any place", PEOPLE: "People without a place"} | {
    kind: f"People of a place: {kind}" for kind in PLACE_TYPES
}
#: Properties that narrow a query, as against those that become columns.
HINTS = {"within": "Lies within (a place)", "lang": "Language of the word"}


class Column(NamedTuple):
    name: str
    #: Gives the cells for a concept, in a language.
    cells: Callable[[Site, Concept, str], Iterable[str | float | Concept | None]]


def _forms(name: str, fits: Callable[[Form], bool]) -> Column:
    return Column(
        name, lambda _, concept, lang: [form.text for form in concept.offered(lang) if fits(form)][:1]
    )


def _of_place(name: str, attribute: str) -> Column:
    return Column(name, lambda _, concept, __: [getattr(concept.place, attribute, None)])


def _codes(name: str, scheme: str) -> Column:
    return Column(name, lambda _, concept, __: concept.place.codes(scheme) if concept.place else ())


def _notations(name: str, scheme: str) -> Column:
    return Column(
        name,
        lambda _, concept, __: [
            n.notation + " (model-labelled)" * (n.status == MODEL_LABELLED)
            for n in concept.notations
            if n.scheme == scheme
        ],
    )


COLUMNS = {
    "iso": _of_place("ISO code", "iso"),
    "plural": _forms("Plural", lambda form: form.pos == "noun" and form.number != "singular"),
    "singular": _forms("Singular", lambda form: form.pos == "noun" and form.number != "plural"),
    "feminine": _forms(
        "Feminine", lambda f: (f.pos, f.gender) == ("noun", "feminine") and f.number != "plural"
    ),
    "adjective": _forms("Adjective", lambda form: form.pos == "adjective"),
    "forms": Column("All forms", lambda _, c, lang: [form.text for form in c.offered(lang)]),
    "lcsh": Column("LCSH heading", lambda _, c, __: [link_text(c, link) for link in c.lcsh]),
    "lcsh_uri": Column("LCSH URI", lambda _, c, __: [link.uri for link in c.lcsh]),
    "place": Column("Place", lambda _, c, lang: [c.place.name_in(lang) or c.place.name] if c.place else ()),
    "place_type": _of_place("Place type", "type"),
    "country": _of_place("Country code", "country"),
    "broader": Column("Broader", lambda site, c, _: site.named(c.broader)),
    "wikidata": _codes("Wikidata place", "wikidata"),
    "geonames": _codes("GeoNames place", "geonames"),
    "marc_area": _codes("MARC area code", "marcarea"),
    "lat": _of_place("Latitude", "lat"),
    "lon": _of_place("Longitude", "lon"),
    "ddc": _notations("Dewey Table 5", "ddc-t5"),
    "udc": _notations("UDC Table 1f", "udc-1f"),
    "uri": Column("Concept URI", lambda _, c, __: [c.uri]),
}


def types_of(concept: Concept) -> list[str]:
    if concept.scheme != DEMONYMS:
        return [PEOPLE]
    return [DEMONYM, *([concept.place.type] if concept.place and concept.place.type else [])]


def entity(concept: Concept) -> Json:
    """Name a concept. Its place is part of the name where the label alone would not tell it apart."""
    place = concept.place
    name = f"{concept.label} ({place.label})" if place and place.label != place.name else concept.label
    kinds = [{"id": kind, "name": TYPES[kind]} for kind in types_of(concept)]
    return {"id": concept.id, "name": name, "description": gloss(concept), "type": kinds}


def candidates(
    site: Site, text: str, types: list[str], hints: list[tuple[str, list[str]]], most: int
) -> list[Json]:
    """Return a cell's readings. It is a `match` only if it is spelled right and has just one."""
    vocabulary = site.vocabulary
    langs: list[str | None] = [
        language_tag(value) for name, values in hints if name == "lang" for value in values
    ]

    def fits(concept: Concept) -> bool:
        typed = not types or not set(types).isdisjoint(types_of(concept))
        return typed and not concept.deprecated and all(_agrees(site, concept, *hint) for hint in hints)

    def readings(word: str) -> list[Concept]:
        found = [c for lang in langs or [None] for c in vocabulary.lookup(word, lang, peoples=True)]
        return list({concept.id: concept for concept in found if fits(concept)}.values())

    if exact := readings(text):
        scored = [(c, 100 if len(exact) == 1 else max(80 - rank, 60)) for rank, c in enumerate(exact)]
    else:
        near = {c.id: c for word in vocabulary.suggest(text) for c in readings(word)} if text.strip() else {}
        scored = [(concept, max(50 - rank, 1)) for rank, concept in enumerate(near.values())]
    return [entity(concept) | {"score": score, "match": len(exact) == 1} for concept, score in scored[:most]]


def _agrees(site: Site, concept: Concept, name: str, values: list[str]) -> bool:
    if name == "within" and values:
        holders = {holder.id for value in values for holder in site.vocabulary.lookup(value)}
        return any(c.id in holders for c in [concept, *site.vocabulary.ancestors(concept)])
    if name in COLUMNS and values:
        known = {
            str(value).casefold() for cell in cells(site, concept, name, "en") for value in cell.values()
        }
        return any(value.casefold() in known for value in values)
    return True


def cells(site: Site, concept: Concept, column: str, lang: str) -> list[Json]:
    found = []
    for value in dict.fromkeys(COLUMNS[column].cells(site, concept, lang)):
        if isinstance(value, Concept):
            found.append({"id": value.id, "name": entity(value)["name"]})
        elif value not in (None, ""):
            found.append({"str" if isinstance(value, str) else "float": value})
    return found
