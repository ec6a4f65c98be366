"""An entry of someone else's list, whatever its format."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import NamedTuple

from demonyms.model import LCSH_NAMESPACE, Concept

LCDGT_NAMESPACE = "http://id.loc.gov/authorities/demographicTerms/"
_LC_NAMESPACES = {"dg": LCDGT_NAMESPACE, "sh": LCSH_NAMESPACE, "n": "http://id.loc.gov/authorities/names/"}
_QUALIFIED = re.compile(r"(.+?) ?\(([^()]+)\)")


class ListLabel(NamedTuple):
    text: str
    lang: str
    pos: str = ""
    number: str = ""
    gender: str = ""
    usage: str = ""
    #: One of our statuses, where the list is an export of ours.
    status: str = ""
    #: A controlled heading is one term, perhaps with a qualifier. Anything else is free text.
    is_heading: bool = False
    #: Why its words should be reviewed, whatever they are.
    doubt: str = ""


@dataclass(slots=True)
class ListEntry:
    #: Where it stands in the list.
    origin: str
    #: The preferred one first.
    labels: list[ListLabel] = field(default_factory=list)
    uri: str = ""
    place: str = ""
    place_type: str = ""
    #: Keys, codes and URIs of the place or the concept.
    identifiers: list[str] = field(default_factory=list)
    #: Names or codes of places that hold the place, and the labels of broader terms.
    within: list[str] = field(default_factory=list)
    broader: list[str] = field(default_factory=list)
    #: Why the list itself shows it to be no demonym.
    exclusion: str = ""
    #: Those of `within` that are given as its country, and as its department, which may go by number.
    country: str = ""
    department: str = ""
    #: What tells it from another entry of which the list says the same.
    distinction: str = ""
    #: Cells that were not understood, where nothing else names a place. One of them may.
    unread: tuple[str, ...] = ()
    #: Whether the list says that it is an ethnic group, and not the people of a place.
    is_people: bool = False

    def set_categories(self, categories: Collection[str]) -> None:
        """Take LCDGT's categories, as codes (nat) or as names (Nationality)."""
        codes = {category[: len("nat")].lower() for category in categories}
        if not codes or "nat" in codes:
            return
        if "eth" in codes:
            self.is_people = True
        else:
            self.exclusion = self.exclusion or f"its category is {min(categories)}"

    def has_word_of(self, concept: Concept) -> bool:
        texts = {unqualified(label.text)[0] for label in self.labels}
        return any(form.text in texts for form in concept.forms)


def unqualified(heading: str) -> tuple[str, str]:
    """Part a heading from the qualifier in its parentheses."""
    found = _QUALIFIED.fullmatch(heading)
    return (found[1], found[2]) if found else (heading, "")


def lc_uri(number: str) -> str:
    """Return the URI for a control number such as "(DLC)sh 85048436", or nothing if it is not LC's."""
    found = re.fullmatch(r"(?:\(DLC\))?((dg|sh|n)[a-z]?[0-9]{8,10})", number.replace(" ", ""))
    return _LC_NAMESPACES[found[2]] + found[1] if found else ""
