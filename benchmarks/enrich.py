"""`enrich` beside pymarc and mrrc merely reading and writing the same records, each in a process of its own.

Run `python -m benchmarks.enrich [FILE] [--records N]`. The records of FILE, in ISO 2709, are repeated to make
100,000. Without one, the catalogue sample in ../shared is used. Made-up records then measure the worst case.

pymarc runs in its fastest way, with `to_unicode=False`: it decodes no text, decides nothing and adds nothing.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import count, cycle, islice
from pathlib import Path
from typing import NamedTuple

import psutil
from pymarc import Record

from demonyms import Vocabulary
from demonyms.catalog.fields import field
from demonyms.marc.files import open_marc

SAMPLE = Path(__file__).resolve().parents[2] / "shared" / "data" / "marc" / "virginia-marc8.mrc"
RECORDS = 100_000
PYMARC = """
import gc, sys, pymarc
gc.disable()
with open(sys.argv[1], "rb", 1 << 17) as source, open(sys.argv[2], "wb", 1 << 17) as target:
    for record in pymarc.MARCReader(source, to_unicode=False):
        target.write(record.as_marc())
"""
MRRC = """
import sys, mrrc
with open(sys.argv[2], "wb", 1 << 17) as target:
    writer = mrrc.MARCWriter(target)
    for record in mrrc.MARCReader(sys.argv[1]):
        writer.write(record)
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


class Usage(NamedTuple):
    #: Processor time, of the user and the system, from the start of the process.
    seconds: float
    peak_megabytes: float


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _measure(*command: object) -> Usage:
    before, peak = _children_seconds(), 0
    with psutil.Popen([sys.executable, *map(str, command)], stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.05)
    if process.returncode:
        raise SystemExit(f"{command} failed")
    return Usage(_children_seconds() - before, peak / 1e6)


def _enrich(records: Iterator[bytes], size: int, source: Path, target: Path) -> Usage:
    with source.open("wb") as stream:
        stream.writelines(islice(records, size))
    return _measure("-m", "demonyms", "enrich", source, "-o", target)


def run(sample: Path = SAMPLE, size: int = RECORDS) -> dict[str, float]:
    Vocabulary()  # The index is built once, and that is not what is measured.
    kinds = {"real": _repeated(sample)} if sample.exists() else {}
    kinds["worst_case"] = _made_up()
    figures = {}
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "in.mrc"), Path(folder, "out.mrc")
        for kind, records in kinds.items():
            tenth = _enrich(records, size // 10, source, target)
            ours = _enrich(records, size, source, target)
            rival = _measure("-c", PYMARC, source, target)
            compiled = _measure("-c", MRRC, source, target)
            speed = rival.seconds / ours.seconds
            figures[f"{kind}_speed"] = speed
            figures[f"{kind}_memory_growth"] = ours.peak_megabytes / tenth.peak_megabytes
            print(
                f"enrich, {size:,} {kind} records: {ours.seconds:.1f} s against pymarc's "
                f"{rival.seconds:.1f} s, {speed:.2f} times its speed; mrrc's {compiled.seconds:.1f} s; "
                f"{ours.peak_megabytes:.0f} MB, against {tenth.peak_megabytes:.0f} MB for a tenth as many"
            )
    return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("file", nargs="?", type=Path, default=SAMPLE)
    parser.add_argument("--records", type=int, default=RECORDS)
    arguments = parser.parse_args()
    run(arguments.file, arguments.records)
