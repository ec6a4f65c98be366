"""The few words that stand for a concept or a link, wherever one is listed."""

from demonyms.catalog.fields import is_outdated
from demonyms.model import Concept, Link

#: The types of place whose own names do not read well alone.
_TYPE_CAPTIONS = {"historic": "historic place", "supranational": "group of countries"}


def gloss(concept: Concept) -> str:
    """Say in a few words which concept of that label this is."""
    place = concept.place
    if place is None:
        return "a people"
    if not place.type or place.label.endswith(f"({place.type})"):
        return place.label
    return f"{place.label} · {kind_of(concept)}"


def kind_of(concept: Concept) -> str:
    if concept.place is None:
        return "people"
    return _TYPE_CAPTIONS.get(concept.place.type, concept.place.type)


def link_text(concept: Concept, link: Link) -> str:
    """Return a mapping's label, or its identifier if the label is a word that is never shown."""
    if link.label and not is_outdated(concept, link.label):
        return link.label
    return link.uri.rpartition("/")[2]
