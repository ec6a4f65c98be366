"""Building and validating the simple profile, beside rdflib and pySHACL alone with every rule as a shape."""

import tempfile
import time
from pathlib import Path

import pyshacl
import rdflib
from rdflib.namespace import SH

from benchmarks.timing import report
from demonyms.curation.building import build_folder
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.validation import all_shapes, validate

#: Real data has little to find, so both are also compared on a dump with these faults added.
FAULTS = """
concept:Q33 skos:prefLabel "Finlanders"@en ; skos:altLabel "untagged" ; skos:related concept:Q46 .
place:Q33 dem:isoCode "Finland" ; dem:demonym concept:Q34 .
"""


def their_findings(dump: Path) -> list[tuple[str, str]]:
    report = pyshacl.validate(rdflib.Graph().parse(dump), shacl_graph=all_shapes(DEFAULT_BASE_URI))[1]
    found = []
    for result in report.objects(None, SH.result):
        shape, focus = report.value(result, SH.sourceShape), report.value(result, SH.focusNode)
        # A whole-graph shape targets itself, and names the resource at the start of its message.
        named = report.value(result, SH.resultMessage).partition(": ")[0] if focus == shape else focus
        found.append((str(shape).rpartition("/")[2], str(named)))
    return found


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        build_folder(folder)
        ours = time.perf_counter() - start
        dump = Path(folder) / "demonyms.ttl"
        with dump.open("a", encoding="utf-8") as file:
            file.write(FAULTS)
        start = time.perf_counter()
        expected = set(their_findings(dump))
        theirs = time.perf_counter() - start
        found = {(finding.rule, finding.focus) for finding in validate(dump)}
    report("build and validate", ours, "rdflib and pySHACL, only reading and validating", theirs)
    print(f"  {len(found & expected):,} findings agree, and {len(found ^ expected)} differ")
