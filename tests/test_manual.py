"""The manual's commands run, and it leaves no command, option or limit out."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from demonyms.cli import COMMANDS, app
from demonyms.exports.formats import FORMATS
from demonyms.limits import SETTINGS
from demonyms.sources.harvesting import SOURCES
from tests.conftest import ROOT

PAGES = {
    str(path.relative_to(ROOT)): path.read_text("utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
MANUAL = "\n".join(PAGES.values())


def run(command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path}
    return subprocess.run(
        command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True, text=True
    )


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.MULTILINE | re.DOTALL)
    # The one example that needs a running server is among the tests of that server's clients.
    return "".join(block for block in found if "SkosmosClient" not in block)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "language"), [(page, kind) for page in PAGES for kind in ("sh", "python") if blocks(page, kind)]
)
def test_examples_run_in_an_empty_folder(page, language, tmp_path):
    command = ["bash", "-euxo", "pipefail", "-c"] if language == "sh" else [sys.executable, "-c"]
    done = run([*command, blocks(page, language)], tmp_path)
    assert done.returncode == 0, done.stderr[-2000:]


@pytest.mark.slow
def test_the_readme_shows_real_results(tmp_path):
    shown = re.findall(
        r"^\$ (.+)\n((?:[^$].*\n)+)", blocks("README.md", "console").partition("make run")[0], re.MULTILINE
    )
    assert len(shown) == 5
    for command, output in shown:
        printed = run(["bash", "-c", command], tmp_path).stdout
        assert all(part.strip() in printed for part in output.split("…")), command


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_and_its_options_are_documented(name):
    assert f"demonyms {name}" in MANUAL
    command = typer.main.get_command(app).get_command(None, name)
    flags = [parameter.opts for parameter in command.params if parameter.opts[0].startswith("-")]
    assert [opts for opts in flags if not any(re.search(rf"{flag}(?![\w-])", MANUAL) for flag in opts)] == []


def test_formats_and_sources_are_documented():
    assert [name for name in FORMATS if not re.search(rf"export {name}\b|`{name}`", MANUAL)] == []
    assert [name for name in SOURCES if not re.search(rf"harvest {name}\b|`{name}`", MANUAL)] == []


def test_every_limit_is_listed_with_its_default():
    listed = re.findall(r"^\| `(\w+)` \| ([\d,]+) \| (.+) \|$", PAGES["docs/limits.md"], re.MULTILINE)
    assert listed == [(name, f"{default:,}", meaning) for name, (default, meaning) in SETTINGS.items()]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", PAGES[page])
    assert [target for target in targets if not ((ROOT / page).parent / target).exists()] == []
