import pytest

from demonyms.errors import InputError, ServiceError
from demonyms.model import Source
from demonyms.sources.store import store
from demonyms.storage.folder import Folder, Layers
from demonyms.storage.records import FormRecord, Harvest, PlaceRecord


def harvest_of(count, name="book"):
    return Harvest(Source(name), forms=[FormRecord("iso:FI", "en", f"word{n}") for n in range(count)])


def rows_in(folder):
    return [len(rows) for _, rows in Layers((folder,)).harvested("forms")]


def test_a_much_shrunken_harvest_is_refused_unless_allowed(tmp_path):
    folder = Folder.create(tmp_path)
    store(harvest_of(10), folder)
    with pytest.raises(ServiceError, match="shrank from 10 to 3"):
        store(harvest_of(3), folder)
    assert rows_in(folder) == [10]
    store(harvest_of(3), folder, allow_shrink=True)
    assert rows_in(folder) == [3]


def test_a_swap_that_stopped_halfway_leaves_the_earlier_tables_readable(tmp_path):
    folder = Folder.create(tmp_path)
    path = store(harvest_of(10), folder)
    path.rename(path.with_name("book.earlier"))
    path.with_name(".book.part").mkdir()
    assert rows_in(folder) == [10]
    with pytest.raises(ServiceError, match="shrank from 10 to 3"):
        store(harvest_of(3), folder)
    store(harvest_of(11), folder)
    assert rows_in(folder) == [11]
    assert list(path.parent.glob("*/")) == [path]


def test_a_source_of_words_may_lose_its_places(tmp_path):
    folder = Folder.create(tmp_path)
    with_place = harvest_of(10)
    with_place.places.append(PlaceRecord("local:ambridge"))
    assert (store(with_place, folder) / "places.tsv").exists()
    assert not (store(harvest_of(10), folder) / "places.tsv").exists()


def test_a_source_cannot_be_named_as_a_path(tmp_path):
    with pytest.raises(InputError, match="cannot name a source"):
        store(harvest_of(1, "../book"), Folder.create(tmp_path))
