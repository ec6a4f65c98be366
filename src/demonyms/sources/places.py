"""The backbone: all countries and world regions, and the smaller places that a folder's tables mention."""

from collections import defaultdict

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.atlas import Site, load_atlas, pins
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import Harvest, NameRecord
from demonyms.storage.tables import read_table

SOURCE = Source(
    "places",
    "Countries, subdivisions and towns",
    "; ".join(map(str, pins.ALL)),
    "CC BY 4.0, Unicode-3.0, Licence Ouverte 2.0, ISC, MIT and public domain",
    "GeoNames; Unicode CLDR; INSEE and Etalab; country-coder; rigour; iso3166-2-db; Library of Congress",
)
_KEY_COLUMNS = ("place", "parents", "ids", "related")
#: The atlas is expected to have every key of these schemes that a row is about.
_OWN_SCHEMES = ("iso:", "m49:", "geonames:", "insee:")


def harvest(request: Request) -> Harvest:
    atlas, folder = load_atlas(request), Folder.open(request.vocab)
    mentioned: defaultdict[Site, set[str]] = defaultdict(set)
    for key, where in mentions(folder).items():
        if site := atlas.get(key):
            mentioned[site].add(key)
        elif where and key.startswith(_OWN_SCHEMES):
            request.progress(f"{where}: no package has the place {key}")
    english: dict[Site | None, str] = {}
    for row in Layers((folder,)).editorial("words"):
        if row["lang"] == "en" and row["name"]:
            english.setdefault(atlas.get(row["place"]), row["name"])

    result = Harvest(SOURCE)
    always = [site for site in atlas if site.type not in ("subdivision", "city")]
    for site in atlas.with_ancestors([*always, *mentioned]):
        record = atlas.record(site)
        # An obsolete code, or the second one of a city-state, is published once a table relies on it.
        record = record._replace(ids=tuple(sorted({*record.ids, *mentioned[site]} - {site.key})))
        # GeoNames files some towns under their local name, with the English one among the others.
        if (
            site.type == "city"
            and english.get(site, site.name) != site.name
            and english[site] in site.alternates
        ):
            record = record._replace(name=english[site])
            result.names.append(NameRecord(site.key, "en", site.name, "variant"))
        result.places.append(record)
        result.names += [
            NameRecord(site.key, lang, name, "variant" if rank or lang == "en" else "")
            for lang, names in site.names.items()
            for rank, name in enumerate(names)
        ]
    return result


def mentions(folder: Folder) -> dict[str, str]:
    """Return the keys in a folder's tables, each with the first editorial row that is about it, if any."""
    found: dict[str, str] = {}
    for path in folder.files():
        top, second, *_ = *path.relative_to(folder.path).parts, ""
        if path == folder.registry or (top == "sources" and second.partition(".")[0] == SOURCE.name):
            continue
        if path.suffix.lower() in (".tsv", ".csv", ".txt", ".xlsx"):
            for row in read_table(path):
                for column in _KEY_COLUMNS:
                    for key in row.items_of(column) if column in row else ():
                        if not found.get(key):
                            found[key] = row.where if top == "editorial" and column != "ids" else ""
    return found
