"""Each rule is broken once, by a change to a small valid vocabulary."""

import json

import pytest
import rdflib
from pyoxigraph import RdfFormat, parse
from rdflib.namespace import SKOS

from demonyms.errors import InputError
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf import shapes, validation
from tests.rdf.faults import ALL_SAMPLES, FAULTS, HEADER, MORE_FAULTS, NO_CONCEPTS, VALID


def findings(turtle):
    return validation.validate_triples(quad.triple for quad in parse(turtle, RdfFormat.TURTLE))


def test_the_sample_is_valid():
    assert findings(VALID) == []


@pytest.mark.slow
@pytest.mark.parametrize("case", FAULTS | MORE_FAULTS)
def test_a_rule_finds_its_fault(case):
    (fault, focus), rule = (FAULTS | MORE_FAULTS)[case], shapes.rule_name(case)
    found = [finding for finding in findings(VALID + fault) if finding.rule == rule]
    assert found
    assert focus is None or f"http://example.org/{focus}" in {finding.focus for finding in found}


def test_data_without_concepts_is_not_valid():
    assert [f.rule for f in findings(NO_CONCEPTS)] == ["no-concepts"]


def test_every_shape_is_broken_here():
    found = {(finding.rule, finding.message) for finding in findings(ALL_SAMPLES) + findings(NO_CONCEPTS)}
    rules = shapes.rules(DEFAULT_BASE_URI).values()
    assert found == {(rule.name, message) for rule in rules for message in rule.messages}


def test_only_the_notes_are_advisory(cli):
    printed = [
        rdflib.Graph().parse(data=cli("validate", "--print-shapes", *flags).out)
        for flags in ([], ["--notes"])
    ]
    strict, every = (set(shapes.named_shapes(graph)) for graph in printed)
    assert strict == {shape for shape in every if shapes.severity_of(printed[1], shape) == "violation"}
    assert strict < every


def test_a_rules_definition_is_whole_and_repeats():
    definitions = shapes.shape_definitions(DEFAULT_BASE_URI)
    assert definitions == shapes.shape_definitions(DEFAULT_BASE_URI)
    assert set(definitions) == {"", *shapes.rules(DEFAULT_BASE_URI)}
    assert sum(len(each) for name, each in definitions.items() if name) == len(
        shapes.all_shapes(DEFAULT_BASE_URI)
    )


def test_another_thesaurus_gets_its_findings_by_rule_and_no_advice_on_places(cli, tmp_path):
    terms = (
        f'<urn:x:{n}> a skos:Concept ; skos:inScheme <urn:x:s> ; skos:prefLabel "outil"@fr .'
        for n in range(40)
    )
    (file := tmp_path / "tools.ttl").write_text(HEADER + "\n".join(terms))
    out = cli("validate", file).out
    assert "warning [orphan] 40 × The concept has no relation" in out
    assert "and 35 more, which --all lists" in out
    assert len(out.splitlines()) == 9
    assert not any(word in out for word in ("place", "residents", "demonym", "English"))
    assert cli("validate", file, "--all").out.count("warning [orphan] outil <") == 40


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
