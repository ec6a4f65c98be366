"""What `tag` writes for awkward ids. That engines take the files is tested in tests/integration."""

import json

import pytest

from demonyms.exports.updates import UPDATE_FORMATS
from demonyms.search.tagging import Tag, TaggedRecord

ID = 'a b=\t"\\é𝔸'


@pytest.fixture
def record(vocabulary):
    return TaggedRecord(ID, (Tag(vocabulary["Q33"], True, (("Europe", "Å|land"),)),))


def test_a_json_line_is_the_records_json_each_time(record):
    indirect = record._replace(id=7, tags=(record.tags[0]._replace(direct=False),))
    for each in (record, indirect, record, record._replace(tags=())):
        assert json.loads(UPDATE_FORMATS["jsonl"].record(each)) == each.as_json()


def test_rows_are_escaped_for_copy(record):
    assert UPDATE_FORMATS["postgres"].record(record) == (
        'a b=\\t"\\\\é𝔸\tdemonym_q33\tTrue\t["Europe › Å|land"]\n'
    )


def test_a_translation_map_is_escaped_for_java(record):
    key = r"a\ b\u003d\u0009\u0022\u005c\u00e9\ud835\udd38"
    assert UPDATE_FORMATS["solrmarc"].record(record).splitlines() == [
        f"tags.{key} = demonym_q33",
        rf"facets.{key} = Europe\ \u203a\ \u00c5\u002fland",
    ]
