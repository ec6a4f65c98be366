"""Wikidata: the statements of P1549, demonym."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.sources import Request, linked
from demonyms.sources import wikidata_classes as classes
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.sparql import Row, Service, open_service
from demonyms.sources.vetting import HarvestedItem, RawValue, vet
from demonyms.storage.records import Harvest, NameRecord, PlaceRecord
from demonyms.storage.tables.rules import rule_mapping, rule_values
from demonyms.text import language_tag

SOURCE = Source(
    "wikidata", "Wikidata", "", "CC0 1.0", "The contributors to Wikidata", "https://www.wikidata.org/"
)
_ENDPOINT = "https://query.wikidata.org/sparql"
_ENTITY = "http://www.wikidata.org/entity/"
_ITEM = re.compile(r"Q[0-9]+")
_DEMONYM, _END_TIME = "P1549", "P582"
#: Qualifiers whose value may say that a word is not for every use: object has role, and language style.
_USAGE_QUALIFIERS = ("P3831", "P6191")
_INSTANCE_OF, _SUBCLASS_OF = "P31", "P279"
_COUNTRY, _LOCATED_IN, _COORDINATES, _POPULATION = "P17", "P131", "P625", "P1082"
_COUNTRY_CODE, _SUBDIVISION_CODE, _INSEE_CODE, _GEONAMES_ID, _LC_ID = "P297", "P300", "P374", "P1566", "P244"
_GRAVEST_FIRST = ("offensive", "dated", "informal")
_NO_LANGUAGE = ("", "mis", "mul", "und", "zxx")
_IDENTIFIERS = {
    _COUNTRY_CODE: (r"[A-Z]{2}", "iso"),
    _SUBDIVISION_CODE: (r"[A-Z]{2}-[A-Z0-9]{1,3}", "iso"),
    _GEONAMES_ID: (r"[0-9]+", "geonames"),
    _LC_ID: (r"n[a-z]?[0-9]+|sh[0-9]+", "lcnaf"),
}
#: By item, then by property.
Facts = defaultdict[str, defaultdict[str, list[str]]]


def harvest(request: Request) -> Harvest:
    if request.endpoint is None and not request.contact:
        request.progress("warning: Wikidata asks for contact details; give an e-mail address with --contact")
    with open_service(SOURCE.name, request.endpoint or _ENDPOINT, request) as service:
        subjects = service.subjects("wikidata-places")
        statements = service.about(subjects, "wikidata-demonyms", "reading demonyms")
        rows = _details(service, statements)
        facts = _facts(rows)
        above = _climb(service, facts, _INSTANCE_OF, _SUBCLASS_OF, "reading classes", classes.is_known)
        above |= _climb(service, facts, _LOCATED_IN, _LOCATED_IN, "reading parents", lambda _: False)
        countries = sorted({name for found in facts.values() for name in found[_COUNTRY]} - above.keys())
        above |= _facts(service.about(_uris(countries), "wikidata-above", "reading countries"))
        known = KnownVocabulary(request.vocab, SOURCE.name, independent=True)
    labels: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for row in rows:
        if row["property"].endswith("#label") and row["value"].strip():
            labels[_last(row["subject"])][row["lang"].lower()] = row["value"]
    superclasses = {name: found[_SUBCLASS_OF] for name, found in above.items()}
    values = _values(statements)
    request.progress(f"cleaning and matching {len(values):,} places")
    items = [_item(name, values[name], facts[name], labels[name], above, superclasses) for name in values]
    return vet(SOURCE, items, known, infoboxes=False)


def _last(uri: str) -> str:
    return re.split("[/#]", uri)[-1]


def _uris(names: Iterable[str]) -> list[str]:
    return [_ENTITY + name for name in names if _ITEM.fullmatch(name)]


def _details(service: Service, statements: list[Row]) -> list[Row]:
    """Ask for labels only in the languages that have demonyms: a large city has hundreds."""
    tags = {row["lang"].lower() for row in statements} | {"en", "mul"}
    languages = ", ".join(f'"{tag}"' for tag in sorted(tags) if re.fullmatch(r"[a-z0-9-]+", tag))
    subjects = sorted({row["subject"] for row in statements})
    return service.about(subjects, "wikidata-facts", "reading places", languages=languages)


def _facts(rows: list[Row]) -> Facts:
    facts: Facts = defaultdict(lambda: defaultdict(list))
    for row in sorted(rows, key=lambda row: row["value"]):
        facts[_last(row["subject"])][_last(row["property"])].append(row["value"].removeprefix(_ENTITY))
    return facts


def _climb(
    service: Service, facts: Facts, first: str, further: str, task: str, is_top: Callable[[str], bool]
) -> Facts:
    """Follow one property from the items, then another upwards from there."""
    above, seen = _facts([]), set[str]()
    level = {name for found in facts.values() for name in found[first]}
    for _ in range(classes.MOST_STEPS):
        asked = sorted(name for name in level - seen if not is_top(name))
        seen |= level
        step = _facts(service.about(_uris(asked), "wikidata-above", task))
        above |= step
        level = {name for found in step.values() for name in found[further]}
    return above


def _tag(code: str) -> str | None:
    """Return the tag for a language code, some of which are Wikimedia's own."""
    own = rule_mapping("wikidata-languages", "code", "lang").get(code.lower())
    try:
        tag = language_tag(own or re.sub(r"-(in)?formal$|-x-.*", "", code))
    except InputError:
        return None
    return None if tag in _NO_LANGUAGE else tag


