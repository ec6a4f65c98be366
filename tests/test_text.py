import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from demonyms.errors import InputError
from demonyms.text import checked_base_uri, fold, language_tag, search_key


@pytest.mark.parametrize(
    ("one", "other"),
    [("Łodzianin", "lodzianin"), ("Weißrusse", "WEISSRUSSE"), ("İzmirli", "izmirli"), ("Έλληνας", "ΕΛΛΗΝΑΣ")],
)
def test_spellings_that_share_a_key(one, other):
    assert search_key(one) == search_key(other)


def test_kana_marks_make_another_word():
    assert search_key("パリ人") != search_key("バリ人")


@settings(derandomize=True, max_examples=500)
@given(st.text(st.characters(categories=["L", "N", "P", "Z"])))
def test_folding_is_settled_and_ignores_unicode_form(text):
    assert fold(fold(text)) == fold(text) == fold(unicodedata.normalize("NFD", text))


def test_language_tags_take_their_usual_case():
    assert [language_tag(tag) for tag in ("EN", "pt_br", "zh-hant", "no")] == ["en", "pt-BR", "zh-Hant", "nb"]


@pytest.mark.parametrize("uri", ["example.org", "http://a b/", "http://a/#", 'http://a/"', "http://a/> . <x"])
def test_a_bad_base_uri_is_refused(uri):
    with pytest.raises(InputError, match="base URI"):
        checked_base_uri(uri)
