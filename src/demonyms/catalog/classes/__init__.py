"""Class numbers for national and ethnic groups: rules in one module per scheme, notations in tables."""

from typing import Any

from demonyms.arguments import ConceptOrName, OneOrMorePaths, several_paths
from demonyms.catalog.classes import bliss, ddc, udc
from demonyms.catalog.classes.number import OPTIONS, ClassNumber, Subject
from demonyms.catalog.classes.schedules import Schedules
from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.vocabulary import Vocabulary

__all__ = ["SCHEMES", "ClassNumber", "Classifier"]

SCHEMES = {"ddc": ddc, "udc": udc, "bliss": bliss}


class Classifier:
    """Builds and parses notations. The notations in `tables`, a library's own files, win over ours."""

    def __init__(self, vocabulary: Vocabulary, tables: OneOrMorePaths = ()) -> None:
        self._schedules = Schedules(vocabulary, several_paths(tables))

    def build(self, scheme: str, group: ConceptOrName = "", **facets: Any) -> ClassNumber:
        """Return the notation for a group. The facets are `place` (where it is now), `former_place`,
        `origin`, `citizen` and `base`; for UDC `by` and `analytic`; for Bliss `physical` and `provision`."""
        rules = _rules(scheme)
        subject = Subject(group, **facets)
        for facet, option in OPTIONS.items():
            if getattr(subject, facet) and facet not in rules.FACETS:
                raise InputError(f"{scheme} has no rule for {option}")
        enforce("max_notation_length", len(subject.base), "the base number")
        number: ClassNumber = rules.build(subject, self._schedules)
        return number

    def parse(self, scheme: str, notation: str, base: str = "") -> ClassNumber:
        """Name the parts of a notation, each with its concepts. Give `base` if it cannot be recognised."""
        enforce("max_notation_length", len(notation), "the notation")
        number: ClassNumber = _rules(scheme).parse(notation.strip(), base.strip(), self._schedules)
        return number


def _rules(scheme: str) -> Any:
    if scheme not in SCHEMES:
        raise InputError(f"no scheme is called {scheme!r}; the schemes are {', '.join(SCHEMES)}")
    return SCHEMES[scheme]
