"""A subject heading with a national or ethnic qualifier, as text, data or an authority record."""

from dataclasses import dataclass
from typing import Any

from pymarc import Field, Record

from demonyms.catalog.fields import field
from demonyms.marc.authority import authority_record
from demonyms.model import Concept


@dataclass(frozen=True)
class Heading:
    """A heading with its parts and references. Subdivisions follow two hyphens."""

    text: str
    topic: str
    group: Concept
    #: The language of the texts, where the heading names one: Zambian poetry (English).
    language: str
    see_from: tuple[str, ...]
    broader: tuple[str, ...]
    rule: str
    #: LC's URI, if it has established the heading.
    uri: str = ""
    #: Whether LCSH was searched for it.
    looked_up: bool = True
    notes: tuple[str, ...] = ()
    #: What a parsed heading has after the part that names the group.
    subdivisions: tuple[str, ...] = ()
    #: The subfield code of the subdivisions in `text`: z for a place, or else x.
    code: str = "x"

    def __repr__(self) -> str:
        return f"<Heading {self.text!r}, {self.status}>"

    @property
    def status(self) -> str:
        if not self.looked_up:
            return "not looked up"
        return "established" if self.uri else "not established"

    def fields(self) -> list[Field]:
        """Return the 150, 450 and 550 fields."""
        return [
            field("150", *_subfields(self.text, self.code)),
            *(field("450", *_subfields(text, "x")) for text in self.see_from),
            *(field("550", ("w", "g"), *_subfields(text, "z")) for text in self.broader),
        ]

    def as_record(self) -> Record:
        if self.uri:
            origin = field("750", *_subfields(self.text, self.code), ("0", self.uri), indicators=" 0")
        else:
            state = "not established in LCSH" if self.looked_up else "LCSH was not searched"
            origin = field("667", ("a", f"Formed by rule; {state}."))
        return authority_record("", [*self.fields(), origin])

    def as_json(self) -> dict[str, Any]:
        return {
            "heading": self.text,
            "topic": self.topic,
            "group": {
                "uri": self.group.uri,
                "label": self.group.label,
                "scheme": self.group.scheme,
                "place": self.group.place and self.group.place.as_json(),
            },
            "language": self.language or None,
            "subdivisions": list(self.subdivisions),
            "see_from": list(self.see_from),
            "broader": list(self.broader),
            "established": bool(self.uri) if self.looked_up else None,
            "uri": self.uri or None,
            "rule": self.rule,
            "notes": list(self.notes),
        }


def _subfields(heading: str, code: str) -> list[tuple[str, str]]:
    main, *subdivisions = heading.split("--")
    return [("a", main), *((code, text) for text in subdivisions)]
