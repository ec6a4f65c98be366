"""Concepts as the Reconciliation API gives them, and the columns that a matched cell can gain."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from demonyms.model import DEMONYMS, MODEL_LABELLED, PLACE_TYPES, Concept, Form, Notation
from demonyms.search.reconciliation import lies_within, reconcile
from demonyms.text import language_tag
from demonyms.web.captions import gloss, link_text
from demonyms.web.site import Site

Json = dict[str, Any]
DEMONYM, PEOPLE = "demonym", "people"
TYPES = {DEMONYM: "People of any place", PEOPLE: "People without a place"} | {
    kind: f"People of a place: {kind}" for kind in PLACE_TYPES
}
#: Properties that narrow a query, as against those that become columns.
HINTS = {"within": "Lies within (a place)", "lang": "Language of the word"}


class ExtensionColumn(NamedTuple):
    name: str
    #: Gives the cells for a concept, in a language.
    cells: Callable[[Site, Concept, str], Iterable[str | float | Concept | None]]


def _first_form(name: str, fits: Callable[[Form], bool]) -> ExtensionColumn:
    def first(_: Site, concept: Concept, lang: str) -> list[str]:
        return [form.text for form in concept.offered(lang) if fits(form)][:1]

    return ExtensionColumn(name, first)


def _is_plural(form: Form) -> bool:
    return form.pos == "noun" and form.number != "singular"


def _is_singular(form: Form) -> bool:
    return form.pos == "noun" and form.number != "plural"


def _is_feminine(form: Form) -> bool:
    return _is_singular(form) and form.gender == "feminine"


def _of_place(name: str, attribute: str) -> ExtensionColumn:
    return ExtensionColumn(name, lambda _, concept, __: [getattr(concept.place, attribute, None)])


def _codes(name: str, scheme: str) -> ExtensionColumn:
    return ExtensionColumn(name, lambda _, concept, __: concept.place.codes(scheme) if concept.place else ())


def _notations(name: str, scheme: str) -> ExtensionColumn:
    def notations(_: Site, concept: Concept, __: str) -> list[str]:
        return [_marked(notation) for notation in concept.notations if notation.scheme == scheme]

    return ExtensionColumn(name, notations)


def _marked(notation: Notation) -> str:
    if notation.status == MODEL_LABELLED:
        return f"{notation.notation} ({MODEL_LABELLED})"
    return notation.notation


def _place_name(_: Site, concept: Concept, lang: str) -> list[str]:
    if concept.place is None:
        return []
    return [concept.place.name_in(lang) or concept.place.name]


COLUMNS = {
    "iso": _of_place("ISO code", "iso"),
    "plural": _first_form("Plural", _is_plural),
    "singular": _first_form("Singular", _is_singular),
    "feminine": _first_form("Feminine", _is_feminine),
    "adjective": _first_form("Adjective", lambda form: form.pos == "adjective"),
    "forms": ExtensionColumn("All forms", lambda _, c, lang: [form.text for form in c.offered(lang)]),
    "lcsh": ExtensionColumn("LCSH heading", lambda _, c, __: [link_text(c, link) for link in c.lcsh]),
    "lcsh_uri": ExtensionColumn("LCSH URI", lambda _, c, __: [link.uri for link in c.lcsh]),
    "place": ExtensionColumn("Place", _place_name),
    "place_type": _of_place("Place type", "type"),
    "country": _of_place("Country code", "country"),
    "broader": ExtensionColumn("Broader", lambda site, c, _: site.named(c.broader)),
    "wikidata": _codes("Wikidata place", "wikidata"),
    "geonames": _codes("GeoNames place", "geonames"),
    "marc_area": _codes("MARC area code", "marcarea"),
    "lat": _of_place("Latitude", "lat"),
    "lon": _of_place("Longitude", "lon"),
    "ddc": _notations("Dewey Table 5", "ddc-t5"),
    "udc": _notations("UDC Table 1f", "udc-1f"),
    "uri": ExtensionColumn("Concept URI", lambda _, c, __: [c.uri]),
}


def types_of(concept: Concept) -> list[str]:
    if concept.scheme != DEMONYMS:
        return [PEOPLE]
    if concept.place and concept.place.type:
        return [DEMONYM, concept.place.type]
    return [DEMONYM]


def entity(concept: Concept) -> Json:
    """Name a concept. Its place is part of the name where the label alone would not tell it apart."""
    place = concept.place
    is_namesake = place and place.label != place.name
    name = (
        f"{concept.label} ({place.label})"
        if place and is_namesake and not concept.has_descriptive_label
        else concept.label
    )
    kinds = [{"id": kind, "name": TYPES[kind]} for kind in types_of(concept)]
    return {"id": concept.id, "name": name, "description": gloss(concept), "type": kinds}


def candidates(
    site: Site, text: str, types: list[str], hints: list[tuple[str, list[str]]], most: int
) -> list[Json]:
    """Return a cell's readings. It is a `match` only if it is spelled right and has just one."""
    langs: list[str] = []
    for name, values in hints:
        if name == "lang":
            langs.extend(map(language_tag, values))

    def accepts(concept: Concept) -> bool:
        if types and set(types).isdisjoint(types_of(concept)):
            return False
        return all(_agrees(site, concept, name, values) for name, values in hints if values)

    readings = reconcile(site.vocabulary.index, text, langs, accepts)[:most]
    return [entity(each.concept) | {"score": each.score, "match": each.is_certain} for each in readings]


def _agrees(site: Site, concept: Concept, hint: str, values: list[str]) -> bool:
    if hint == "within":
        return lies_within(site.vocabulary.index, concept, values)
    if hint not in COLUMNS:
        return True
    known: set[str] = set()
    for cell in cells(site, concept, hint, "en"):
        known.update(str(value).casefold() for value in cell.values())
    return any(value.casefold() in known for value in values)


def cells(site: Site, concept: Concept, column: str, lang: str) -> list[Json]:
    found = []
    for value in dict.fromkeys(COLUMNS[column].cells(site, concept, lang)):
        if isinstance(value, Concept):
            found.append({"id": value.id, "name": entity(value)["name"]})
        elif value not in (None, ""):
            found.append({"str" if isinstance(value, str) else "float": value})
    return found
