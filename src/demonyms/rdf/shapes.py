"""The rules, as the SHACL files of `shapes/` state them. Those of `shapes/notes/` leave a file valid.

A rule is a shape whose URI ends in its name. If it needs several shapes, the others add a fragment.
"""

from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple

import rdflib
from pyoxigraph import BlankNode, NamedNode, RdfFormat, Triple, parse
from rdflib.namespace import SH

from demonyms.rdf.terms import read_rebased
from demonyms.storage.files import bundled

#: Only a violation makes data invalid. A note is a fact of the field, such as a word that two places share.
VIOLATION, WARNING, NOTE = SEVERITIES = ("violation", "warning", "note")
_SHACL_SEVERITIES: dict[Any, str] = dict(zip((SH.Violation, SH.Warning, SH.Info), SEVERITIES, strict=True))


class Rule(NamedTuple):
    name: str
    severity: str
    #: One for each of its shapes.
    messages: tuple[str, ...]


def shapes_text(base_uri: str, *, notes: bool = False) -> str:
    """Return as one Turtle file the rules that can make data invalid, or else the notes."""
    folder: Path = bundled("shapes") / "notes" if notes else bundled("shapes")
    return "\n".join(read_rebased(path, base_uri) for path in sorted(folder.glob("*.ttl")))


def all_shapes(base_uri: str) -> rdflib.Graph:
    return rdflib.Graph().parse(
        data=shapes_text(base_uri) + shapes_text(base_uri, notes=True), format="turtle"
    )


def named_shapes(shapes: rdflib.Graph) -> list[rdflib.URIRef]:
    return sorted(shape for shape in shapes.subjects(SH.message) if isinstance(shape, rdflib.URIRef))


def rule_name(shape: str) -> str:
    return shape.rpartition("/")[2].partition("#")[0]


def severity_of(shapes: rdflib.Graph, shape: rdflib.URIRef) -> str:
    return _SHACL_SEVERITIES[shapes.value(shape, SH.severity) or SH.Violation]


def rules(base_uri: str) -> dict[str, Rule]:
    shapes, found = all_shapes(base_uri), dict[str, Rule]()
    for shape in named_shapes(shapes):
        name = rule_name(shape)
        earlier = found[name].messages if name in found else ()
        found[name] = Rule(name, severity_of(shapes, shape), (*earlier, str(shapes.value(shape, SH.message))))
    return found


def shape_definitions(base_uri: str) -> dict[str, list[Triple]]:
    """Return each rule's triples by its name, and under the empty name all that can make data invalid."""
    definitions: defaultdict[str, list[Triple]] = defaultdict(list)
    for notes in (False, True):
        statements = _parsed(shapes_text(base_uri, notes=notes), "note" if notes else "rule")
        by_subject = defaultdict(list)
        for triple in statements:
            by_subject[triple.subject].append(triple)
        for subject in by_subject:
            if isinstance(subject, NamedNode):
                definitions[rule_name(subject.value)] += _description(subject, by_subject)
        if not notes:
            definitions[""] = statements
    return dict(sorted(definitions.items()))


def _parsed(text: str, label: str) -> list[Triple]:
    """The parser names blank nodes at random, and documents must repeat."""
    blanks: dict[BlankNode, BlankNode] = {}

    def steady(term: Any) -> Any:
        if isinstance(term, BlankNode):
            return blanks.setdefault(term, BlankNode(f"{label}{len(blanks)}"))
        return term

    return [Triple(*map(steady, quad.triple)) for quad in parse(text, RdfFormat.TURTLE)]


def _description(subject: Any, by_subject: dict[Any, list[Triple]]) -> list[Triple]:
    statements = list(by_subject[subject])
    for triple in by_subject[subject]:
        if isinstance(triple.object, BlankNode):
            statements += _description(triple.object, by_subject)
    return statements
