"""Run the benchmarks of accuracy, speed and memory, or those named. Each has a process of its own.

`recognition FILE` scores your own table of texts.
"""

import subprocess
import sys

ACCURACY = ("titles", "recognition", "coverage", "place_links", "importing")
SPEED = ("lookup", "tagging", "sparql", "enrich", "validation", "solr", "scale", "load")
NAMES = (*ACCURACY, *SPEED)

if len(sys.argv) == 3 and sys.argv[1] == "recognition" and sys.argv[2] not in NAMES:
    from benchmarks.recognition import run

    run(sys.argv[2])
    sys.exit()
if unknown := [name for name in sys.argv[1:] if name not in NAMES]:
    sys.exit(f"no benchmark is called {unknown[0]!r}; they are {', '.join(NAMES)}")
failed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, "-c", f"from benchmarks.{name} import run; run()"]).returncode:
        failed.append(name)
sys.exit(f"failed: {', '.join(failed)}" if failed else 0)