def _values(rows: list[Row]) -> dict[str, list[RawValue]]:
    details: defaultdict[tuple[str, ...], list[tuple[str, str]]] = defaultdict(list)
    for row in rows:
        statement = _last(row["subject"]), _last(row["statement"]), row["value"], row["lang"]
        details[statement].append((_last(row["property"]), _last(row["detail"])))
    values = defaultdict(list)
    for (name, origin, text, code), found in sorted(details.items()):
        values[name].append(_value(origin, text, _tag(code) or "und", found))
    return values


def _value(statement: str, text: str, lang: str, details: list[tuple[str, str]]) -> RawValue:
    """`details` are the statement's rank and qualifiers, each a property with its value."""
    items = [item for name, item in details if name != _DEMONYM]
    pos, number, gender = (_grammar(part, items) for part in ("pos", "number", "gender"))
    usages = {rule_mapping("wikidata-grammar", "item", "usage").get(item) for item in items}
    if _END_TIME in dict(details):
        usages.add("dated")
    usage = next((each for each in _GRAVEST_FIRST if each in usages), "")
    value = RawValue(statement, text, lang, pos, number, gender, usage, weakness=_unread_usage(details))
    if "DeprecatedRank" in items:
        return value._replace(fault="its rank is deprecated")
    if lang == "und":
        return value._replace(fault="it is in no stated language")
    return value


def _unread_usage(details: list[tuple[str, str]]) -> str:
    """A role or style that we do not know may be a slur's."""
    known = rule_values("wikidata-grammar", "item")
    for name, item in sorted(details):
        if name in _USAGE_QUALIFIERS and item not in known:
            return f"its qualifier {name} is {item}, which may limit its use"
    return ""


def _grammar(part: str, details: list[str]) -> str:
    """A word that is both singular and plural, or of either gender, is marked as neither."""
    said = set(filter(None, map(rule_mapping("wikidata-grammar", "item", part).get, details)))
    return said.pop() if len(said) == 1 else ""


