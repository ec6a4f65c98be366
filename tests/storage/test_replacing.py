import multiprocessing
import os
import signal
import sys
from pathlib import Path

import pytest

from demonyms.errors import OutputError
from demonyms.storage.files import replace_text, replacing
from demonyms.storage.swap import replacing_folder


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "target").mkdir(mode=0o750)
    (tmp_path / "target" / "old").touch()
    return tmp_path / "target"


@pytest.fixture(params=["linux", "darwin"])
def _each_system(request, monkeypatch):
    monkeypatch.setattr(sys, "platform", request.param)


def everything(top):
    return sorted(path.relative_to(top).as_posix() for path in top.rglob("*"))


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def run_until_killed(action):
    child = multiprocessing.get_context("fork").Process(target=action)
    child.start()
    child.join()
    assert child.exitcode == -signal.SIGKILL


def fail_to_replace(folder):
    with pytest.raises(OutputError, match="cannot write"), replacing_folder(folder) as draft:
        (draft / "no" / "such").touch()


@pytest.mark.usefixtures("_each_system")
def test_a_folder_is_replaced_and_keeps_its_permissions(folder):
    with replacing_folder(folder) as draft:
        (draft / "new").touch()
        assert everything(folder) == ["old"]
    assert everything(folder.parent) == ["target", "target/new"]
    assert folder.stat().st_mode & 0o777 == 0o750


@pytest.mark.usefixtures("_each_system")
def test_what_a_link_points_to_is_not_deleted(folder):
    link = folder.with_name("link")
    link.symlink_to(folder)
    with replacing_folder(link) as draft:
        (draft / "new").touch()
    assert everything(folder.parent) == ["link", "link/new", "target", "target/old"]


def test_a_failure_leaves_the_folder_and_nothing_else(folder):
    fail_to_replace(folder)
    assert everything(folder.parent) == ["target", "target/old"]


def test_a_folder_that_a_killed_run_set_aside_is_put_back(folder):
    def swap():
        sys.platform = "darwin"
        sys.addaudithook(lambda event, args: event == "os.rename" and Path(args[1]) == folder and die())
        with replacing_folder(folder) as draft:
            (draft / "new").touch()

    run_until_killed(swap)
    assert not folder.exists()
    fail_to_replace(folder)
    assert everything(folder.parent) == ["target", "target/old"]


def test_a_site_that_an_earlier_release_set_aside_is_put_back(folder):
    workplace = folder.with_name(".target.publishing-abcd1234")
    (workplace / "site").mkdir(parents=True)
    (workplace / ".demonyms-work").touch()
    folder.rename(workplace / "earlier")
    fail_to_replace(folder)
    assert everything(folder.parent) == ["target", "target/old"]


def test_a_workplace_that_is_in_use_or_not_ours_is_left_alone(folder):
    (foreign := folder.with_name(".target.replacing-mine")).mkdir()
    with replacing_folder(folder) as first:
        (first / "first").touch()
        with replacing_folder(folder) as second:
            (second / "second").touch()
    assert everything(folder.parent) == [foreign.name, "target", "target/first"]


def test_the_next_write_removes_the_draft_of_a_killed_one(tmp_path):
    def write():
        with replacing(tmp_path / "a[1].txt"):
            die()

    run_until_killed(write)
    assert len(everything(tmp_path)) == 1
    (tmp_path / ".a[1].txt.mine.part").touch()
    replace_text(tmp_path / "a[1].txt", "whole")
    assert everything(tmp_path) == [".a[1].txt.mine.part", "a[1].txt"]


def test_the_draft_of_a_running_write_is_left_alone(tmp_path):
    with replacing(tmp_path / "file") as stream:
        replace_text(tmp_path / "file", "quick")
        stream.write(b"slow")
    assert (tmp_path / "file").read_text() == "slow"
