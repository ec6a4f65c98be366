"""What is classed, and the notation that results."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from demonyms.model import MODEL_LABELLED, Concept


def _facet(option: str, default: Any = "") -> Any:
    return field(default=default, metadata={"option": option})


@dataclass(frozen=True)
class Subject:
    """A group and its circumstances. Groups and places are named in any of the vocabulary's languages."""

    group: str = _facet("--group")
    place: str = _facet("--in")
    former_place: str = _facet("--from")
    origin: str = _facet("--origin")
    citizen: bool = _facet("--citizen", False)
    base: str = _facet("--base")
    by: str = _facet("--by")
    analytic: str = _facet("--analytic")
    physical: str = _facet("--physical")
    provision: bool = _facet("--provision", False)


class Mark(NamedTuple):
    """One entry of a table of notations."""

    table: str
    notation: str
    name: str
    #: None for an entry of a library's own that names nothing in the vocabulary.
    concept: Concept | None
    status: str
    source: str


class Step(NamedTuple):
    """One part of a notation."""

    notation: str
    #: base, group, place, former-place, origin, analytic, physical; or rule, for a remark on the others.
    role: str
    explanation: str
    #: The entries that the part rests on. In parsing, all that have its notation.
    marks: tuple[Mark, ...] = ()

    @property
    def model_labelled(self) -> bool:
        return bool(self.marks) and all(mark.status == MODEL_LABELLED for mark in self.marks)

    def as_json(self) -> dict[str, Any]:
        return {
            "notation": self.notation,
            "role": self.role,
            "explanation": self.explanation,
            "entries": [
                {"name": m.name, "uri": m.concept and m.concept.uri, "status": m.status, "source": m.source}
                for m in self.marks
            ],
        }


class ClassNumber(NamedTuple):
    scheme: str
    notation: str
    steps: tuple[Step, ...]
    warnings: tuple[str, ...] = ()

    @property
    def model_labelled(self) -> bool:
        """Whether any part rests on a notation that no published source here confirms."""
        return any(step.model_labelled for step in self.steps)

    def concepts(self, role: str = "group") -> list[Concept]:
        return [m.concept for step in self.steps if step.role == role for m in step.marks if m.concept]

    def as_json(self) -> dict[str, Any]:
        return {
            "scheme": self.scheme,
            "notation": self.notation,
            "model_labelled": self.model_labelled,
            "steps": [step.as_json() for step in self.steps],
            "warnings": list(self.warnings),
        }


def names(marks: tuple[Mark, ...]) -> str:
    return "; ".join(dict.fromkeys(mark.name for mark in marks))
