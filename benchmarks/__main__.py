"""Run the benchmarks of accuracy, speed and memory, or those named. Each has a process of its own.

`recognition FILE` scores a table of texts instead.
"""

import subprocess
import sys

NAMES = ("titles", "coverage", "place_links", "lookup", "sparql", "enrich", "validation", "scale", "load")

if sys.argv[1:2] == ["recognition"]:
    from benchmarks.recognition import run

    files = sys.argv[2:]
    sys.exit(run(files[0]) if len(files) == 1 else "recognition takes one file")
if unknown := [name for name in sys.argv[1:] if name not in NAMES]:
    sys.exit(f"no benchmark is called {unknown[0]!r}; they are {', '.join(NAMES)}")
failed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, "-c", f"from benchmarks.{name} import run; run()"]).returncode:
        failed.append(name)
sys.exit(f"failed: {', '.join(failed)}" if failed else 0)
