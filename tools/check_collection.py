"""Fail if pytest would pass over a test, as it does in a folder named build or a file not named test_*."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent


def uncollected(root: Path) -> list[str]:
    """Return the tests under `root`/tests that are written and not collected."""
    command = [sys.executable, "-m", "pytest", "--collect-only", "--quiet"]
    listing = subprocess.run(command, cwd=root, capture_output=True, text=True).stdout
    collected = set(re.findall(r"^(\S+\.py)::(?:\w+::)*(\w+)", listing, re.MULTILINE))
    missing = []
    for path in sorted(root.glob("tests/**/*.py")):
        file = path.relative_to(root).as_posix()
        names = re.findall(r"^ *(?:async )?def (test\w*)", path.read_text("utf-8"), re.MULTILINE)
        missing += [f"{file}::{name}" for name in names if (file, name) not in collected]
    return missing


if __name__ == "__main__":
    if found := uncollected(ROOT):
        sys.exit("\n".join(["pytest does not collect:", *found]))
