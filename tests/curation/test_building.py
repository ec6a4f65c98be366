import os
import resource
import signal
import subprocess
import sys

import pytest

from demonyms import Vocabulary
from tests.conftest import ROOT
from tests.folders import write_tables
from tests.processes import in_child

TOWN = {
    "editorial/places": "place,name,type,parents\nlocal:ambridge,Ambridge,city,iso:GB",
    "editorial/words": "place,lang,noun\nlocal:ambridge,en,Ambridgian",
}


def outputs(folder):
    return {name: (folder / name).read_bytes() for name in ("identifiers.tsv", "demonyms.ttl")}


def fill_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))


@pytest.fixture
def edited(small, cli):
    """A built folder whose tables have changed since."""
    assert cli("init", "--vocab", small).status == 0
    assert cli("build", "--vocab", small).status == 0
    return write_tables(small, TOWN)


def test_check_finds_stale_files_and_build_renews_them(edited, cli):
    before = outputs(edited)
    status, out, _ = cli("build", "--check", "--vocab", edited)
    assert (status, out.count("is stale"), outputs(edited)) == (1, 2, before)
    assert cli("build", "--vocab", edited).status == 0
    assert cli("build", "--check", "--vocab", edited).status == 0
    assert outputs(edited)["identifiers.tsv"].splitlines()[1:] == [b"ambridge\tlocal:ambridge\t\tAmbridge\t"]
    assert b'"Ambridgians"@en' in outputs(edited)["demonyms.ttl"]


def test_an_invalid_vocabulary_is_not_written(edited, cli):
    before = outputs(edited)
    write_tables(edited, {"editorial/places": "place,name,ids\nlocal:ambridge,Ambridge,iso:Borsetshire"})
    status, _, err = cli("build", "--vocab", edited)
    assert (status, outputs(edited)) == (1, before)
    assert "not an ISO 3166 code" in err


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("FORMAT", b"2\n", "a later format needs a later release"),
        ("editorial/words.tsv", b"", "is empty"),
        ("editorial/words.tsv", b"town\tword\nAmbridge\tAmbridgian\n", "place"),
        ("identifiers.tsv", b"id\tplace\n../up\tlocal:ambridge\n", "is not an identifier"),
    ],
)
def test_a_bad_file_gets_one_line_and_nothing_is_overwritten(edited, cli, file, content, cause):
    (edited / file).write_bytes(content)
    before = outputs(edited)
    status, out, err = cli("build", "--vocab", edited)
    assert (status, out, err.count("\n"), outputs(edited)) == (2, "", 1, before)
    assert cause in err


def test_a_missing_folder_is_not_taken_for_an_empty_one(cli, tmp_path):
    status, _, err = cli("lookup", "Finns", "--vocab", tmp_path / "typo")
    assert status == 2
    assert "no vocabulary folder at" in err


@pytest.mark.parametrize("victim", ["identifiers.tsv", "demonyms.ttl"])
def test_a_killed_build_leaves_whole_files(edited, cli, victim):
    def kill(event, args):
        if event == "os.rename" and str(args[1]).endswith(victim):
            os.kill(os.getpid(), signal.SIGKILL)

    before = outputs(edited)
    assert (
        in_child(lambda: sys.addaudithook(kill), "build", "--no-validate", "--vocab", edited)
        == -signal.SIGKILL
    )
    after = outputs(edited)
    assert after[victim] == before[victim]
    assert len(list(edited.glob(".*.part"))) == 1
    assert cli("build", "--vocab", edited).status == 0
    assert not list(edited.glob(".*.part"))
    assert after["identifiers.tsv"] in (before["identifiers.tsv"], outputs(edited)["identifiers.tsv"])


def test_a_full_disk_leaves_the_earlier_dump(edited):
    before = outputs(edited)
    assert in_child(fill_disk, "build", "--no-validate", "--vocab", edited) == 2
    assert in_child(fill_disk, "export", "turtle", "--vocab", edited, "-o", edited / "demonyms.ttl") == 2
    assert outputs(edited)["demonyms.ttl"] == before["demonyms.ttl"]
    assert not list(edited.glob(".*.part"))


@pytest.mark.parametrize(
    "damage", [lambda old: b"", lambda old: old[:5000], lambda old: old.replace(b"Finn", b"Fish")]
)
def test_a_damaged_cache_is_made_again(small, damage):
    path = Vocabulary().index.path
    path.write_bytes(damage(path.read_bytes()))
    assert Vocabulary().lookup("Finn")[0].label == "Finns"
    assert Vocabulary().index.path == path


def test_no_cache_is_needed(small, monkeypatch, tmp_path):
    # Permissions do not bind root, so a file stands where the home folder should be.
    (home := tmp_path / "home").touch()
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.delenv("DEMONYMS_CACHE")
    monkeypatch.delenv("XDG_CACHE_HOME", raising=False)
    assert Vocabulary().lookup("Finn")[0].label == "Finns"
    assert Vocabulary().index.path is None


@pytest.mark.slow
def test_the_first_run_works_on_a_full_disk(tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("DEMONYMS_CACHE", str(tmp_path))
    assert in_child(fill_disk, "lookup", "Finns", "--lang", "en") == 0
    assert list(tmp_path.iterdir()) == []
    assert "Finnish" in capfd.readouterr().out


@pytest.mark.slow
def test_two_first_runs_at_once_give_the_committed_dump_whatever_the_hash_seed(tmp_path):
    runs = [
        subprocess.Popen(
            [sys.executable, "-m", "demonyms", "export", "turtle", "-o", tmp_path / f"{seed}.ttl"],
            env=os.environ | {"DEMONYMS_CACHE": str(tmp_path / "cache"), "PYTHONHASHSEED": seed},
        )
        for seed in "12"
    ]
    assert [run.wait() for run in runs] == [0, 0]
    committed = (ROOT / "vocab" / "demonyms.ttl").read_bytes()
    assert [(tmp_path / f"{seed}.ttl").read_bytes() == committed for seed in "12"] == [True, True]
