import io
import json
import sys

import pytest


@pytest.fixture
def stream(cli, monkeypatch):
    def run(content, *args):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
        return cli("expand", "-", *args)

    return run


def test_json_has_the_fixed_keys(cli):
    result = cli("expand", "Peruvian poetry", "--json", "--base-uri", "https://example.org/d/")
    (match,) = json.loads(result.out)["matches"]
    (concept,) = match.pop("concepts")
    assert match == {"text": "Peruvian", "start": 0, "end": 8, "ambiguous": False}
    assert concept["uri"].startswith("https://example.org/d/")
    assert concept["place"].items() >= {"name": "Peru", "type": "country", "iso": "PE"}.items()
    assert {"Peru", "Peruvians"} < set(concept["terms"])
    assert [link["label"] for link in concept["lcsh"]] == ["Peruvians", "Peruvian poetry"]


def test_text_says_what_is_ambiguous_and_no_match_is_no_failure(cli):
    assert "Congolese [0:9] ambiguous" in cli("expand", "Congolese music").out
    assert cli("expand", "guinea pig care") == (0, "guinea pig care\n  nothing to expand\n", "")


def test_options_reach_the_library(cli):
    options = ["--lang", "en", "--into", "de,fr", "--narrower", "--type", "country,supranational,region"]
    out = cli("expand", "Scandinavian", *options).out
    assert "Dänen" in out and "Danois" in out and "Stockholm" not in out


def test_json_can_carry_the_rewritten_query(cli):
    out = cli("expand", "Finns", "--json", "--rewrite", "elasticsearch", "--field", "title^2").out
    assert '"title^2"' in json.dumps(json.loads(out)["rewritten"]["query"])


def test_a_stream_is_answered_line_for_line(stream):
    result = stream(b"\xef\xbb\xbfPeru\r\n\r\nnail polish", "--rewrite", "tsquery")
    assert result == (0, "('Peru' | 'Peruvian' | 'Peruvians')\n\n'nail' & 'polish'\n", "")


def test_a_bad_line_is_named_and_the_rest_stay_in_step(stream):
    result = stream(b"Qu\xe9bec\n" + b"x" * 100_000 + b"\nP\0e\0\nPeru\n", "--json")
    assert [json.loads(line)["query"] for line in result.out.splitlines()] == ["", "", "", "Peru"]
    assert result.status == 2
    assert "line 1: the query is not UTF-8" in result.err and "line 2: the query is past" in result.err


@pytest.mark.parametrize(
    "args", [["--rewrite", "sql"], ["--field", "title"], ["--status", "new"], ["-l", "?"]]
)
def test_a_wrong_call_gets_one_line(stream, args):
    result = stream(b"", *args)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


@pytest.mark.parametrize("command", ["expand", "lookup"])
def test_a_language_without_words_is_warned_of(cli, command):
    status, _, err = cli(command, "Peruvian", "--lang", "eng")
    assert status == 0
    assert "no words in 'eng'" in err
    assert cli(command, "Peruvian", "--lang", "en-GB")[2] == ""


def test_explain_says_why_a_word_was_taken_or_left(cli):
    lines = cli("expand", "Jack London in Alaska", "--explain").out.splitlines()
    assert "Left: London [5:11], read as en, scores -26" in lines
    assert "   -30  fixed-phrase: is part of a fixed phrase: Jack London" in lines
    assert "Taken: Alaska [15:21], read as en, scores 4" in lines


@pytest.mark.slow
def test_explain_and_peoples_in_json(cli):
    left, taken = (
        json.loads(cli("expand", "Inuit art", "--explain", "--json", *flag).out)
        for flag in ((), ("--peoples",))
    )
    assert left["matches"] == [] and left["explanation"][0]["evidence"][0]["name"] == "people"
    assert taken["matches"][0]["concepts"][0]["place"] is None and taken["explanation"][0]["taken"]
