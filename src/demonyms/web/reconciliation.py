"""Concepts as the Reconciliation API gives them, and the columns that a matched cell can gain."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from babel import Locale

from demonyms.model import DEMONYMS, MODEL_LABELLED, PLACE_TYPES, Concept, Form, Notation
from demonyms.search.reconciliation import ScoredConcept, all_within, lies_within, reconcile, scored
from demonyms.tagging.languages import record_language
from demonyms.text import base_language, language_tag
from demonyms.web.captions import gloss, link_text
from demonyms.web.languages import preferred_in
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


def entity(concept: Concept, wanted: Sequence[str] = ()) -> Json:
    """Name a concept, in a wanted language if it can be. A namesake's place is part of its name."""
    form, place = preferred_in(concept, wanted), concept.place
    name = form.text if form else concept.label
    names_its_place = concept.has_descriptive_label and name == concept.label
    if place and place.label != place.name and not names_its_place:
        name += f" ({place.label})"
    kinds = [{"id": kind, "name": TYPES[kind]} for kind in types_of(concept)]
    return {"id": concept.id, "name": name, "description": gloss(concept), "type": kinds}


def cell_language(site: Site, text: str) -> str | None:
    """Read a language as a table may give it: fi, fi-FI, fin or Finnish. MARC's und and mul give None."""
    tag = _tags_by_name().get(text.strip().casefold()) or record_language(language_tag(text))
    if tag and tag not in _tags(site):
        return base_language(tag)
    return tag


@lru_cache(maxsize=1)
def _tags_by_name() -> dict[str, str]:
    # Ga and Yi would pass for tags.
    names = {name.casefold(): code for code, name in Locale("en").languages.items() if len(name) > len("fin")}
    return {name: language_tag(code) for name, code in names.items() if code not in ("und", "mul", "zxx")}


class CellRequest(NamedTuple):
    text: str
    types: list[str]
    #: Whether a candidate must have `any` of the types, must have `all`, or only `should` have one.
    strictness: str
    #: Each property with its values.
    hints: list[tuple[str, list[str]]]

    def has_type(self, concept: Concept) -> bool:
        shared = set(self.types) & set(types_of(concept))
        if self.strictness == "all":
            return shared == set(self.types)
        return bool(shared) or not self.types


def candidates(site: Site, asked: CellRequest, wanted: Sequence[str], most: int) -> list[Json]:
    """Return a cell's readings. It is a `match` only if it is spelled right and has just one.

    They are named in the cell's own language if it is given, and otherwise in a wanted one.
    """
    named = [value for name, values in asked.hints if name == "lang" for value in values]
    langs = list(dict.fromkeys(filter(None, (cell_language(site, value) for value in named))))
    return [
        entity(each.concept, [*langs, *wanted]) | {"score": each.score, "match": each.is_certain}
        for each in _readings(site, asked, langs)[:most]
    ]


def _readings(site: Site, asked: CellRequest, langs: list[str]) -> list[ScoredConcept]:
    hints = [
        (name, values) for name, values in asked.hints if values and (name == "within" or name in COLUMNS)
    ]

    def may_be(concept: Concept) -> bool:
        return asked.strictness == "should" or asked.has_type(concept)

    def accepts(concept: Concept) -> bool:
        return may_be(concept) and all(_agrees(site, concept, name, values, langs) for name, values in hints)

    if asked.text.strip() or not hints:
        return reconcile(site.vocabulary.index, asked.text, langs, accepts, asked.has_type)
    identifiers = set.intersection(*(_having(site, name, values, langs) for name, values in hints))
    found = [site.vocabulary[identifier] for identifier in identifiers]
    fitting = sorted(filter(may_be, found), key=lambda concept: (-concept.prominence, concept.id))
    # That a place lies within another never says which one it is.
    return scored(fitting, asked.has_type, may_be_certain=any(name != "within" for name, _ in hints))


def _agrees(site: Site, concept: Concept, hint: str, values: list[str], langs: list[str]) -> bool:
    if hint == "within":
        return lies_within(site.vocabulary.index, concept, values)
    known = set().union(*(_values(site, concept, hint, lang) for lang in ["en", *langs]))
    return any(value.casefold() in known for value in values)


def _having(site: Site, hint: str, values: list[str], langs: list[str]) -> set[str]:
    """Return the identifiers of all the concepts that agree with a property."""
    if hint == "within":
        return all_within(site.vocabulary.index, values)
    found: set[str] = set()
    for lang in _tags(site) & {"en", *langs}:
        by_value = _by_value(site, hint, lang)
        found.update(*(by_value.get(value.casefold(), ()) for value in values))
    return found


@lru_cache(maxsize=32)
def _by_value(site: Site, column: str, lang: str) -> dict[str, list[str]]:
    identifiers: dict[str, list[str]] = {}
    for concept in site.concepts:
        for value in _values(site, concept, column, lang):
            identifiers.setdefault(value, []).append(concept.id)
    return identifiers


def _values(site: Site, concept: Concept, column: str, lang: str) -> set[str]:
    return {str(value).casefold() for cell in cells(site, concept, column, lang) for value in cell.values()}


@lru_cache(maxsize=1)
def _tags(site: Site) -> set[str]:
    """Return the tags that a word may be asked for under: zh as well as zh-Hant."""
    tags = site.vocabulary.index.languages()
    return {"en", *tags, *map(base_language, tags)}


def cells(site: Site, concept: Concept, column: str, lang: str) -> list[Json]:
    found = []
    for value in dict.fromkeys(COLUMNS[column].cells(site, concept, lang)):
        if isinstance(value, Concept):
            found.append({"id": value.id, "name": entity(value, [lang])["name"]})
        elif value not in (None, ""):
            found.append({"str" if isinstance(value, str) else "float": value})
    return found
