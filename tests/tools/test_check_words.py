from pathlib import Path

import pytest

from demonyms.compiler.editorial import COLUMNS
from demonyms.errors import InputError
from demonyms.storage.tables import read_tsv
from tests.conftest import need, need_program
from tools.check_words import Check, fill, hunspell, lcsh, voikko

CHECKS = [
    Check("speller", "en", lambda words: {"Finn", "Dane", "Alpine", "Bay Stater"}),
    Check("headings", "en", lambda words: {"Finn", "New Zealander"}, whole_words_only=False),
    Check("other", "de", lambda words: {"Finne", "Swede"}),
]


def table(folder, *rows):
    lines = [COLUMNS["words"], *([row.get(column, "") for column in COLUMNS["words"]] for row in rows)]
    path = folder / "words.tsv"
    path.write_text("".join("\t".join(line) + "\n" for line in lines), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("row", "checked"),
    [
        ({"lang": "en", "noun": "Finn"}, "speller|headings"),
        ({"lang": "en", "noun": "Dane", "checked": "stale"}, "speller"),
        ({"lang": "en", "noun": "-", "adjective": "Alpine"}, "speller"),
        ({"lang": "en", "noun": "Swede", "adjective": "Alpine"}, "unconfirmed"),
        ({"lang": "en", "noun": "New Zealander"}, "headings"),
        ({"lang": "en", "noun": "Bay Stater"}, "unconfirmed"),
        ({"lang": "de", "noun": "New Yorker"}, ""),
        ({"lang": "ja", "noun": "日本人", "checked": "stale"}, ""),
        ({"lang": "en", "name": "Finland"}, ""),
    ],
)
def test_a_row_names_the_checks_that_know_its_headword(tmp_path, row, checked):
    path = table(tmp_path, row)
    fill(path, CHECKS)
    assert read_tsv(path)[0]["checked"] == checked


def test_rows_keep_their_order_and_their_other_cells(tmp_path):
    rows = [
        {"place": "iso:FI", "lang": "en", "noun": noun, "source": "model"} for noun in ("Finn", "Finlander")
    ]
    path = table(tmp_path, *rows)
    fill(path, CHECKS)
    assert [{column: row[column] for column in rows[0]} for row in read_tsv(path)] == rows


def test_lcsh_knows_peoples_and_adjectives_but_not_parts_of_names():
    headings = ["Finns", "Art, Welsh", "Sri Lankan literature", "Georgians (South Caucasians)", "Roman Forum"]
    words = ["Finn", "Welsh", "Sri Lankan", "Georgian", "Lankan", "Roman", "South Caucasian"]
    assert lcsh(headings, words) == set(words[:4])


def test_hunspell_tells_words_from_inventions():
    need_program("hunspell", "hunspell")
    need(Path("/usr/share/hunspell/en_US.dic").exists(), "the Debian package hunspell-en-us")
    assert hunspell("en_US", ["Norwegian", "Norwayite"]) == {"Norwegian"}
    with pytest.raises(InputError, match="xx_XX"):
        hunspell("xx_XX", ["Norwegian"])


def test_voikko_tells_words_from_inventions():
    need_program("voikkospell", "libvoikko-dev")
    assert voikko(["suomalainen", "suomaläinen"]) == {"suomalainen"}
