"""DBpedia: the demonyms of Wikipedia's infoboxes, one edition at a time."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.places.gazetteer import TOWN_TYPES, Gazetteer, KnownPlace, keys_in, scheme_of, value_of
from demonyms.places.kinds import AREA
from demonyms.places.query import PlaceQuery
from demonyms.places.resolver import PARENT, RECORD, resolve
from demonyms.sources import Request, linked
from demonyms.sources.known import KnownVocabulary
from demonyms.sources.sparql import Row, open_service
from demonyms.sources.vetting import HarvestedItem, RawValue, vet
from demonyms.storage.records import Harvest, PlaceRecord
from demonyms.storage.tables.rules import rule_mapping, rule_rows, rule_values
from demonyms.text import language_tag

_DBO = "http://dbpedia.org/ontology/"
#: The properties that hold each edition's demonyms.
EDITIONS = {
    "en": (
        f"{_DBO}demonym",
        "http://dbpedia.org/property/demonym",
        "http://dbpedia.org/property/populationDemonym",
    ),
    "fr": (f"{_DBO}peopleName", "http://fr.dbpedia.org/property/gentilé"),
    "nl": (f"{_DBO}peopleName",),
    **dict.fromkeys(("es", "pt", "it", "ca"), (f"{_DBO}demonym",)),
}
_PARENTS = (
    *("department", "province", "state", "region", "subdivision", "isPartOf"),
    *("administrativeDistrict", "canton", "county", "district", "municipality"),
)
#: The Spanish edition gives these classes to villages and provinces alike.
_VAGUE_CLASSES = {"es": {"AdministrativeRegion", "Region"}}
_NO_PLACE = re.compile(
    r"\((micronation|[^)]*(fiction|movement|novel|series|game|film)[^)]*)\)$|\b(Summit|Conference|Authority)$",
    re.IGNORECASE,
)
_CORSICA = {"iso:FR-2A", "iso:FR-2B"}
#: Most micronations came after this year, and many of them have dissolved too.
_MICRONATIONS_SINCE = 1960

#: Values by the last part of their property's URI.
Properties = defaultdict[str, list[str]]


def harvest(request: Request) -> Harvest:
    edition = request.edition.lower()
    if edition not in EDITIONS:
        raise InputError(f"the edition {request.edition!r} is not one of {', '.join(EDITIONS)}")
    site = "https://dbpedia.org" if edition == "en" else f"https://{edition}.dbpedia.org"
    source = Source(
        f"dbpedia-{edition}",
        f"DBpedia ({edition})",
        licence="CC BY-SA 3.0",
        credit="DBpedia and the contributors to Wikipedia",
        homepage=site,
    )
    properties = [f"<{uri}>" for uri in EDITIONS[edition]]
    with open_service(source.name, request.endpoint or f"{site}/sparql", request) as service:
        subjects = service.subjects("dbpedia-places", properties=" ".join(properties))
        languages = ", ".join(f'"{lang}"' for lang in sorted({edition, "en", "fr", ""}))
        rows = service.about(
            subjects,
            "dbpedia-facts",
            "reading places",
            properties=", ".join(f"STR({iri})" for iri in properties),
            languages=languages,
        )
        known = KnownVocabulary(request.vocab, source.name, independent=True)
    by_key: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
        title = row["subject"].rstrip("/").rpartition("/")[2].replace("|", "%7C")
        by_key[linked.key_of(row["subject"]) or f"local:{title}"].append(row)
    request.progress(f"cleaning and matching {len(by_key):,} places")
    known.index_word_names()
    items = [_item(key, found, edition, known.gazetteer) for key, found in by_key.items()]
    _withhold_shared_codes(items, known.gazetteer)
    return vet(source, items, known, infoboxes=True)


def _item(key: str, rows: list[Row], edition: str, gazetteer: Gazetteer) -> HarvestedItem:
    facts, title = _facts(rows), _title(key)
    label, lang = _label(rows, edition)
    classes = {uri.removeprefix(_DBO) for uri in facts["type"]}
    kind = _type(title, classes - _VAGUE_CLASSES.get(edition, set()), is_commune=bool(facts["inseeCode"]))
    if not kind and (area := _area_name(label or title, edition)):
        label, kind = area, "subdivision"
    name, holders = _unqualified(label or title, kind, gazetteer)
    codes, department = linked.commune(facts["inseeCode"])
    ids = [other for other in _keys(facts["sameAs"]) if other != key]
    dissolved = _year_dissolved(facts)
    lat, lon = linked.point(min(facts["lat"], default=""), min(facts["long"], default=""))
    record = PlaceRecord(
        key,
        name,
        "historic" if dissolved is not None and "Country" in classes else kind,
        _parents(facts, department, holders, gazetteer),
        (*ids, *codes),
        lat,
        lon,
        linked.population(facts["populationTotal"]),
        "" if lang == "en" else lang,
    )
    if not record.type and _is_town(record, facts, gazetteer):
        record = record._replace(type="city")
    item = HarvestedItem(record, list(_values(rows, edition)))
    if _is_no_place(title, classes, facts):
        item.exclusion = "its subject is no real place"
    if _may_be_micronation(classes, dissolved):
        item.misgiving = "it is no country that we know, and may be fiction or a micronation"
    item.local = _local_language(edition, record, classes, facts, gazetteer)
    return item


def _facts(rows: list[Row]) -> Properties:
    facts: Properties = defaultdict(list)
    for row in sorted(rows, key=lambda row: row["value"]):
        facts[re.split("[/#]", row["property"])[-1]].append(row["value"])
    return facts


def _may_be_micronation(classes: set[str], dissolved: int | None) -> bool:
    return "Country" in classes and (dissolved is None or dissolved >= _MICRONATIONS_SINCE)


def _title(key: str) -> str:
    return value_of(key).replace("_", " ")


def _keys(uris: list[str]) -> list[str]:
    return list(filter(None, map(linked.key_of, uris)))


def _label(rows: list[Row], edition: str) -> tuple[str, str]:
    """Return the best label and its language."""
    labels = {
        row["lang"]: row["value"]
        for row in rows
        if row["property"].endswith("#label") and row["value"].strip()
    }
    for lang in (edition, "en", "fr"):
        if lang in labels:
            return labels[lang], lang
    return labels.get("", ""), edition


def _type(title: str, classes: set[str], *, is_commune: bool) -> str:
    """Infoboxes make provinces Settlements too, and a Country is anything with a country's infobox."""
    if re.search(r"\((d[eé]parte?ment|province|state)\)$", title):
        return "subdivision"
    if is_commune:
        return "city"
    typed = [row for row in rule_rows("dbpedia-classes") if row["class"] in classes and row["type"]]
    if typed:
        return min(typed, key=lambda row: int(row["precedence"]))["type"]
    return "city" if "Settlement" in classes else ""


