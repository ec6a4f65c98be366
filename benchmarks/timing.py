"""Timing calls and whole processes."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

DEMONYMS = (sys.executable, "-m", "demonyms")
# A child's peak memory starts from its parent's, so a small process in between does the measuring.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL).pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1024)
sys.exit(os.waitstatus_to_exitcode(status))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def process_cost(command: Sequence[object], **environment: str) -> Cost:
    arguments = [sys.executable, "-S", "-c", _MEASURE, *map(str, command)]
    done = subprocess.run(arguments, env=os.environ | environment, stdout=subprocess.PIPE, check=True)
    return Cost(*map(float, done.stdout.split()))


def report(work: str, ours: float, baseline: str, theirs: float) -> None:
    """Print two times, given in seconds, and their ratio."""
    scale, unit = (1e6, "µs") if ours < 0.01 else (1e3, "ms") if ours < 1 else (1, "s")
    ratio = f"{theirs / ours:.1f} times as fast" if ours < theirs else f"{ours / theirs:.2f} times as long"
    print(f"{work}: {ours * scale:,.0f} {unit}; {baseline}: {theirs * scale:,.0f} {unit}; {ratio}")


def seconds_each(function: Callable[[str], object], items: Sequence[str], rounds: int = 5) -> float:
    """Return the mean time of a call, in the median round."""
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        for item in items:
            function(item)
        times.append((time.perf_counter() - start) / len(items))
    return statistics.median(times)
