"""What is classed, and the notation that results."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from demonyms.arguments import ConceptOrName
from demonyms.model import MODEL_LABELLED, Concept

#: How the command line gives each field of a `Subject`.
OPTIONS = {
    "group": "--group",
    "place": "--in",
    "former_place": "--from",
    "origin": "--origin",
    "citizen": "--citizen",
    "base": "--base",
    "by": "--by",
    "analytic": "--analytic",
    "physical": "--physical",
    "provision": "--provision",
}


@dataclass(frozen=True)
class Subject:
    """A group and its circumstances. A group or place is a concept, or its name in any language."""

    group: ConceptOrName = ""
    place: ConceptOrName = ""
    former_place: ConceptOrName = ""
    origin: ConceptOrName = ""
    citizen: bool = False
    base: str = ""
    by: str = ""
    analytic: str = ""
    physical: ConceptOrName = ""
    provision: bool = False


class Mark(NamedTuple):
    """One entry of a table of notations."""

    table: str
    notation: str
    name: str
    #: None for an entry of a library's own that names nothing in the vocabulary.
    concept: Concept | None
    status: str
    source: str

    def as_json(self) -> dict[str, Any]:
        uri = self.concept.uri if self.concept else None
        return {"name": self.name, "uri": uri, "status": self.status, "source": self.source}


class Step(NamedTuple):
    """One part of a notation."""

    notation: str
    #: base, group, place, former-place, origin, analytic, physical, standard-subdivision, auxiliary;
    #: unknown, for digits that our tables lack; or rule, for a remark on the others.
    role: str
    explanation: str
    #: The entries that the part rests on. In parsing, all that have its notation.
    marks: tuple[Mark, ...] = ()

    def __repr__(self) -> str:
        return f"<Step {self.notation!r}, {self.role}>"

    @property
    def model_labelled(self) -> bool:
        return bool(self.marks) and all(mark.status == MODEL_LABELLED for mark in self.marks)

    def as_json(self) -> dict[str, Any]:
        return {
            "notation": self.notation,
            "role": self.role,
            "explanation": self.explanation,
            "entries": [mark.as_json() for mark in self.marks],
        }


class ClassNumber(NamedTuple):
    scheme: str
    notation: str
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()
    #: The edition of the scheme that the rules follow, where its editions differ.
    edition: str = ""

    def __repr__(self) -> str:
        return f"<ClassNumber {self.scheme} {self.notation}>"

    @property
    def model_labelled(self) -> bool:
        """Whether any part rests on a notation that no published source here confirms."""
        return any(step.model_labelled for step in self.steps)

    def concepts(self, role: str = "group") -> list[Concept]:
        marks = (mark for step in self.steps if step.role == role for mark in step.marks)
        return [mark.concept for mark in marks if mark.concept]

    def as_json(self) -> dict[str, Any]:
        return {
            "scheme": self.scheme,
            "notation": self.notation,
            "edition": self.edition or None,
            "model_labelled": self.model_labelled,
            "steps": [step.as_json() for step in self.steps],
            "warnings": list(self.warnings),
        }


def names(marks: tuple[Mark, ...]) -> str:
    return "; ".join(dict.fromkeys(mark.name for mark in marks))


def group_name(group: ConceptOrName) -> str:
    return group if isinstance(group, str) else group.label


def place_name(place: ConceptOrName) -> str:
    if isinstance(place, Concept) and place.place:
        return place.place.label
    return group_name(place)
