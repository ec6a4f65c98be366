from demonyms.compiler.inflect import Word


def assert_inflects(grammar, family):
    """Check a noun's four forms, given as masculine, feminine and their plurals."""
    masculine, feminine, plural, feminine_plural = family.split()
    assert set(grammar.inflect(Word(masculine, "noun", "singular", "masculine"))) == {
        Word(feminine, "noun", "singular", "feminine"),
        Word(plural, "noun", "plural", "masculine"),
    }
    assert list(grammar.inflect(Word(feminine, "noun", "singular", "feminine"))) == [
        Word(feminine_plural, "noun", "plural", "feminine")
    ]
