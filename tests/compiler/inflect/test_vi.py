import pytest

from demonyms.compiler.inflect import Word, grammar_of

GRAMMAR = grammar_of("vi")


@pytest.mark.parametrize(
    ("name", "others"),
    [
        ("Thụy Điển", ["Thuỵ Điển"]),
        ("Thanh Hóa", ["Thanh Hoá"]),
        ("Hoa Kỳ", ["Hoa Kì"]),
        ("Hy Lạp", []),
        ("Tây Ban Nha", []),
        ("Đài Loan", []),
    ],
)
def test_other_spellings_of_a_name(name, others):
    assert GRAMMAR.decline_name(name) == others


def test_a_word_is_respelt_like_its_name():
    assert GRAMMAR.decline(Word("người Mỹ", "noun")) == ["người Mĩ"]
