"""Run the benchmarks of speed and memory, or those named. Each has a process of its own."""

import subprocess
import sys

NAMES = ("titles", "lookup", "sparql", "enrich", "validation", "scale", "load")

if unknown := [name for name in sys.argv[1:] if name not in NAMES]:
    sys.exit(f"no benchmark is called {unknown[0]!r}; they are {', '.join(NAMES)}")
failed = []
for name in sys.argv[1:] or NAMES:
    print(f"\n== {name}", flush=True)
    if subprocess.run([sys.executable, "-c", f"from benchmarks.{name} import run; run()"]).returncode:
        failed.append(name)
sys.exit(f"failed: {', '.join(failed)}" if failed else 0)
