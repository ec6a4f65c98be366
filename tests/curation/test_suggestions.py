import subprocess
import sys

import pytest

from demonyms.curation.suggestions import add_suggestion, read_suggestions
from demonyms.errors import InputError, LimitError


def test_a_suggestion_is_kept_as_text(tmp_path):
    added = add_suggestion(tmp_path, "Q33", "PT_br", " fino\x1b[2J ", pos="noun", note='a\n"b"\u2028<c>')
    assert read_suggestions(tmp_path) == [added]
    assert added[:4] == ("Q33", "pt-BR", "fino[2J", "noun")
    assert added.note == 'a "b" <c>'


@pytest.mark.parametrize(
    ("lang", "text", "options"),
    [("en", "  ", {}), ("english!", "Finn", {}), ("en", "Finn", {"pos": "verb"}), ("en", "n" * 5000, {})],
)
def test_bad_suggestions_are_refused(tmp_path, lang, text, options):
    with pytest.raises(InputError):
        add_suggestion(tmp_path, "Q33", lang, text, **options)
    assert read_suggestions(tmp_path) == []


def test_a_torn_line_loses_nothing_else(tmp_path):
    add_suggestion(tmp_path, "Q33", "en", "one")
    with (tmp_path / "suggestions.jsonl").open("ab") as stream:
        stream.write(b'{"concept": "Q33", "la')
    add_suggestion(tmp_path, "Q33", "en", "two")
    assert [suggestion.text for suggestion in read_suggestions(tmp_path)] == ["one", "two"]


def test_two_processes_lose_nothing(tmp_path):
    script = (
        "import sys; from demonyms.curation.suggestions import add_suggestion\n"
        "for n in range(40): add_suggestion(sys.argv[1], 'Q33', 'en', f'{sys.argv[2]}{n}')"
    )
    writers = [subprocess.Popen([sys.executable, "-c", script, tmp_path, name]) for name in "ab"]
    assert [writer.wait() for writer in writers] == [0, 0]
    assert len({suggestion.text for suggestion in read_suggestions(tmp_path)}) == 80


def test_a_full_store_says_so(tmp_path, monkeypatch):
    monkeypatch.setenv("DEMONYMS_MAX_SUGGESTIONS_BYTES", "10")
    add_suggestion(tmp_path, "Q33", "en", "one")
    with pytest.raises(LimitError, match="max_suggestions_bytes"):
        add_suggestion(tmp_path, "Q33", "en", "two")
