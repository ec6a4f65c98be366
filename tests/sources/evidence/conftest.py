import pytest

from demonyms.model import Source
from demonyms.sources import Request
from demonyms.sources.evidence.confirming import Confirmer
from demonyms.sources.evidence.stock import Inquiry
from tests.folders import write_tables

_TABLES = {
    "sources/places/places": """
        place,name,type,parents,population
        iso:FI,Finland,country,,
        iso:SE,Sweden,country,,
        iso:GE,Georgia,country,,
        iso:DM,Dominica,country,,
        iso:DO,Dominican Republic,country,,
        iso:GR,Greece,country,,
        iso:US,United States,country,,
        iso:US-GA,Georgia,subdivision,iso:US,
        local:carolina,Carolina,region,iso:US,
        local:olympia,Olympia,city,iso:GR,1000
        local:turku,Turku,city,iso:FI,190000
        local:athens,Athens,city,iso:GR,600000
        local:athens-ga,Athens,city,iso:US-GA,120000
    """,
    "sources/factbook/forms": """
        place,lang,form,pos
        iso:FI,en,Finn,noun
        iso:FI,en,Finnish,adjective
        iso:GE,en,Georgian,noun
        iso:US-GA,en,Georgian,noun
        iso:DM,en,Dominican,noun
        iso:DO,en,Dominican,noun
    """,
    "editorial/words": """
        place,lang,noun,feminine,adjective,source
        iso:FI,en,Finn,,Finnish,model
        iso:FI,en,Finlander,,,model
        iso:FI,cs,Fin,Finka,finský,model
        iso:FI,da,finne,,finsk,model
        iso:GR,en,Greek,,,model
        iso:SE,en,Swede,,Swedish,model
        iso:SE,cs,Švéd,,,model
        iso:GE,cs,Gruzín,,,model
        iso:GE,es,georgiano,,,model
        iso:US-GA,es,georgiano,,,model
        iso:DM,es,dominiqués,,,model
        iso:DM,fi,dominicalainen,,,model
        iso:DM,it,dominicano,,,model
        iso:DO,it,dominicano,,dominicano,model
        local:carolina,en,Carolinian,,,model
        local:olympia,en,Olympian,,,model
        local:athens,en,Athenian,,,model
        local:athens-ga,en,Athenian,,,model
        local:turku,en,Turkuite,,Turku,model
    """,
}


@pytest.fixture
def base(tmp_path, monkeypatch):
    """Return a few places and words that stand in for the bundled vocabulary."""
    path = write_tables(tmp_path / "bundled", _TABLES)
    monkeypatch.setattr("demonyms.storage.folder.bundled", lambda _: path)
    return path


@pytest.fixture
def confirmer(base):
    return Confirmer(Source("freeciv"), Inquiry.of(Request(base)))
