import gzip
import json

import pytest

from demonyms.errors import InputError
from demonyms.rdf.reading import read_triples
from tests.rdf.listener import never_called

TURTLE = '<http://e.org/a> <http://e.org/b> "Québécois" .'
XML = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e.org/">
<rdf:Description rdf:about="http://e.org/a"><e:b>Québécois</e:b></rdf:Description></rdf:RDF>"""
JSON = '{"@id": "http://e.org/a", "http://e.org/b": "Québécois"}'


@pytest.mark.parametrize(
    "content",
    [
        TURTLE.encode(),
        TURTLE.encode("utf-8-sig"),
        TURTLE.encode("utf-16"),
        gzip.compress(TURTLE.encode(), mtime=0),
        XML.encode(),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>' + XML).encode("latin-1"),
        ('<!DOCTYPE rdf:RDF [<!ENTITY e "http://e.org/">]>' + XML.replace("http://e.org/a", "&e;a")).encode(),
        JSON.encode(),
    ],
    ids=["turtle", "bom", "utf-16", "gzip", "xml", "latin-1", "entity", "jsonld"],
)
def test_the_content_tells_the_syntax(tmp_path, content):
    (file := tmp_path / "data.txt").write_bytes(content)
    assert [f"{triple} ." for triple in read_triples(file)] == [TURTLE]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        (b" \n", "is empty"),
        (b"<a> <b> .", "not valid Turtle.*line 1"),
        (bytes(range(256)), "not valid Turtle"),
        (gzip.compress(TURTLE.encode(), mtime=0)[:-9], "damaged gzip"),
        (b'<!DOCTYPE r [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><r/>', "nested or external XML entity 'b'"),
        (b"[{" + b'"a":[{' * 500, "max_json_depth"),
        (XML.encode()[:-10], "not valid RDF/XML"),
    ],
    ids=["missing", "empty", "syntax", "binary", "gzip", "entities", "nesting", "cut-xml"],
)
def test_a_bad_file_gets_one_line_with_the_cause(cli, tmp_path, content, cause):
    file = tmp_path / "data.ttl"
    if content is not None:
        file.write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_triples(file)
    status, out, err = cli("validate", file)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_no_url_is_fetched(cli, tmp_path):
    file = tmp_path / "data"
    with never_called() as url:
        file.write_text(json.dumps({"@context": url, "@id": "a:b"}))
        with pytest.raises(InputError, match="put the context inline"):
            read_triples(file)
        file.write_text(f'<!DOCTYPE r [<!ENTITY a SYSTEM "{url}">]>' + XML.replace("Québécois", "&a;"))
        with pytest.raises(InputError, match="external XML entity"):
            read_triples(file)
        file.write_text(f"<a:b> <http://www.w3.org/2002/07/owl#imports> <{url}> .")
        assert cli("validate", file).status == 1
