"""The atlas: a gazetteer of every place that the pinned packages identify, each once."""

from demonyms.places.gazetteer import Gazetteer
from demonyms.sources import Request
from demonyms.sources.atlas.communes import add_communes
from demonyms.sources.atlas.countries import add_countries, add_former_states
from demonyms.sources.atlas.languages import covered_languages
from demonyms.sources.atlas.marc import add_marc_codes
from demonyms.sources.atlas.subdivisions import add_subdivisions
from demonyms.sources.atlas.towns import add_towns
from demonyms.storage.folder import Layers

_loaded: dict[tuple[str, ...], Gazetteer] = {}


def load_atlas(request: Request) -> Gazetteer:
    """Return the atlas, which callers share and must not change."""
    languages = covered_languages(Layers.open(request.vocab if request.vocab.is_dir() else None))
    # The packages are pinned, so the same languages give the same atlas. It is too large to keep two.
    if languages not in _loaded:
        _loaded.clear()
        _loaded[languages] = _load(request, languages)
    return _loaded[languages]


def _load(request: Request, languages: tuple[str, ...]) -> Gazetteer:
    atlas = Gazetteer()
    add_countries(atlas, request, languages)
    add_former_states(atlas, request)
    divisions = add_subdivisions(atlas, request)
    add_marc_codes(atlas, request)
    add_towns(atlas, divisions, request)
    add_communes(atlas, request)
    return atlas
