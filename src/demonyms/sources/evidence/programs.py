"""Running the programs that read Hunspell's and Apertium's dictionaries."""

import os
import subprocess
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from demonyms.errors import InputError


def answers(command: Sequence[str], files: Mapping[str, bytes], questions: Iterable[str]) -> list[str]:
    """Return the lines that a program prints, when it is run in a folder that holds `files`."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        try:
            run = subprocess.run(
                command,
                cwd=folder,
                input="".join(f"{question}\n" for question in questions),
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                # A personal word list in the home folder would change the answers.
                env={"PATH": os.environ.get("PATH", os.defpath), "HOME": folder, "LC_ALL": "C.UTF-8"},
            )
        except OSError as error:
            raise InputError(f"cannot run {command[0]}: {error.strerror}; is it installed?") from error
    if run.returncode:
        raise InputError(f"{command[0]} failed: {run.stderr.strip().partition(chr(10))[0]}")
    return run.stdout.split("\n")
