"""The word lists for expansion, harvested from their real pinned packages."""

import pytest

from demonyms.sources.store import store
from demonyms.storage.folder import Folder
from tests.integration.test_packaged_sources import VOCAB, harvested


@pytest.mark.parametrize("source", ["common-words", "lower-case-words", "personal-names"])
def test_a_harvest_gives_the_committed_tables(source, tmp_path):
    folder = store(harvested(source), Folder.create(tmp_path))
    for table in (VOCAB / "sources" / source).iterdir():
        assert (folder / table.name).read_bytes() == table.read_bytes()


def test_phrases_name_things_and_are_not_freely_built():
    tables = harvested("phrases").extras
    phrases = {phrase for _, phrase, _ in tables["phrases"].rows}
    assert {"Dutch elm disease", "Guinea pigs", "Nail polish", "Jack London"} < phrases
    assert not {"Peruvian poetry", "French Revolution", "Berlin Wall", "Irish Americans"} & phrases
    assert ("poetry", "topic") in tables["cues"].rows
