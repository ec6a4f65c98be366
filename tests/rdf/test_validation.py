"""Each rule is broken once, by a change to a small valid vocabulary."""

import json

import pyshacl
import pytest
import rdflib
from pyoxigraph import RdfFormat, parse
from rdflib.namespace import SH, SKOS

from demonyms.errors import InputError
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf import validation
from demonyms.rdf.terms import prefixes

HEADER = "".join(f"@prefix {name}: <{uri}> .\n" for name, uri in prefixes(DEFAULT_BASE_URI).items())
VALID = f"""{HEADER}
@prefix : <http://example.org/> .
:scheme a skos:ConceptScheme ; skos:hasTopConcept :europeans .
:europeans a skos:Concept, dem:Demonym ; skos:inScheme :scheme ; skos:prefLabel "Europeans"@en ;
    dem:place :europe ; skos:narrower :finns .
:finns a skos:Concept, dem:Demonym ; skos:inScheme :scheme ; skos:prefLabel "Finns"@en ;
    skos:altLabel "Finn"@en ; dem:pluralNoun "Finns"@en ; dem:place :finland ; skos:broader :europeans ;
    dem:form :plural ; skosxl:prefLabel :plural .
:plural a skosxl:Label ; skosxl:literalForm "Finns"@en ; dem:status dem:attested ; dct:source :book .
:europe a dem:Place ; rdfs:label "Europe"@en ; dem:demonym :europeans .
:finland a dem:Place ; rdfs:label "Finland"@en ; dem:demonym :finns ; dem:isoCode "FI" ;
    dem:placeType dem:country ; geo:lat 64.0 ; geo:long 26.0 ; owl:sameAs :Q33 .
"""
#: By rule: the statements that break it, and the resource that the finding must name.
FAULTS = {
    "blank-node": ('[] a dem:Place ; rdfs:label "Nowhere"@en .', None),
    "broader-not-a-demonym": (":finns skos:broader :book .", "finns"),
    "collection-is-concept": (":finns a skos:Collection .", "finns"),
    "concept-same-as": (":finns owl:sameAs :finland .", "finns"),
    "concept-without-label": (":new a skos:Concept .", "new"),
    "concept-without-scheme": (":new a dem:People .", "new"),
    "demonym-without-place": (":new a dem:Demonym .", "new"),
    "exact-match-clash": (
        ":finns skos:exactMatch :a ; skos:relatedMatch :b . :b skos:exactMatch :a .",
        "finns",
    ),
    "form-without-provenance": (":finns dem:form :new . :new dem:status dem:attested .", "finns"),
    "hierarchy-cycle": (":europeans skos:broader :finns .", "finns"),
    "iso-code": (':finland dem:isoCode "Finland" .', "finland"),
    "kind-without-label": (':finns dem:adjective "Finnish"@en .', "finns"),
    "label-in-two-roles": (':finns skos:hiddenLabel "Finn"@en .', "finns"),
    "label-is-concept": (":finns a skosxl:Label .", "finns"),
    "label-without-language": (':finns skos:altLabel "Finlander" .', "finns"),
    "latitude": (":europe geo:lat 91.0 .", "europe"),
    "longitude": (':europe geo:long "east" .', "europe"),
    "mapping-within-scheme": (":finns skos:closeMatch :europeans .", "finns"),
    "no-english-label": (':new a skos:Concept ; skos:prefLabel "Lyonnais"@fr .', "new"),
    "offensive-form-offered": (":plural dem:usage dem:offensive .", "finns"),
    "one-way-place-link": (":new dem:demonym :finns .", "finns"),
    "one-way-relation": (":finns skos:related :new .", "finns"),
    "orphan": (':new a skos:Concept ; skos:prefLabel "Others"@en .', "new"),
    "people-with-place": (":new a dem:People ; dem:place :finland .", "new"),
    "place-is-concept": (":finland a skos:Concept .", "finland"),
    "place-stated-twice": (":europe owl:sameAs :Q33 .", "europe"),
    "place-type": (":europe dem:placeType dem:planet .", "europe"),
    "place-without-name": (":new a dem:Place .", "new"),
    "preferred-label-not-plural": (':europeans dem:pluralNoun "Euros"@en .', "europeans"),
    "redundant-broader": (":new skos:broader :finns, :europeans .", "new"),
    "related-and-broader": (":new skos:broader :finns . :europeans skos:related :new .", "new"),
    "replaced-but-current": (":new dct:isReplacedBy :finns .", "new"),
    "replaced-by-deprecated": (":new dct:isReplacedBy :old . :old owl:deprecated true .", "new"),
    "scheme-is-concept": (":scheme a skos:Concept .", "scheme"),
    "scheme-without-top-concept": (":new a skos:ConceptScheme .", "new"),
    "shared-label": (':new skos:prefLabel "Finns"@en ; skos:inScheme :scheme .', "finns"),
    "top-concept-with-broader": (":finns skos:topConceptOf :scheme .", "finns"),
    "two-preferred-labels": (':finns skos:prefLabel "Finlanders"@en .', "finns"),
    "undefined-skos-term": (':finns skos:preflabel "Finns"@en .', "finns"),
    "unknown-grammar": (":plural lexinfo:number lexinfo:several .", "plural"),
    "unprintable-label": (r':finns skos:altLabel "Fin\u0007n"@en .', "finns"),
    "xl-label-in-two-roles": (":finns skosxl:altLabel :plural .", "finns"),
    "xl-literal-form": (':plural skosxl:literalForm "Finn"@en .', "plural"),
    "xl-text-in-two-roles": (':finns skosxl:hiddenLabel :new . :new skosxl:literalForm "Finn"@en .', "finns"),
    "xl-two-preferred": (':finns skosxl:prefLabel :new . :new skosxl:literalForm "Fins"@en .', "finns"),
    "xl-without-plain-label": (':finns skosxl:altLabel :new . :new skosxl:literalForm "Fin"@en .', "finns"),
}


