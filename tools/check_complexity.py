"""Fail if a function has too many branches, counting `and`, `or` and comprehensions, which ruff does not."""

import sys
from pathlib import Path

from radon.complexity import cc_visit
from radon.visitors import Function

SOURCE = Path(__file__).parent.parent / "src"
MOST = 15


def too_complex(folder: Path) -> list[str]:
    found = []
    for path in sorted(folder.rglob("*.py")):
        for block in cc_visit(path.read_text("utf-8")):
            if isinstance(block, Function) and block.complexity > MOST:
                found.append(f"{path}:{block.lineno}: {block.name} has a complexity of {block.complexity}")
    return found


if __name__ == "__main__":
    if faults := too_complex(SOURCE):
        sys.exit("\n".join([*faults, f"the most allowed is {MOST}"]))
