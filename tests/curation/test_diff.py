import json

from tests.folders import write_tables

WORDS = "place,lang,noun\niso:FI,en,Finlander\niso:US-TX,en,Texan"


def test_the_last_build_against_the_tables(cli, small):
    write_tables(small, {"editorial/words": WORDS})
    out = cli("diff", "--vocab", small).out
    assert "Concepts: 1 added, 1 changed, 0 deprecated, 0 removed\nWords: 4 added, 0 removed" in out
    assert "~ Q33  Finns: Finland\n    + en: Finlander, Finlanders\n" in out
    assert cli("diff", small).out == out
    assert cli("diff", "--vocab", small, "--exit-code").status == 1
    assert cli("build", "--vocab", small, "--no-validate").status == 0
    assert cli("diff", "--vocab", small, "--exit-code")[:2] == (0, "No changes.\n")


def test_merged_places_and_lost_words_as_json(cli, small, tmp_path):
    write_tables(small, {})
    cli("export", "turtle", "-o", tmp_path / "old.ttl")
    tables = {
        "editorial/places": "place,ids\nlocal:boston,local:boston-lincs",
        "editorial/forms": "action,place,lang,form,reason\nreject,iso:FI,en,Finnish,test",
    }
    write_tables(small, tables)
    result = json.loads(cli("diff", tmp_path / "old.ttl", small, "--json").out)
    assert result["added"] == result["removed"] == []
    (merged,) = result["deprecated"]
    assert {"property": "isReplacedBy", "value": "boston", "lang": ""} in merged["added"]
    (finns,) = [change for change in result["changed"] if change["id"] == "Q33"]
    assert finns["forms_removed"] == [{"text": "Finnish", "lang": "en"}]
    backwards = json.loads(cli("diff", small, tmp_path / "old.ttl", "--json").out)
    assert backwards["summary"]["forms_added"] == result["summary"]["forms_removed"]


def test_syntax_and_base_uri_make_no_difference(cli, small, tmp_path):
    cli("export", "turtle", "-o", tmp_path / "a.ttl")
    cli("export", "rdfxml", "--base-uri", "http://example.org/d/", "-o", tmp_path / "b.rdf")
    assert cli("diff", tmp_path / "a.ttl", tmp_path / "b.rdf").out == "No changes.\n"


def test_other_things_are_refused(cli, small, tmp_path):
    (tmp_path / "other.ttl").write_text("<urn:a> <urn:b> <urn:c> .")
    assert "not a dump of this vocabulary" in cli("diff", tmp_path / "other.ttl").err
    assert "not a vocabulary folder" in cli("diff", tmp_path, tmp_path).err
    assert cli("diff", tmp_path / "missing.ttl").status == 2
