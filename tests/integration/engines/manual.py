"""Reading the recipes from the manual, so that what is tested is what is printed."""

import re
import shlex
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from demonyms.cli import main

DOCS = Path(__file__).parents[3] / "docs"


def blocks(page, heading, language):
    """Return the code blocks between a heading and the next one."""
    text = (DOCS / f"{page}.md").read_text(encoding="utf-8")
    (section,) = re.findall(rf"^#+ {re.escape(heading)}\n(.*?)(?=^#+ |\Z)", text, re.MULTILINE | re.DOTALL)
    return re.findall(rf"^```(?:{language})\n(.*?)^```", section, re.MULTILINE | re.DOTALL)


def commands(page, heading, program):
    """Return a section's shell commands that start so, each as a list of words."""
    lines = "".join(blocks(page, heading, "sh|console")).replace("\\\n", "").splitlines()
    return [
        shlex.split(line.removeprefix("$ ")) for line in lines if line.removeprefix("$ ").startswith(program)
    ]


def export_files(page, heading, folder):
    """Run a section's `demonyms export` and `split` in a folder."""
    for _, *arguments, _, name in commands(page, heading, "demonyms export"):
        (folder / name).write_bytes(output(*arguments))
    for command in commands(page, heading, "split"):
        subprocess.run(command, cwd=folder, check=True)


def tag_file(page, heading, records):
    """Return what a section's `demonyms tag` writes for a file of records."""
    ((_, name, _, *options, _, _),) = commands(page, heading, "demonyms tag")
    return output(name, str(records), *options)


@cache
def output(*arguments):
    """Run `demonyms` with these arguments, only the first time, and return the file that it writes."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "output")
        try:
            main([*arguments, "-o", str(path)])
        except SystemExit as stop:
            assert not stop.code, arguments
        return path.read_bytes()


def rules(file):
    """Return the typed terms and the resulting terms of each rule of a synonym file."""
    sides = [line.split(" => ") for line in file.decode().splitlines() if not line.startswith("#")]
    return [(both[0].split(", "), both[-1].split(", ")) for both in sides]
