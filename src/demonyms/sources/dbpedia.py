"""DBpedia: the demonyms of Wikipedia's infoboxes, one edition at a time."""

import re
from collections import defaultdict
from collections.abc import Iterator

from demonyms.errors import InputError
from demonyms.model import Source
from demonyms.places.gazetteer import Entry, Gazetteer
from demonyms.sources import Request, linked
from demonyms.sources.known import Known
from demonyms.sources.sparql import Row, open_service
from demonyms.sources.vetting import Item, Value, vet
from demonyms.storage.records import Harvest, PlaceRecord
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
#: Our type for DBpedia's classes; the first that fits counts. Infoboxes make provinces Settlements too,
#: and a Country is anything with a country's infobox.
_TYPES = {
    "Continent": "continent",
    "CityDistrict": "district",
    **dict.fromkeys(("City", "Town", "Village", "Capital", "Municipality"), "city"),
    **dict.fromkeys(("AdministrativeRegion", "Province", "State", "Department"), "subdivision"),
    **dict.fromkeys(("Island", "Archipelago"), "island"),
    **dict.fromkeys(("Region", "Country"), "region"),
    **dict.fromkeys(("Settlement", "PopulatedPlace", "Place", "Location"), ""),
}
_PARENTS = ("department", "province", "state", "region", "subdivision", "isPartOf")
_NO_PLACE = re.compile(
    r"\((micronation|[^)]*(fiction|movement|novel|series|game|film)[^)]*)\)$|\b(Summit|Conference|Authority)$",
    re.IGNORECASE,
)
#: Where the English edition often gives the local word.
_LOCAL_LANGUAGES = {
    country: lang
    for lang, countries in {
        "fr": "FR GP MQ GF RE",
        "es": "ES MX AR CL CO PE VE EC BO PY UY CU DO GT HN SV NI CR PA PR",
        "pt": "PT BR",
        "it": "IT",
    }.items()
    for country in countries.split()
}
#: Most micronations came after this year, and many of them have dissolved too.
_MICRONATIONS_SINCE = 1960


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
        known = Known(request.vocab, source.name)
    by_key: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
        title = row["subject"].rstrip("/").rpartition("/")[2].replace("|", "%7C")
        by_key[linked.key_of(row["subject"]) or f"local:{title}"].append(row)
    request.progress(f"cleaning and matching {len(by_key):,} places")
    items = [_item(key, found, edition, known.gazetteer) for key, found in by_key.items()]
    _withhold_shared_codes(items, known.gazetteer)
    return vet(source, items, known, infoboxes=True)