def _area_name(label: str, edition: str) -> str:
    """Return Salamanca for "Provincia de Salamanca", and nothing for a label without such a title."""
    for title in rule_values("dbpedia-area-titles", "title", edition=edition):
        if label.startswith(f"{title} "):
            return label.removeprefix(f"{title} ")
    return ""


def _is_town(record: PlaceRecord, facts: Properties, gazetteer: Gazetteer) -> bool:
    """Whether a place that no class or title gives a type is shown to be a town."""
    # In the Italian edition, what lies in a region and has no province's title is a comune.
    if any(key != record.place for key in _keys(facts["administrativeDistrict"])):
        return True
    if record.lat is None:
        return False
    query = PlaceQuery.of(record, gazetteer)
    if len(resolve(gazetteer, query, RECORD).candidates) != 1:
        return False
    return resolve(gazetteer, replace(query, type="city"), RECORD).place is not None


def _is_no_place(title: str, classes: set[str], facts: Properties) -> bool:
    # The query asks only for the categories of fiction and micronations.
    if facts["subject"] or _NO_PLACE.search(title):
        return True
    return bool(classes) and classes.isdisjoint(rule_values("dbpedia-classes", "class"))


def _year_dissolved(facts: Properties) -> int | None:
    dates = facts["dissolutionYear"] + facts["dissolutionDate"]
    return max((int(year[0]) for date in dates if (year := re.match("[0-9]{4}", date))), default=None)


