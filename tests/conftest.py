import csv
import os
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest

from demonyms import Vocabulary
from demonyms.cli import main

pytest_plugins = ["tests.servers", "tests.small"]
ROOT = Path(__file__).parent.parent


def need(present, what):
    """Skip for want of something, except in CI, which must have everything."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


def need_program(name, package):
    path = shutil.which(name)
    need(path, f"{name}, from the Debian package {package}")
    return path


def cases(name):
    with (ROOT / "tests" / "cases" / f"{name}.tsv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


@pytest.fixture(scope="session", autouse=True)
def _own_settings(tmp_path_factory):
    """Keep the tests out of the user's cache, and the user's settings out of the tests."""
    with pytest.MonkeyPatch.context() as patch:
        if "DEMONYMS_CACHE" not in os.environ:
            patch.setenv("DEMONYMS_CACHE", str(tmp_path_factory.mktemp("cache")))
        for name in ("DEMONYMS_VOCAB", "DEMONYMS_BASE_URI", "DEMONYMS_NO_MODEL_LABELLED"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def vocabulary(_own_settings):
    return Vocabulary()


@pytest.fixture(scope="session")
def shared():
    """The folder of outside data beside the checkout, which is never committed."""
    folder = ROOT.parent / "shared"
    need((folder / "data").is_dir(), "the test data in ../shared")
    return folder


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd):
    """Run the command line in this process."""

    def run(*args):
        with pytest.raises(SystemExit) as stop:
            main([str(arg) for arg in args])
        return Result(stop.value.code or 0, *capfd.readouterr())

    return run
