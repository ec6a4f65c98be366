import gzip
import os
import subprocess
import sys
import time
import zipfile

import pytest
import yaml

from demonyms import __version__
from tests.conftest import ROOT, need_program
from tests.folders import write_tables


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_release_holds_the_exports_and_checks_out(small, cli, tmp_path):
    write_tables(small, {"editorial/citation": "field,value\nversion,7\ncreator,Town Library"})
    folder = tmp_path / "release"
    assert cli("release", folder, "--vocab", small).status == 0
    files = contents(folder)
    assert files["CITATION.txt"].startswith(b"Town Library. Demonyms. Version 7.")
    exported = cli("export", "turtle", "--profile", "full", "--vocab", small).out
    assert gzip.decompress(files["demonyms-full.ttl.gz"]).decode() == exported
    assert cli("validate", folder / "demonyms.rdf.gz").status == 0
    assert files["shapes.ttl"].decode().strip() == cli("validate", "--print-shapes").out.strip()
    with zipfile.ZipFile(folder / "synonyms.zip") as archive:
        assert archive.read("solr/en.txt").decode() == cli("export", "solr", "-l", "en", "--vocab", small).out
    command = [need_program("sha256sum", "coreutils"), "--check", "SHA256SUMS"]
    checked = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)
    assert checked.stdout.count(": OK") == len(files) - 1


def test_a_language_with_no_safe_word_does_not_stop_a_release(small, cli, tmp_path):
    write_tables(small, {"editorial/words": "place,lang,noun,usage\niso:FI,sw,Mfini,offensive"})
    assert cli("release", tmp_path / "release", "--vocab", small).status == 0


def test_another_day_gives_the_same_bytes(small, cli, tmp_path, monkeypatch):
    cli("release", folder := tmp_path / "release")
    first, tomorrow = contents(folder), time.time() + 86_400
    monkeypatch.setattr(time, "time", lambda: tomorrow)
    assert cli("release", folder).status == 0
    assert contents(folder) == first


@pytest.mark.parametrize("name", ["notes.txt", "LICENSE.md"])
def test_a_folder_of_other_files_is_left_alone(small, cli, tmp_path, name):
    (folder := tmp_path / "papers").mkdir()
    (folder / name).write_text("mine")
    assert f"holds {name}" in cli("release", folder).err
    assert contents(folder) == {name: b"mine"}


def test_a_failure_leaves_the_earlier_release(small, cli, tmp_path):
    cli("release", folder := tmp_path / "release", "--lang", "en")
    earlier = contents(folder)
    assert "no words in 'sw'" in cli("release", folder, "--lang", "sw").err
    assert contents(folder) == earlier


@pytest.mark.slow
def test_the_workflow_stops_at_a_tag_of_another_version():
    steps = yaml.safe_load((ROOT / ".github/workflows/release.yml").read_text())["jobs"]["release"]["steps"]
    (script,) = [step["run"] for step in steps if step.get("name", "").startswith("Check")]
    comparison = (
        f'demonyms() {{ "{sys.executable}" -m demonyms "$@"; }}\n{script.partition("demonyms build")[0]}'
    )

    def status(tag):
        return subprocess.run(
            ["bash", "-ec", comparison], env=os.environ | {"GITHUB_REF_NAME": tag}
        ).returncode

    assert (status(f"v{__version__}"), status("v0.9.0")) == (0, 1)
