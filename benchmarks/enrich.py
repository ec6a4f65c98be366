"""`enrich` beside pymarc merely reading and writing the same records, each in a process of its own.

Run `python -m benchmarks.enrich [FILE]`. The records of FILE are repeated to make 100,000. Without one, the
catalogue sample in ../shared is used. Made-up records then measure the worst case.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import count, cycle, islice
from pathlib import Path

import psutil
from pymarc import Record

from demonyms import Vocabulary
from demonyms.catalog.fields import field
from demonyms.marc.files import open_marc

SAMPLE = Path(__file__).resolve().parents[2] / "shared" / "data" / "marc" / "virginia-marc8.mrc"
RECORDS = 100_000
PYMARC = """
import sys, pymarc
with open(sys.argv[1], "rb") as source, open(sys.argv[2], "wb") as target:
    for record in pymarc.MARCReader(source, hide_utf8_warnings=True):
        target.write(record.as_marc())
"""


def _made_up() -> Iterator[bytes]:
    """Yield the worst case: short records that all gain fields, no two with the same heading."""
    notes = [field("500", ("a", f"Note {number}.")) for number in range(15)]
    subject = field("650", ("a", "Peruvian poetry"), ("y", "######."), indicators=" 0")
    fields = [field("245", ("a", "A title.")), *notes, subject]
    raw = Record(leader="00000nam a2200000 a 4500", fields=fields).as_marc()
    return (raw.replace(b"######", b"%06d" % number) for number in count())


def _repeated(sample: Path) -> Iterator[bytes]:
    with open_marc(sample) as file:
        return cycle([record.raw for record in file])


def _measure(*command: object) -> tuple[float, float]:
    """Return a Python command's processor seconds and its peak megabytes."""
    before, peak = os.times(), 0
    with psutil.Popen([sys.executable, *map(str, command)], stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            time.sleep(0.05)
            peak = max(peak, process.memory_info().rss)
    if process.returncode:
        raise SystemExit(f"{command} failed")
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4]), peak / 1e6


def run(sample: Path = SAMPLE) -> dict[str, float]:
    Vocabulary()  # The index is built once, and that is not what is measured.
    kinds = {"real": _repeated(sample)} if sample.exists() else {}
    kinds["worst_case"] = _made_up()
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "in.mrc"), Path(folder, "out.mrc")
        for kind, records in kinds.items():
            runs = []
            for size in (RECORDS // 10, RECORDS):
                with source.open("wb") as stream:
                    stream.writelines(islice(records, size))
                runs.append(_measure("-m", "demonyms", "enrich", source, "-o", target))
            (_, small), (seconds, large) = runs
            baseline, _ = _measure("-c", PYMARC, source, target)
            figures |= {f"{kind}_speed": baseline / seconds, f"{kind}_memory_growth": large / small}
            print(
                f"enrich, {RECORDS:,} {kind} records: {seconds:.1f} s against pymarc's {baseline:.1f} s, "
                f"{baseline / seconds:.0%} of its speed (target 70%); "
                f"{large:.0f} MB, against {small:.0f} MB for a tenth as many"
            )
    return figures


if __name__ == "__main__":
    run(*map(Path, sys.argv[1:2]))
