import requests

LINE = b'{"id": "1", "title": "Helsinkians abroad"}\n'


def post(server, body, **parameters):
    return requests.post(server.url.rstrip("/") + "/tag", body, params=parameters, timeout=60)


def test_records_are_tagged(tiny_server):
    concepts = post(tiny_server, LINE).json()["concepts"]
    assert [concept["place"]["name"] for concept in concepts] == ["Helsinki", "Uusimaa", "Finland", "Europe"]


def test_a_table_gives_updates_for_solr(tiny_server):
    answer = post(tiny_server, b"key,note\n7,Finnish art\n", format="solr", field="note", id_field="key")
    assert [update["id"] for update in answer.json()] == ["7"]
    assert "Q33" in answer.text


def test_a_bad_record_fails_the_request(tiny_server):
    answer = post(tiny_server, LINE + b"{oops\n")
    assert answer.status_code == 400
    assert "line 2" in answer.text


def test_a_get_is_told_to_post(tiny_server):
    answer = tiny_server.get("tag")
    assert (answer.status_code, answer.headers["allow"]) == (405, "POST")