def _item(key: str, rows: list[Row], edition: str, gazetteer: Gazetteer) -> Item:
    facts: defaultdict[str, list[str]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: row["value"]):
        facts[re.split("[/#]", row["property"])[-1]].append(row["value"])
    labels = {
        row["lang"]: row["value"]
        for row in rows
        if row["property"].endswith("#label") and row["value"].strip()
    }
    title = key.partition(":")[2].replace("_", " ")
    lang = next((lang for lang in (edition, "en", "fr") if lang in labels), edition)
    classes = {uri.removeprefix(_DBO) for uri in facts["type"]}
    kind = next((kind for name, kind in _TYPES.items() if name in classes), "")
    codes, department = linked.commune(facts["inseeCode"])
    if facts["inseeCode"] or (not kind and "Settlement" in classes):
        kind = "city"
    if re.search(r"\((d[eé]parte?ment|province|state)\)$", title):
        kind = "subdivision"
    ids = [found for uri in facts["sameAs"] if (found := linked.key_of(uri)) and found != key]
    name, holders = _unqualified(labels.get(lang) or labels.get("") or title, kind, gazetteer)
    countries = [entry for uri in facts["country"] if (entry := _country(uri, gazetteer))]
    parents = [found for part in _PARENTS for uri in facts[part] if (found := linked.key_of(uri))]
    parents = [*department] or [*parents, *(entry.keys[0] for entry in holders)]
    if not gazetteer.identified(department):
        # A place that several states claim is put in none of them.
        parents = [*parents, *(entry.keys[0] for entry in countries)] if len(set(countries)) < 2 else []
    years = [
        int(date[:4])
        for date in facts["dissolutionYear"] + facts["dissolutionDate"]
        if re.match("[0-9]{4}", date)
    ]
    lat, lon = linked.point(min(facts["lat"], default=""), min(facts["long"], default=""))
    record = PlaceRecord(
        key,
        name,
        "historic" if years and "Country" in classes else kind,
        tuple(dict.fromkeys(parents)),
        (*ids, *codes),
        lat,
        lon,
        linked.population(facts["populationTotal"]),
        "" if lang == "en" else lang,
    )
    item = Item(record, list(_values(rows, edition)))
    if facts["subject"] or _NO_PLACE.search(title) or (classes and not classes & _TYPES.keys()):
        item.exclusion = "its subject is no real place"
    if "Country" in classes and not (years and max(years) < _MICRONATIONS_SINCE):
        item.misgiving = "it is no country that we know, and may be fiction or a micronation"
    if edition == "en" and "Country" not in classes:
        holding = {gazetteer.country(entry) for entry in gazetteer.identified(record.parents)}
        item.local = (
            "fr"
            if facts["inseeCode"]
            else next((_LOCAL_LANGUAGES.get(code, "") for code in sorted(holding) if code), "")
        )
    if edition in ("en", "fr") and {"iso:FR-2A", "iso:FR-2B"} & set(department):
        item.local = "co"
    return item


def _values(rows: list[Row], edition: str) -> Iterator[Value]:
    for row in rows:
        if row["property"] not in EDITIONS[edition]:
            continue
        origin = ("dbo:" if row["property"].startswith(_DBO) else "dbp:") + row["property"].rpartition("/")[2]
        if row["lang"] == "-" and (key := linked.key_of(row["value"])) and key.startswith("dbpedia"):
            title = re.sub(r"_people$", "", key.partition(":")[2]).replace("_", " ")
            yield Value(origin, title, edition, weakness="it is the title of a linked article")
        else:
            try:
                lang = language_tag(row["lang"])
            except InputError:
                lang = edition
            yield Value(origin, row["value"], lang)


def _unqualified(label: str, kind: str, gazetteer: Gazetteer) -> tuple[str, list[Entry]]:
    """Split "Paris, Texas" or "Mayenne (Mayenne)" into the name and the place that holds it."""
    parts = re.fullmatch(r"(.+?)(?: \((.+)\)|, (.+))", label.strip())
    if parts is None or gazetteer.named(label):
        return label.strip(), []
    qualifier = (parts[2] or parts[3]).rpartition(", ")[2]
    holders = [entry for entry in gazetteer.named(qualifier) if entry.type != "city" and not entry.is_people]
    if parts[3] and not holders and kind not in ("city", "district"):
        return label.strip(), []
    return parts[1], holders if len(holders) == 1 and kind != "region" else []


def _country(uri: str, gazetteer: Gazetteer) -> Entry | None:
    """Other editions name a country by their own article, whose title is its name in that language."""
    key = linked.key_of(uri) or ""
    named = [e for e in gazetteer.named(key.partition(":")[2].replace("_", " ")) if e.country_code]
    return gazetteer.get(key) or (named[0] if len(named) == 1 else None)


def _withhold_shared_codes(items: list[Item], gazetteer: Gazetteer) -> None:
    """A hamlet's infobox has its commune's INSEE code. Of several claimants, only a namesake may keep it."""
    claimants: defaultdict[str, list[Item]] = defaultdict(list)
    for item in items:
        for key in item.record.ids:
            if key.startswith("insee:"):
                claimants[key].append(item)
    for key, sharing in claimants.items():
        if len(sharing) > 1 and gazetteer.get(key) is None:
            for item in sharing:
                item.record = item.record._replace(ids=tuple(k for k in item.record.ids if k != key))