def _parents(
    facts: Properties, department: tuple[str, ...], holders: list[KnownPlace], gazetteer: Gazetteer
) -> tuple[str, ...]:
    if gazetteer.identified(department):
        return department
    uris = facts["country"] + facts["locationCountry"]
    countries = {country.key for uri in uris if (country := _country(uri, gazetteer))}
    if len(countries) > 1:
        return ()  # A place that several states claim is put in none of them.
    if department:
        return (*department, *countries)
    stated = [key for part in _PARENTS for key in _keys(facts[part])]
    areas = [area for key in stated if (area := _area(key, gazetteer.identified(countries), gazetteer))]
    return tuple(dict.fromkeys([*stated, *(holder.key for holder in areas + holders), *countries]))


def _area(key: str, countries: list[KnownPlace], gazetteer: Gazetteer) -> KnownPlace | None:
    """Other editions name a parent by their own article, whose key we lack. Its title and country find it."""
    edition = scheme_of(key).partition("dbpedia-")[2]
    if not edition or not countries or gazetteer.get(key):
        return None
    name = _area_name(_title(key), edition) or _title(key)
    return resolve(gazetteer, PlaceQuery(names=[name], type=AREA, holders=[countries]), PARENT).place


def _local_language(
    edition: str, record: PlaceRecord, classes: set[str], facts: Properties, gazetteer: Gazetteer
) -> str:
    """The English edition often gives a town's local word, and the French one its Corsican word."""
    _, department = linked.commune(facts["inseeCode"])
    if edition in ("en", "fr") and _CORSICA.intersection(department):
        return "co"
    if edition != "en" or "Country" in classes:
        return ""
    if facts["inseeCode"]:
        return "fr"
    countries = filter(None, map(gazetteer.country, gazetteer.identified(record.parents)))
    return rule_mapping("dbpedia-local-languages", "country", "lang").get(min(countries, default=""), "")


def _values(rows: list[Row], edition: str) -> Iterator[RawValue]:
    for row in rows:
        if row["property"] not in EDITIONS[edition]:
            continue
        origin = ("dbo:" if row["property"].startswith(_DBO) else "dbp:") + row["property"].rpartition("/")[2]
        if row["lang"] == "-" and (key := linked.key_of(row["value"])) and key.startswith("dbpedia"):
            title = re.sub(r"_people$", "", key.partition(":")[2]).replace("_", " ")
            yield RawValue(origin, title, edition, weakness="it is the title of a linked article")
        else:
            try:
                lang = language_tag(row["lang"])
            except InputError:
                lang = edition
            yield RawValue(origin, row["value"], lang)


def _unqualified(label: str, kind: str, gazetteer: Gazetteer) -> tuple[str, list[KnownPlace]]:
    """Split "Paris, Texas" or "Mayenne (Mayenne)" into the name and the place that holds it."""
    parts = re.fullmatch(r"(.+?)(?: \((.+)\)|, (.+))", label.strip())
    if parts is None or gazetteer.named(label):
        return label.strip(), []
    qualifier = (parts[2] or parts[3]).rpartition(", ")[2]
    holders = [place for place in gazetteer.named(qualifier) if place.type != "city" and not place.is_people]
    if parts[3] and not holders and kind not in TOWN_TYPES:
        return label.strip(), []
    return parts[1], holders if len(holders) == 1 and kind != "region" else []


def _country(uri: str, gazetteer: Gazetteer) -> KnownPlace | None:
    """Other editions name a country by their own article, whose title is its name in that language."""
    key = linked.key_of(uri) or ""
    named = [e for e in gazetteer.named(_title(key)) if e.country_code]
    return gazetteer.get(key) or (named[0] if len(named) == 1 else None)


def _withhold_shared_codes(items: list[HarvestedItem], gazetteer: Gazetteer) -> None:
    """A hamlet's infobox has its commune's INSEE code. Of several claimants, only a namesake may keep it."""
    claimants: defaultdict[str, list[HarvestedItem]] = defaultdict(list)
    for item in items:
        for key in keys_in("insee", item.record.ids):
            claimants[key].append(item)
    for key, sharing in claimants.items():
        if len(sharing) > 1 and gazetteer.get(key) is None:
            for item in sharing:
                item.record = item.record._replace(ids=tuple(k for k in item.record.ids if k != key))
