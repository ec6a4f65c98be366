import pytest

from demonyms.compiler.inflect import Word, grammar_of
from tests.compiler.inflect.families import assert_inflects


@pytest.mark.parametrize(
    ("lang", "family"),
    [
        ("lt", "vokietis vokietė vokiečiai vokietės"),
        ("lt", "lenkas lenkė lenkai lenkės"),
        ("lt", "lietuvis lietuvė lietuviai lietuvės"),
        ("lv", "latvietis latviete latvieši latvietes"),
        ("lv", "rīdzinieks rīdziniece rīdzinieki rīdzinieces"),
    ],
)
def test_families(lang, family):
    assert_inflects(grammar_of(lang), family)


@pytest.mark.parametrize(("noun", "plural"), [("anglis", "angļi"), ("dānis", "dāņi"), ("soms", "somi")])
def test_a_short_latvian_noun_gets_a_plural_and_no_feminine(noun, plural):
    assert [word.text for word in grammar_of("lv").inflect(Word(noun, "noun", "singular"))] == [plural]


@pytest.mark.parametrize(
    ("lang", "plural", "genitive"),
    [
        ("lt", "vokiečiai", "vokiečių"),
        ("lt", "lenkai", "lenkų"),
        ("lt", "vokietės", "vokiečių"),
        ("lv", "latvieši", "latviešu"),
        ("lv", "latvietes", "latviešu"),
    ],
)
def test_the_genitive_that_serves_as_an_adjective(lang, plural, genitive):
    assert genitive in set(grammar_of(lang).decline(Word(plural, "noun", "plural")))


@pytest.mark.parametrize(
    ("lang", "name", "forms"),
    [
        ("lt", "Vilnius", {"Vilniaus", "Vilniuje"}),
        ("lt", "Šiauliai", {"Šiaulių", "Šiauliuose"}),
        ("lt", "Pietų Korėja", {"Pietų Korėjos", "Pietų Korėjoje"}),
        ("lt", "Naujoji Zelandija", {"Naujosios Zelandijos"}),
        ("lv", "Rīga", {"Rīgas", "Rīgā"}),
        ("lv", "Ventspils", {"Ventspilī"}),
    ],
)
def test_declined_names(lang, name, forms):
    assert forms <= set(grammar_of(lang).decline_name(name))


@pytest.mark.parametrize(("lang", "name"), [("lt", "Naujoji Kaledonija"), ("lt", "Peru"), ("lv", "Maroko")])
def test_nothing_is_made_of_a_doubtful_name(lang, name):
    assert not list(grammar_of(lang).decline_name(name))
