"""Which headings say what a resource is, as against what it is about.

Jazz--Belgium on a recording is Belgian jazz; on a book it is a subject, and says nothing of the author.
"""

import re
from typing import NamedTuple

from demonyms.catalog import h351

CERTAIN, PROBABLE, NOTHING = "certain", "probable", ""

#: Kinds of material, by the type of record in leader position 06.
_TEXT, _SPOKEN, _MUSIC, _FILM, _MAP, _PICTURE = "at", "i", "cdj", "g", "ef", "kr"
_MUSICAL = re.compile(
    r"(?:music|\(music\)|songs|jazz|operas|musicals|marches|polkas|tangos|waltzes|sambas|fados|chants|calypsos"
    r"|rumbas|mambos|corridos|symphonies|concertos|sonatas|cantatas|fiddle tunes)$",
)
_FILMS = re.compile(r"(?:motion pictures|films|television (?:programs|series|comedies|mini-series))$")
#: With a place, these say where the camera was.
_FACTUAL = re.compile(r"documentary|ethnographic|travel|nonfiction|educational|foreign|amateur|wildlife")
_ARTWORKS = re.compile(
    r"(?:posters|prints|drawing|painting|engraving|etching|lithography|portraits|sculpture|pottery|bookplates)$"
)
_LAWS = re.compile(
    r"(?:executive orders|proclamations|ordinances(?:, municipal)?|statutes|constitutions|session laws"
    r"|delegated legislation|court rules|gazettes|law reports, digests, etc\.)"
)
_FOLKLORE = re.compile(r"(?:tales|fairy tales|legends|folk (?:literature|poetry|drama)|proverbs|riddles)")


class Weight(NamedTuple):
    """How surely each part of a heading tells where the resource is from."""

    adjective: str = NOTHING
    place: str = NOTHING
    #: Why a probable part is no more than that.
    doubt: str = ""
    #: Whether a 043 for the same place settles the doubt.
    area_settles: bool = True


def weigh(topic: str, material: str, *, has_adjective: bool, is_texts: bool) -> Weight:
    """Weigh a topic on one kind of material. `is_texts` says that the subdivision Texts follows."""
    name = topic.lower()
    if _MUSICAL.search(name) or h351.is_sung(topic):
        is_itself = material in _MUSIC or (is_texts and material in _TEXT)
        return Weight(CERTAIN, CERTAIN) if is_itself else Weight()
    if has_adjective and (h351.is_literary(topic) or h351.is_saying(topic)):
        if material in _TEXT + _SPOKEN:
            return Weight(CERTAIN, CERTAIN)
        doubt = "a film under a literature heading may be about that literature"
        return Weight(PROBABLE, PROBABLE, doubt, area_settles=False) if material in _FILM else Weight()
    if material in _FILM and _FILMS.search(name):
        place = NOTHING if _FACTUAL.search(name) else PROBABLE
        return Weight(CERTAIN, place, "LCSH uses the place both for films made there and films shown there")
    if name == "atlases" and material in _MAP + _TEXT:
        return Weight(
            CERTAIN if material in _MAP else PROBABLE, NOTHING, "a book may be about atlases", False
        )
    if material in _PICTURE and _ARTWORKS.search(name):
        return Weight(CERTAIN)
    if material in _TEXT and _LAWS.fullmatch(name):
        return Weight(place=PROBABLE, doubt="the book may hold these laws or be about them")
    if material in _TEXT + _SPOKEN and _FOLKLORE.fullmatch(name):
        doubt = "folk literature is often retold by writers from elsewhere"
        return Weight(place=PROBABLE, doubt=doubt, area_settles=False)
    return Weight()
