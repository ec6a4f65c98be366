"""Validating the dump, beside Jena's SHACL with the same rules. Each is a whole process."""

import shutil
import statistics
import tempfile
from pathlib import Path

from benchmarks.timing import DEMONYMS, process_cost, report
from demonyms.model import DEFAULT_BASE_URI
from demonyms.rdf.shapes import shapes_text
from demonyms.rdf.validation import validate
from demonyms.storage.files import bundled
from tests.integration.engines import java, validators

ROUNDS = 3
#: Real data has little to find, so both are also compared on a dump with these faults added.
FAULTS = """
concept:Q33 skos:prefLabel "Finlanders"@en ; skos:altLabel "untagged" ; skos:related concept:Q46 .
place:Q33 dem:isoCode "Finland" ; dem:demonym concept:Q34 .
"""


def seconds(command: list[object]) -> float:
    return statistics.median(process_cost(command).seconds for _ in range(ROUNDS))


def run() -> None:
    if not java.AVAILABLE:
        print(f"validation: needs {java.REQUIREMENT}")
        return
    with tempfile.TemporaryDirectory() as folder:
        dump, strict, every = (Path(folder, f"{name}.ttl") for name in ("dump", "strict", "every"))
        shutil.copyfile(bundled("vocab") / "demonyms.ttl", dump)
        strict.write_text(shapes_text(DEFAULT_BASE_URI), encoding="utf-8")
        every.write_text(
            shapes_text(DEFAULT_BASE_URI) + shapes_text(DEFAULT_BASE_URI, notes=True), encoding="utf-8"
        )
        ours = seconds([*DEMONYMS, "validate", dump])
        report("validate", ours, "Jena, the same rules", seconds(validators.jena(every, dump)))
        report("validate", ours, "Jena, without warnings and notes", seconds(validators.jena(strict, dump)))
        with dump.open("a", encoding="utf-8") as file:
            file.write(FAULTS)
        _, expected = validators.verdict(validators.jena(every, dump))
        found = {(finding.rule, finding.focus) for finding in validate(dump)}
    print(f"  {len(found & expected):,} findings agree, and {len(found ^ expected)} differ")
