"""`create_app`, as another ASGI server would call it."""

import asyncio
import json

import pytest

from demonyms import create_app


def get(app, path, query=""):
    scope = {"type": "http", "method": "GET", "path": path, "root_path": "", "headers": []}
    sent = asyncio.Queue()
    asyncio.run(app(scope | {"query_string": query.encode()}, asyncio.Queue().get, sent.put))
    assert sent.get_nowait()["status"] == 200
    return json.loads(sent.get_nowait()["body"])


def test_tables_are_a_string_a_path_or_several(vocabulary, tmp_path):
    (table := tmp_path / "ours.csv").write_text("scheme,name,notation\nddc-t5,Ambridgians,21987\n")
    for tables in (table, str(table), [table], (str(table),)):
        app = create_app(vocabulary, tables=tables)
        assert get(app, "/classify", "scheme=ddc&group=Ambridgians")["notation"].endswith("21987")


@pytest.fixture(scope="module")
def app(vocabulary):
    return create_app(vocabulary)


def test_the_schemas_keep_their_released_names(app):
    released = (
        "ClassNumber Completion Concept Entry Expansion Form Heading "
        "Match Notation Place Problem Reading Step"
    )
    schemas = get(app, "/openapi.json")["components"]["schemas"]
    assert set(released.split()) <= set(schemas)
    assert [schema["title"] for schema in schemas.values()] == list(schemas)


def test_the_application_has_a_short_repr(app, vocabulary):
    assert repr(app) == f"<Demonyms server for {vocabulary.base_uri}>"