def _item(
    name: str,
    values: list[RawValue],
    facts: defaultdict[str, list[str]],
    labels: dict[str, str],
    above: Facts,
    superclasses: dict[str, list[str]],
) -> HarvestedItem:
    key = f"wikidata:{name}"
    names = _names(labels, {value.lang for value in values})
    english = labels.get("en") or labels.get("mul")
    lang, label = ("", english) if english else min(names.items(), default=("", ""))
    kind = classes.type_of(facts[_INSTANCE_OF], superclasses)
    codes, department = linked.commune(facts[_INSEE_CODE])
    parents = () if kind in ("historic", "continent", "country") else department or _parents(facts, above)
    lat, lon = _point(facts[_COORDINATES])
    record = PlaceRecord(
        key,
        _unqualified(label, kind),
        "" if kind == classes.NO_PLACE else kind,
        parents,
        (*_identifiers(facts, _IDENTIFIERS), *codes),
        lat,
        lon,
        linked.population(facts[_POPULATION]),
        lang,
    )
    item = HarvestedItem(record, values, size=classes.least_population(facts[_INSTANCE_OF]))
    item.names = [NameRecord(key, tag, text) for tag, text in names.items() if tag != "en"]
    if kind == classes.NO_PLACE:
        item.exclusion = "its subject is no real place"
    else:
        item.misgiving = _misgiving(label, kind, is_classed=bool(facts[_INSTANCE_OF]))
    return item


def _names(labels: dict[str, str], languages: set[str]) -> dict[str, str]:
    """Return the labels in these languages, by tag. A plain code wins over its variants."""
    names = {}
    for code, text in sorted(labels.items(), reverse=True):
        tag = _tag(code)
        if tag and tag in languages:
            names[tag] = text
    return names


def _unqualified(label: str, kind: str) -> str:
    """Shorten "Paris, Texas", but not "Washington, D.C."."""
    return label.partition(", ")[0] if kind == "city" and not label.endswith(".") else label


def _point(values: list[str]) -> tuple[float, float] | tuple[None, None]:
    found = re.fullmatch(r"Point\((?P<lon>\S+) (?P<lat>\S+)\)", next(iter(values), ""), re.IGNORECASE)
    return linked.point(found["lat"], found["lon"]) if found else (None, None)


def _misgiving(label: str, kind: str, *, is_classed: bool) -> str:
    if not label:
        return "it has no name"
    if not kind and is_classed:
        return "none of its classes shows it to be a place"
    if kind == "country":
        return "it is none of the states that we know"
    return ""


def _identifiers(facts: defaultdict[str, list[str]], properties: Iterable[str]) -> list[str]:
    return [
        f"{'lcsh' if value.startswith('sh') else _IDENTIFIERS[name][1]}:{value}"
        for name in properties
        for value in facts[name]
        if re.fullmatch(_IDENTIFIERS[name][0], value)
    ]


def _parents(facts: defaultdict[str, list[str]], above: Facts) -> tuple[str, ...]:
    """Return the holders up to the nearest with an ISO code. A place that several states claim has none."""
    states = _codes(facts[_COUNTRY], _COUNTRY_CODE, above)
    if len(set(states)) > 1:
        return ()
    parents, level = [], facts[_LOCATED_IN]
    for _ in range(classes.MOST_STEPS):
        subdivisions = _codes(level, _SUBDIVISION_CODE, above, most_each=1)
        territories = _codes(level, _COUNTRY_CODE, above)
        parents += [*_keys(level), *subdivisions]
        if subdivisions or territories:
            states = territories[:1] or states  # A territory, rather than its sovereign.
            break
        level = sorted({higher for name in level for higher in above[name][_LOCATED_IN]})
    return tuple(dict.fromkeys([*parents, *(states or _uncoded_country(facts))]))


def _codes(names: list[str], code: str, above: Facts, most_each: int | None = None) -> list[str]:
    return [key for name in names for key in _identifiers(above[name], [code])[:most_each]]


def _keys(names: list[str]) -> list[str]:
    return [f"wikidata:{name}" for name in names if _ITEM.fullmatch(name)]


def _uncoded_country(facts: defaultdict[str, list[str]]) -> list[str]:
    """Return the one country that is stated, or else the one that a class implies."""
    stated = _keys(facts[_COUNTRY])
    if len(stated) == 1:
        return stated
    implied = classes.country_of(facts[_INSTANCE_OF])
    return [f"iso:{implied}"] if implied else []
