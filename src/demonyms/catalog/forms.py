"""Which headings say what a resource is, as against what it is about.

Jazz--Belgium on a recording is Belgian jazz; on a book it is a subject, and says nothing of the author.
"""

import re
from typing import NamedTuple

from demonyms.catalog import h351
from demonyms.catalog.heading_words import any_of, words

CERTAIN, PROBABLE, NOTHING = "certain", "probable", ""

#: Kinds of material, by the type of record in leader position 06.
_TEXT, _SPOKEN, _MUSIC, _FILM, _MAP, _PICTURE = "at", "i", "cdj", "g", "ef", "kr"
_COMPUTER_FILE, _ARCHIVE = "m", "p"
_MUSICAL = tuple(words("music"))
_FILMS = tuple(words("film"))
#: With a place, these say where the camera was.
_FACTUAL = re.compile(any_of("factual-film"))
#: With a place, these give the country of production.
_PRODUCED = words("produced-film")
#: What an archive holds, where other literature would be its subject.
_PAPERS = words("papers")
_COMICS = words("comics")
_ARTWORKS = tuple(words("artwork"))
_LAWS = words("law")
_FOLKLORE = words("folklore")


class Weight(NamedTuple):
    """How surely each part of a heading tells where the resource is from."""

    adjective: str = NOTHING
    place: str = NOTHING
    #: Why a probable part is no more than that.
    doubt: str = ""
    #: Whether a 043 for the same place settles the doubt.
    area_settles: bool = True
    #: Whether a literary form in the 008 settles it.
    form_settles: bool = False


def is_music(material: str) -> bool:
    return material in _MUSIC


def is_film(material: str) -> bool:
    return material in _FILM


def weigh(topic: str, material: str, *, has_adjective: bool, is_texts: bool) -> Weight:
    """Weigh a topic on one kind of material. `is_texts` says that the subdivision Texts follows."""
    name = topic.lower()
    if name.endswith(_MUSICAL) or h351.is_sung(topic):
        return _weigh_music(material, is_texts)
    if has_adjective and (h351.is_literary(topic) or h351.is_saying(topic)):
        return _weigh_literature(name, material)
    if material in _FILM:
        return _weigh_on_film(name)
    if material in _MAP and name == "atlases":
        return Weight(CERTAIN, area_settles=False)
    if material in _PICTURE and name.endswith(_ARTWORKS):
        return Weight(CERTAIN)
    return _weigh_on_words(name, material)


def _weigh_music(material: str, is_texts: bool) -> Weight:
    if material in _MUSIC or (is_texts and material in _TEXT):
        return Weight(CERTAIN, CERTAIN)
    return Weight()


def _weigh_literature(name: str, material: str) -> Weight:
    if material in _TEXT + _SPOKEN or (material == _ARCHIVE and name in _PAPERS):
        return Weight(CERTAIN, CERTAIN)
    if material in _COMPUTER_FILE + _ARCHIVE:
        doubt = "a computer file or an archive under a literature heading may be about that literature"
        return Weight(PROBABLE, PROBABLE, doubt, area_settles=False, form_settles=True)
    if material in _FILM:
        doubt = "a film under a literature heading may be about that literature"
        return Weight(PROBABLE, PROBABLE, doubt, area_settles=False)
    return Weight()


def _weigh_on_film(name: str) -> Weight:
    if not name.endswith(_FILMS):
        return Weight()
    if name in _PRODUCED:
        return Weight(CERTAIN, CERTAIN)
    place = NOTHING if _FACTUAL.search(name) else PROBABLE
    return Weight(CERTAIN, place, "LCSH uses the place both for films made there and films shown there")


def _weigh_on_words(name: str, material: str) -> Weight:
    """Weigh what is neither music nor a literature, on a book or a spoken recording."""
    if material in _TEXT and name == "atlases":
        return Weight(PROBABLE, doubt="a book may be about atlases", area_settles=False)
    if material in _TEXT and name in _COMICS:
        return Weight(place=PROBABLE, doubt="the book may be a comic or be about comics", form_settles=True)
    if material in _TEXT and name in _LAWS:
        return Weight(place=PROBABLE, doubt="the book may hold these laws or be about them")
    if material in _TEXT + _SPOKEN and name in _FOLKLORE:
        doubt = "folk literature is often retold by writers from elsewhere"
        return Weight(place=PROBABLE, doubt=doubt, area_settles=False)
    return Weight()
