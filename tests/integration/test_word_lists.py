"""The word lists for expansion, harvested from their real pinned packages."""

from tests.integration.test_packaged_sources import harvested


def test_phrases_name_things_and_are_not_freely_built():
    tables = harvested("phrases").extras
    phrases = {phrase for _, phrase, _ in tables["phrases"].rows}
    assert {"Dutch elm disease", "Guinea pigs", "Nail polish", "Jack London"} < phrases
    assert not {"Peruvian poetry", "French Revolution", "Berlin Wall", "Irish Americans"} & phrases
    assert ("poetry", "topic") in tables["cues"].rows
