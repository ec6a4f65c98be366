import re

import requests

from demonyms.exports.updates import UPDATE_FORMATS

LINE = b'{"id": "1", "title": "Helsinkians abroad"}\n'


def post(server, body, **parameters):
    return requests.post(server.url.rstrip("/") + "/tag", body, params=parameters, timeout=60)


def test_records_are_tagged(tiny_server):
    concepts = post(tiny_server, LINE).json()["concepts"]
    assert [concept["place"]["name"] for concept in concepts] == ["Helsinki", "Uusimaa", "Finland", "Europe"]


def test_a_table_gives_updates_for_solr(tiny_server):
    answer = post(tiny_server, b"key,note\n7,Finnish art\n", format="solr", field="note", id_field="key")
    assert [update["id"] for update in answer.json()] == ["7"]
    assert "demonym_q33" in answer.text


def test_the_route_has_the_formats_of_the_command(tiny_server, cli):
    parameters = tiny_server.get("openapi.json").json()["paths"]["/tag"]["post"]["parameters"]
    (formats,) = [each["schema"]["enum"] for each in parameters if each["name"] == "format"]
    assert formats == list(UPDATE_FORMATS)
    assert set(formats) <= set(re.findall(r"\w+", cli("tag", "--help").out))
    for format in formats:
        assert "q33" in post(tiny_server, LINE, format=format).text.lower()
    refusal = post(tiny_server, LINE, format="marc")
    assert refusal.status_code == 400 and "solrmarc" in refusal.text


def test_a_bad_record_fails_the_request(tiny_server):
    answer = post(tiny_server, LINE + b"{oops\n")
    assert answer.status_code == 400
    assert "line 2" in answer.text


def test_a_get_is_told_to_post(tiny_server):
    answer = tiny_server.get("tag")
    assert (answer.status_code, answer.headers["allow"]) == (405, "POST")
