"""The fields that record where a work's creators are from: 386, 370 and 751."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from pymarc import Field, Indicators, Subfield

from demonyms.catalog.h351 import unqualified
from demonyms.catalog.namesakes import DistinctHeadings
from demonyms.catalog.places import LCSH, PlaceHeadings
from demonyms.marc.lines import line
from demonyms.model import Concept, Place
from demonyms.vocabulary import Vocabulary

#: MARC's code for a vocabulary that has none of its own, as this one has not.
LOCAL = "local"
_LCDGT_NAMESPACE = "http://id.loc.gov/authorities/demographicTerms/"
#: MARC has no relator code for it, and $4 takes a URI instead.
_ORIGIN_RELATOR = ("e", "place of origin of work"), ("4", "http://id.loc.gov/ontologies/bibframe/originPlace")
_ABBREVIATED = re.compile(r"(?:\betc|\b[A-Z])\.$")


class CreatorTerm(NamedTuple):
    text: str
    source: str
    uri: str


def field(tag: str, *subfields: tuple[str, str], indicators: str = "  ") -> Field:
    """Return a field with those of the subfields that have a value."""
    return Field(tag, Indicators(*indicators), [Subfield(code, value) for code, value in subfields if value])


def plain(text: str) -> str:
    """Drop a subfield's closing punctuation, and compose its accents."""
    text = unicodedata.normalize("NFC", " ".join(text.split())).rstrip(",;")
    return text if _ABBREVIATED.search(text) else text.removesuffix(".")


def is_outdated(concept: Concept, wording: str) -> bool:
    """Whether LC's name for a group is a word that is never offered. The Indians of Navajo Indians is not
    the name."""
    name = unqualified(wording)[0].removesuffix(" Indians")
    return any(form.hidden and form.text == name for form in concept.forms)


def creator_term(vocabulary: Vocabulary, concept: Concept, source_code: str = LOCAL) -> CreatorTerm:
    """Return the term for a 386: LCDGT's or LCSH's where there is one, and ours otherwise."""
    for link in concept.links:
        if link.uri.startswith(_LCDGT_NAMESPACE) and link.label:
            return CreatorTerm(link.label, "lcdgt", link.uri)
    usable = [link for link in concept.lcsh if link.label and not is_outdated(concept, link.label)]
    if best := min(usable, key=lambda link: link.label != concept.label, default=None):
        return CreatorTerm(best.label, LCSH, best.uri)
    return CreatorTerm(_own_headings(vocabulary)[concept.id], source_code, concept.uri)


def creator_field(vocabulary: Vocabulary, concept: Concept, source_code: str = LOCAL) -> Field:
    term = creator_term(vocabulary, concept, source_code)
    return field("386", ("a", term.text), ("2", term.source), ("0", term.uri))


def place_field(concept: Concept, places: PlaceHeadings, tag: str = "370", code: str = "g") -> Field:
    """Return a 370 or 751 for a concept's place. It has $2 and $0 only where LC's record is known."""
    assert concept.place is not None
    text, source, uri = places.of(concept)
    name = [("a", text), *_ORIGIN_RELATOR] if tag == "751" else [(code, text)]
    return field(tag, *name, ("2", source), ("0", uri), ("1", _real_world_uri(concept.place)))


def _real_world_uri(place: Place) -> str:
    for host in ("wikidata.org", "geonames.org"):
        for uri in place.same_as:
            if host in uri:
                return uri
    return place.uri


@lru_cache(maxsize=2)
def _places(vocabulary: Vocabulary) -> PlaceHeadings:
    return PlaceHeadings(vocabulary)


@lru_cache(maxsize=2)
def _own_headings(vocabulary: Vocabulary) -> dict[str, str]:
    """Return the 150 of each of our authority records, as a whole export in English has it."""
    concepts = {concept.id: concept for concept in vocabulary}
    return DistinctHeadings(concepts, dict.fromkeys(concepts, "en"), _places(vocabulary)).of_groups


def ready_fields(vocabulary: Vocabulary, concept: Concept) -> list[str]:
    """Return a concept's 386 and, if it has a place, its 370, as lines to paste into a record."""
    fields = [creator_field(vocabulary, concept)]
    if concept.place:
        fields.append(place_field(concept, _places(vocabulary)))
    return [line(each, blank="#") for each in fields]
