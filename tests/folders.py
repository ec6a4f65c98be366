"""Small vocabulary folders that stand alone, so that a build takes no time."""

from demonyms.compiler.pipeline import build
from demonyms.storage.folder import Folder, Layers

PLACES = """
    place,name,type,parents,ids,lat,lon
    m49:150,Europe,continent,,,,
    iso:FI,Finland,country,m49:150,wikidata:Q33,64,26
    iso:FR,France,country,m49:150,,,
    local:uusimaa,Uusimaa,subdivision,iso:FI,,,
    local:helsinki,Helsinki,city,local:uusimaa|m49:150,,,
"""


def write_tables(path, tables):
    """Write tables that are given as comma-separated text, by their paths without `.tsv`."""
    Folder.create(path)
    for name, text in tables.items():
        file = path / f"{name}.tsv"
        file.parent.mkdir(parents=True, exist_ok=True)
        lines = [line.strip().replace(",", "\t") for line in text.strip().splitlines()]
        file.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def built(path, tables, **options):
    write_tables(path, {"sources/places/places": PLACES, **tables})
    return build(Layers((Folder.open(path),)), **options)


def concept_of(result, name):
    (concept,) = [c for c in result.concepts if c.place and c.place.name == name]
    return concept
