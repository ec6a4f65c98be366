"""The order and the economy of a refresh. Stand-ins read the folder as the real sources do."""

import shutil

import pytest

from demonyms.errors import ServiceError
from demonyms.model import Source
from demonyms.sources.harvesting import SOURCES
from demonyms.sources.refresh import harvest_packages, stages
from demonyms.storage.folder import Layers
from demonyms.storage.records import Harvest, Table
from tests.folders import write_tables

PACKAGED = [name for name, source in SOURCES.items() if source.is_packaged]
READ_THE_FOLDER = [name for name in PACKAGED if SOURCES[name].reads_folder]


@pytest.fixture
def read(small, monkeypatch):
    """Return the names of the sources, as they are read. Each notes how many editorial words there are."""
    names = []

    def stand_in(name):
        def harvest(request):
            names.append(name)
            words = Layers.open(request.vocab).editorial("words") if SOURCES[name].reads_folder else []
            return Harvest(Source(name), extras={"notes": Table(("words",), [(len(words),)])})

        return harvest

    for name in PACKAGED:
        monkeypatch.setitem(SOURCES, name, SOURCES[name]._replace(read=stand_in(name), program=""))
    return names


@pytest.fixture
def base(small):
    path = Layers.open().top.path
    shutil.rmtree(path / "sources")
    return path


def test_every_bundled_source_is_refreshed():
    assert set(Layers.open().top.sources()) == set(PACKAGED)


def test_words_come_before_places_and_then_the_readers_of_the_index_together():
    words, places, links, readers, *_ = stages()
    assert {"wiktionary-fr", "common-words", "outlines"} < set(words)
    assert (places, links, readers) == (["places"], ["place-links"], ["lcsh", "phrases"])


def test_a_second_run_reads_nothing(cli, base, read):
    assert cli("harvest", "packages", "--vocab", base).out == f"changed: {', '.join(PACKAGED)}\n"
    assert sorted(read) == sorted(PACKAGED)
    read.clear()
    assert cli("harvest", "packages", "--vocab", base).out.startswith("changed: nothing\n")
    assert read == []


def test_an_edit_renews_only_the_sources_that_read_the_folder(base, read):
    harvest_packages(base)
    read.clear()
    write_tables(base, {"editorial/words/more": "place,lang,noun\niso:US-TX,en,Texan"})
    assert harvest_packages(str(base)).changed == READ_THE_FOLDER
    assert sorted(read) == sorted(READ_THE_FOLDER)


def test_a_changed_option_or_a_damaged_table_is_noticed(base, read):
    harvest_packages(base)
    (base / "sources/outlines/notes.tsv").write_text("")
    assert harvest_packages(base).changed == ["outlines"]
    read.clear()
    harvest_packages(base, all_communes=True)
    assert "wiktionary-fr" in read


def test_a_users_folder_keeps_its_outlines_and_gets_no_copy_of_the_word_lists(small, read):
    write_tables(small, {"sources/outlines/outlines": "place,ring\nland,M0 0z"})
    assert harvest_packages(small).changed == READ_THE_FOLDER
    assert "M0 0z" in (small / "sources/outlines/outlines.tsv").read_text()


def test_a_users_folder_gets_no_tables_that_are_as_bundled(small, base, read):
    harvest_packages(base)
    assert harvest_packages(small).changed == []
    assert not (small / "sources").exists()


def test_a_failed_run_goes_on_where_it_stopped(base, read, monkeypatch):
    def fail(request):
        raise ServiceError("could not fetch")

    with monkeypatch.context() as patch, pytest.raises(ServiceError):
        patch.setitem(SOURCES, "places", SOURCES["places"]._replace(read=fail))
        harvest_packages(base)
    read.clear()
    harvest_packages(base)
    assert read == [name for stage in list(stages())[1:] for name in stage]


@pytest.mark.parametrize("tool", ["program", "library"])
def test_a_source_whose_tool_is_missing_is_left_as_it_was(base, read, monkeypatch, tool):
    harvest_packages(base)
    write_tables(base, {"editorial/words/more": "place,lang,noun\niso:US-TX,en,Texan"})
    monkeypatch.setitem(SOURCES, "hunspell", SOURCES["hunspell"]._replace(**{tool: "no_such_tool"}))
    said = []
    assert "hunspell" in harvest_packages(base, progress=said.append).unchanged
    assert "hunspell is left as it was: it is read with no_such_tool, which is not installed" in said
