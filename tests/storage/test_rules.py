"""The rule tables, and their reader."""

import pytest

from demonyms.storage.tables import read_tsv, rules, tsv_text

FOLDER = rules.rules_folder()


@pytest.mark.parametrize("name", sorted(str(path.relative_to(FOLDER)) for path in FOLDER.rglob("*.tsv")))
def test_a_table_is_sorted_and_names_its_sources(name):
    text = (FOLDER / name).read_text(encoding="utf-8")
    rows = read_tsv(FOLDER / name, required=["source"])
    columns = text.partition("\n")[0].split("\t")
    assert rows
    assert [row.where for row in rows if not row["source"]] == []
    assert text == tsv_text(columns, ([row[column] for column in columns] for row in rows)), "use write_tsv"


def test_rows_are_chosen_by_their_cells(tmp_path, monkeypatch):
    (tmp_path / "trial.tsv").write_text(
        "lang\tword\tplural\tsource\nde\tMann\tMänner\tmodel\nen\tman\tmen\tmodel\n"
    )
    monkeypatch.setattr(rules, "rules_folder", lambda: tmp_path)
    assert rules.rule_values("trial", "word") == {"Mann", "man"}
    assert rules.rule_values("trial", "word", lang="fi") == set()
    assert rules.rule_mapping("trial", "word", "plural", lang="en") == {"man": "men"}
    with pytest.raises(KeyError, match="no column language"):
        rules.rule_values("trial", "word", language="en")
