"""Wikidata: the statements of P1549, demonym."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.sources import Request, linked
from demonyms.sources import wikidata_classes as classes
from demonyms.sources.known import Known
from demonyms.sources.sparql import Row, Service, open_service
from demonyms.sources.vetting import Item, Value, vet
from demonyms.storage.records import Harvest, NameRecord, PlaceRecord
from demonyms.text import language_tag

SOURCE = Source(
    "wikidata", "Wikidata", "", "CC0 1.0", "The contributors to Wikidata", "https://www.wikidata.org/"
)
_ENDPOINT = "https://query.wikidata.org/sparql"
_ENTITY = "http://www.wikidata.org/entity/"
_GRAMMAR = {
    "Q499327": {"gender": "masculine"},
    "Q6581097": {"gender": "masculine"},
    "Q1775415": {"gender": "feminine"},
    "Q6581072": {"gender": "feminine"},
    "Q110786": {"number": "singular"},
    "Q146786": {"number": "plural"},
    "Q47088290": {"gender": "masculine", "number": "singular"},
    "Q47088292": {"gender": "masculine", "number": "plural"},
    "Q47088293": {"gender": "feminine", "number": "singular"},
    "Q47088295": {"gender": "feminine", "number": "plural"},
    "Q34698": {"pos": "adjective"},
    "Q1084": {"pos": "noun"},
}
#: Wikimedia's own language codes.
_TAGS = {
    **dict.fromkeys(("zh-hans", "zh-cn", "zh-sg", "zh-my"), "zh"),
    **dict.fromkeys(("zh-tw", "zh-hk", "zh-mo"), "zh-Hant"),
    "sr-ec": "sr",
    "sr-el": "sr-Latn",
    "mo": "ro",
    "kk-kz": "kk",
    "tl": "fil",
    "als": "gsw",
}
_NO_LANGUAGE = ("", "mis", "mul", "und", "zxx")
_IDENTIFIERS = {
    "P297": (r"[A-Z]{2}", "iso"),
    "P300": (r"[A-Z]{2}-[A-Z0-9]{1,3}", "iso"),
    "P1566": (r"[0-9]+", "geonames"),
    "P244": (r"n[a-z]?[0-9]+|sh[0-9]+", "lcnaf"),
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
        above = _climb(service, facts, "P31", "P279", "reading classes", classes.is_known)
        above |= _climb(service, facts, "P131", "P131", "reading parents", lambda _: False)
        countries = sorted({name for found in facts.values() for name in found["P17"]} - above.keys())
        above |= _facts(service.about(_uris(countries), "wikidata-above", "reading countries"))
        known = Known(request.vocab, SOURCE.name)
    labels: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for row in rows:
        if row["property"].endswith("#label") and row["value"].strip():
            labels[_last(row["subject"])][row["lang"].lower()] = row["value"]
    superclasses = {name: found["P279"] for name, found in above.items()}
    values = _values(statements)
    request.progress(f"cleaning and matching {len(values):,} places")
    items = [_item(name, values[name], facts[name], labels[name], above, superclasses) for name in values]
    return vet(SOURCE, items, known, infoboxes=False)


def _last(uri: str) -> str:
    return re.split("[/#]", uri)[-1]


def _uris(names: Iterable[str]) -> list[str]:
    return [_ENTITY + name for name in names if re.fullmatch(r"Q[0-9]+", name)]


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
    try:
        tag = language_tag(_TAGS.get(code.lower()) or re.sub(r"-(in)?formal$|-x-.*", "", code))
    except InputError:
        return None
    return None if tag in _NO_LANGUAGE else tag


def _values(rows: list[Row]) -> dict[str, list[Value]]:
    details: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for row in rows:
        detail = "ended" if _last(row["property"]) == "P582" else _last(row["detail"])
        found = details[_last(row["subject"]), _last(row["statement"]), row["value"], row["lang"]]
        found += [detail] if _last(row["property"]) != "P1549" else []
    values = defaultdict(list)
    for (name, statement, text, code), found in sorted(details.items()):
        said = {pair for detail in found for pair in _GRAMMAR.get(detail, {}).items()}
        # A word that is both singular and plural, or of either gender, is marked as neither.
        grammar = {part: value for part, value in said if sum(part == other for other, _ in said) == 1}
        value = Value(statement, text, _tag(code) or "und", usage="dated" * ("ended" in found))._replace(
            **grammar
        )
        if "DeprecatedRank" in found:
            value = value._replace(fault="its rank is deprecated")
        elif value.lang == "und":
            value = value._replace(fault="it is in no stated language")
        values[name].append(value)
    return values


def _item(
    name: str,
    values: list[Value],
    facts: defaultdict[str, list[str]],
    labels: dict[str, str],
    above: Facts,
    superclasses: dict[str, list[str]],
) -> Item:
    key = f"wikidata:{name}"
    spoken = {value.lang for value in values}
    names = {
        tag: text
        for code, text in sorted(labels.items(), reverse=True)
        if (tag := _tag(code)) in spoken and tag
    }
    english = labels.get("en") or labels.get("mul")
    lang, label = ("", english) if english else min(names.items(), default=("", ""))
    kind = classes.type_of(facts["P31"], superclasses)
    codes, department = linked.commune(facts["P374"])
    place = re.fullmatch(r"Point\((\S+) (\S+)\)", next(iter(facts["P625"]), ""), re.IGNORECASE)
    lat, lon = linked.point(place[2], place[1]) if place else (None, None)
    record = PlaceRecord(
        key,
        label.partition(", ")[0] if kind == "city" and not label.endswith(".") else label,
        "" if kind == classes.NO_PLACE else kind,
        department or _parents(facts, above) if kind not in ("historic", "continent", "country") else (),
        (*_identifiers(facts, _IDENTIFIERS), *codes),
        lat,
        lon,
        linked.population(facts["P1082"]),
        lang,
    )
    item = Item(record, values, [NameRecord(key, tag, text) for tag, text in names.items() if tag != "en"])
    item.size = min((classes.SIZES[name] for name in facts["P31"] if name in classes.SIZES), default=0)
    if kind == classes.NO_PLACE:
        item.exclusion = "its subject is no real place"
    elif not label:
        item.misgiving = "it has no name"
    elif not kind and facts["P31"]:
        item.misgiving = "none of its classes shows it to be a place"
    elif kind == "country":
        item.misgiving = "it is none of the states that we know"
    return item


def _identifiers(facts: defaultdict[str, list[str]], properties: Iterable[str]) -> list[str]:
    return [
        f"{'lcsh' if value.startswith('sh') else _IDENTIFIERS[name][1]}:{value}"
        for name in properties
        for value in facts[name]
        if re.fullmatch(_IDENTIFIERS[name][0], value)
    ]


def _parents(facts: defaultdict[str, list[str]], above: Facts) -> tuple[str, ...]:
    """Return the holders up to the nearest with an ISO code. A place that several states claim has none."""
    coded = [key for name in facts["P17"] for key in _identifiers(above[name], ["P297"])]
    if len(set(coded)) > 1:
        return ()
    parents, level = [], facts["P131"]
    for _ in range(classes.MOST_STEPS):
        codes = [key for name in level for key in _identifiers(above[name], ["P300"])[:1]]
        if inner := [key for name in level for key in _identifiers(above[name], ["P297"])]:
            coded = inner[:1]  # A territory, rather than its sovereign.
        parents += [*(f"wikidata:{name}" for name in level if _uris([name])), *codes]
        level = [] if codes or inner else sorted({higher for name in level for higher in above[name]["P131"]})
    implied = [f"iso:{classes.COUNTRIES[name]}" for name in facts["P31"] if name in classes.COUNTRIES]
    stated = [f"wikidata:{name}" for name in facts["P17"] if _uris([name])]
    return tuple(dict.fromkeys([*parents, *(coded or (stated if len(stated) == 1 else []) or implied[:1])]))
