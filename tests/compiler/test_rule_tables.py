"""What the code needs of its rule tables, and of a new language."""

import re
import sys
from pathlib import Path

import pytest

from demonyms.compiler import clean as cleaning
from demonyms.compiler import inflect
from demonyms.compiler.clean import clean, conventions
from demonyms.compiler.inflect import grammar_of
from demonyms.storage.records import ACCEPTED, HELD
from demonyms.storage.tables.rules import rule_rows, rule_values
from demonyms.text import fold


def asked_for(package, call):
    code = "".join(path.read_text(encoding="utf-8") for path in Path(package.__file__).parent.glob("*.py"))
    return set(re.findall(call, code))


def test_the_kinds_of_irregular_word_are_those_that_the_rules_ask_for():
    listed = {(row["lang"], row["kind"]) for row in rule_rows("irregular-words")}
    assert listed == asked_for(inflect, r'irregular\w*\("(\w+)", "([\w-]+)"\)')


def test_the_roles_of_words_are_those_that_cleaning_asks_for():
    assert rule_values("cleaning-words", "role") == asked_for(cleaning, r'listed\("([\w-]+)"')


@pytest.mark.parametrize("role", ["abuse", "anyone", "closer", "filler", "opener", "placeholder", "prose"])
def test_words_that_are_compared_folded_are_listed_folded(role):
    assert [word for word in rule_values("cleaning-words", "word", role=role) if fold(word) != word] == []


def test_remarks_are_listed_folded():
    assert [word for word in rule_values("remarks", "word") if fold(word) != word] == []


def test_a_new_language_is_one_module_even_if_its_tag_is_a_keyword(tmp_path, monkeypatch):
    (tmp_path / "as.py").write_text("from . import Grammar\nGRAMMAR = Grammar(has_number=False)")
    monkeypatch.setattr(inflect, "__path__", [*inflect.__path__, str(tmp_path)])
    assert not grammar_of.__wrapped__("as-IN").has_number
    del sys.modules[f"{inflect.__name__}.as"]


def test_known_endings_do_not_tie_a_language_to_the_latin_script(monkeypatch):
    row = {"script": "Cyrillic|Latin", "usual": "ац|ac", "local": ""}
    monkeypatch.setattr(conventions, "rule_mapping", lambda _table, _key, column: {"sr": row[column]})
    verdicts = [record.verdict for record in clean("Финац, Finac, Φινλανδός", "sr")]
    assert verdicts == [ACCEPTED, ACCEPTED, HELD]