def findings(turtle):
    return validation.validate_triples(quad.triple for quad in parse(turtle, RdfFormat.TURTLE))


def test_the_sample_is_valid():
    assert findings(VALID) == []


@pytest.mark.parametrize("rule", FAULTS)
def test_a_rule_finds_its_fault(rule):
    fault, focus = FAULTS[rule]
    found = [finding for finding in findings(VALID + fault) if finding.rule == rule]
    assert found
    assert focus is None or f"http://example.org/{focus}" in {finding.focus for finding in found}


def test_data_without_concepts_is_not_valid():
    assert [f.rule for f in findings(HEADER + "rdf:a rdf:b rdf:c .")] == ["no-concepts"]


def test_every_rule_is_broken_here():
    shapes = validation.all_shapes(DEFAULT_BASE_URI)
    rules = {str(s).rpartition("/")[2].removesuffix(".query") for s in shapes.subjects(SH.message)}
    assert rules == {*FAULTS, "no-concepts"}


def test_the_printed_shapes_find_the_same_faults_in_pyshacl_alone(cli):
    broken = VALID + "\n".join(fault for fault, _ in FAULTS.values())
    shapes = rdflib.Graph().parse(data=cli("validate", "--print-shapes").out)
    report = pyshacl.validate(rdflib.Graph().parse(data=broken), shacl_graph=shapes)[1]
    theirs = {str(shape).rpartition("/")[2] for shape in report.objects(None, SH.sourceShape)}
    assert len(theirs) > 40
    assert theirs == {finding.rule for finding in findings(broken)}


def test_the_rules_follow_another_base_uri():
    moved = (VALID + FAULTS["iso-code"][0]).replace(DEFAULT_BASE_URI, "https://library.example/d/")
    assert [finding.rule for finding in findings(moved)] == ["iso-code"]


def test_a_finding_names_the_concept_the_fault_and_the_mend(cli, tmp_path):
    (file := tmp_path / "bad.ttl").write_text(VALID + FAULTS["two-preferred-labels"][0])
    status, out, _ = cli("validate", file)
    assert status == 1
    assert "Finlanders <http://example.org/finns>: There are two preferred labels" in out
    assert "Make one an alternative label" in out
    assert json.loads(cli("validate", file, "--json").out)["valid"] is False


def test_notes_and_warnings_do_not_fail(cli, tmp_path):
    (file := tmp_path / "fine.ttl").write_text(VALID + FAULTS["no-english-label"][0])
    status, out, _ = cli("validate", file)
    assert (status, out.splitlines()[-1]) == (0, "Valid: 0 violations, 1 warning, 1 note")


def test_a_file_is_a_string_or_a_path_and_several_are_one_graph(cli, tmp_path):
    (sample := tmp_path / "sample.ttl").write_text(VALID)
    (extra := tmp_path / "extra.nt").write_text(f'<http://example.org/finns> <{SKOS.prefLabel}> "Fins"@en .')
    assert validation.validate(sample) == validation.validate(str(sample)) == []
    assert "two-preferred-labels" in {finding.rule for finding in validation.validate([sample, str(extra)])}
    assert "[two-preferred-labels]" in cli("validate", sample, extra).out
    with pytest.raises(InputError, match="no file"):
        validation.validate([])


def test_the_blank_nodes_of_two_files_stay_apart(tmp_path):
    for word in ("Finns", "Swedes"):
        (tmp_path / word).write_text(f'{HEADER} _:a a skos:Concept ; skos:prefLabel "{word}"@en .')
    report = validation.validate(tmp_path.iterdir())
    assert {finding.label for finding in report} == {"Finns", "Swedes"}
    assert "two-preferred-labels" not in {finding.rule for finding in report}


def test_a_report_has_a_short_repr():
    report = findings(VALID + FAULTS["iso-code"][0])
    assert repr(report) == "<ValidationReport Not valid: 1 violation, 0 warnings, 0 notes>"
    assert repr(report[0]) == "<Finding violation [iso-code] Finland>"
