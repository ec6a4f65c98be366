"""Plain pySHACL and Jena, given only the files of `shapes/`, agree with `validate`."""

import pytest

from demonyms.exports.formats import export
from demonyms.rdf.shapes import rule_name
from demonyms.rdf.validation import VIOLATION, validate
from tests.conftest import ROOT, need
from tests.integration.engines import java, validators
from tests.rdf.faults import ALL_SAMPLES, FAULTS, MORE_FAULTS, NO_CONCEPTS, namespace

pytestmark = pytest.mark.slow


@pytest.fixture(params=["pyshacl", "jena"])
def check(request, tmp_path):
    """Return a function that gives a validator's verdict on a file."""
    need(request.param != "jena" or java.AVAILABLE, java.REQUIREMENT)

    def run(data, pattern="*.ttl"):
        shapes = tmp_path / "shapes.ttl"
        shapes.write_bytes(b"".join(path.read_bytes() for path in sorted((ROOT / "shapes").glob(pattern))))
        return validators.verdict(getattr(validators, request.param)(shapes, data))

    return run


def our_findings(file, severities=None):
    found = (each for each in validate(file) if severities is None or each.severity in severities)
    return {(each.rule, "" if each.focus.startswith("_:") else each.focus) for each in found}


def test_each_broken_sample_fails_at_its_resource(check, tmp_path):
    (file := tmp_path / "broken.ttl").write_text(ALL_SAMPLES)
    conforms, found = check(file, "**/*.ttl")
    assert not conforms
    for case, (_, focus) in (FAULTS | MORE_FAULTS).items():
        assert (rule_name(case), namespace(case) + focus if focus else "") in found
    assert found == our_findings(file)


def test_a_file_without_concepts_fails(check, tmp_path):
    (file := tmp_path / "empty.ttl").write_text(NO_CONCEPTS)
    assert check(file) == (False, our_findings(file, [VIOLATION]))


def test_the_dump_conforms(check):
    assert check(ROOT / "vocab" / "demonyms.ttl") == (True, set())


def test_a_slice_of_the_full_profile_conforms(check, vocabulary, tmp_path):
    file = tmp_path / "full.ttl"
    export(vocabulary, "turtle", file, profile="full", langs=("en", "fr"), place_types=("supranational",))
    assert check(file) == (True, set())
