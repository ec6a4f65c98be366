"""The atlas: a gazetteer of every place that the pinned packages identify, each once."""

from demonyms.places.gazetteer import Gazetteer
from demonyms.sources import Request
from demonyms.sources.atlas.communes import add_communes
from demonyms.sources.atlas.countries import add_countries, add_former_states
from demonyms.sources.atlas.marc import add_marc_codes
from demonyms.sources.atlas.subdivisions import add_subdivisions
from demonyms.sources.atlas.towns import add_towns

_loaded: list[Gazetteer] = []


def load_atlas(request: Request) -> Gazetteer:
    """Return the atlas, which callers share and must not change."""
    # The packages are pinned, so every request gives the same atlas.
    if not _loaded:
        _loaded.append(_load(request))
    return _loaded[0]


def _load(request: Request) -> Gazetteer:
    atlas = Gazetteer()
    add_countries(atlas, request)
    add_former_states(atlas, request)
    divisions = add_subdivisions(atlas, request)
    add_marc_codes(atlas, request)
    add_towns(atlas, divisions, request)
    add_communes(atlas, request)
    return atlas
