"""Reading each source's format. The real packages are read in tests/integration/test_evidence.py."""

import gettext

import pytest

from demonyms.errors import InputError
from demonyms.sources.evidence import apertium, freeciv, freedict_gpl, front_coding, gcide, multiwordnet
from demonyms.sources.evidence.confirming import EntryWord
from demonyms.sources.evidence.currencies import confirm_issuers
from demonyms.sources.evidence.dictd import DictdFile
from demonyms.sources.evidence.programs import answers
from demonyms.sources.evidence.redirects import confirm_redirects


def test_dictd_entries_are_found_through_the_index():
    dictionary = DictdFile("Finn\tBA\tE\nswede\tBE\tF\nni-x\tA\tB\n", b"." * 64 + b"FinnSwede")
    assert dictionary.entries(["swede", "finn", "dane"]) == ["Finn", "Swede"]


def test_gcide_leaves_out_the_definitions_of_phrases():
    entry = "Swede \\Swede\\, n.\n   A native of\n   Sweden.\n\n   {Swede cake}, Of Lapland."
    assert list(gcide.definitions(entry)) == [(EntryWord("en", "Swede", "noun"), "A native of Sweden")]


def test_older_freedict_entries_lose_their_examples_languages_and_dishes():
    entry = "Finn /fɪn/ <n>\n1. Fin, Finka [zem]\n2. finština (language)\n"
    entry += '3. fin [cook.]\n   "a Finn" - jeden Fin\n'
    (found,) = freedict_gpl.equivalents(entry, "en", "cs")
    assert found.terms == [("en", "Finn", "noun"), ("cs", "Fin", "noun"), ("cs", "Finka", "noun")]


def test_small_letters_count_only_in_a_dictionary_that_has_capitals():
    assert freedict_gpl.with_capitals(["finn", "swede"]) == ["Finn", "Swede"]
    assert freedict_gpl.with_capitals(["Finn", "swede"]) == ["Finn", "swede"]


def test_apertium_answers():
    lines = ["^danés<adj><m>/danez<adj><m>$", "^xés<n><m>/@xés<n><m>$", "^sueco<n><m>/Suedia<np>$", ""]
    (found,) = apertium.equivalents(lines, "es", "ro")
    assert found.terms == [("es", "danés", "adjective"), ("ro", "danez", "adjective")]


def test_freeciv_takes_no_english_for_a_translation():
    ruleset = 'name=_("Finnish")\nplural=_("?plural:Finns")\ngroups="Medieval"\n'
    found = freeciv.nation(ruleset, [("cs", gettext.NullTranslations())])
    assert found.terms == [("en", "Finnish", ""), ("en", "Finns", "noun")]
    assert found.is_bygone


def test_multiwordnet_joins_only_adjectives(confirmer):
    tables = [
        ("en", "VALUES ('a#1',' Finnish ',NULL);\nVALUES ('n#2',' Finn ',NULL);"),
        ("da", "VALUES ('a#1',' finsk ',NULL);\nVALUES ('n#2',' finne ',NULL);"),
    ]
    confirmer.translate(multiwordnet.synsets(tables, confirmer.stock))
    assert [found.form for found in confirmer.news()] == ["finsk"]


@pytest.mark.parametrize(
    ("redirect", "words"),
    [
        ("'turkuite': 'turku'", {"Turkuite"}),
        ("'olympian': 'olympia,_greece'", {"Olympian"}),
        ("'olympian': 'olympia'", set()),
        ("'swede': 'rutabaga'", set()),
    ],
)
def test_a_redirect_must_lead_to_our_place_and_not_a_namesake(confirmer, redirect, words):
    confirm_redirects(confirmer, iter([redirect]))
    assert {found.form for found in confirmer.news()} == words


@pytest.mark.parametrize(
    ("code", "name", "words"),
    [
        ("FIM", "finsk mark (1860)", ["finsk"]),
        ("SEK", "finsk krone", []),
        ("FIM", "gammelfinsk mark", []),
        ("FIM", "finsk", []),
    ],
)
def test_a_currency_confirms_the_adjective_of_its_issuer(confirmer, code, name, words):
    confirm_issuers(confirmer, "da", {code: {"displayName": name}})
    assert [found.form for found in confirmer.news()] == words


def test_front_coded_keys():
    data = b"SMFC1\x00\x02" + b"\x00\x04finn\x00\x01x" + b"\x04\x01s\xfe"
    assert front_coding.keys_among(data, {"finn", "finns", "fin", "s", "x"}) == {"finn", "finns"}
    with pytest.raises(InputError, match="not one of Simplemma's"):
        front_coding.keys_among(b"other", ())


def test_a_program_that_is_missing_or_fails_is_named():
    with pytest.raises(InputError, match=r"cannot run no-such-speller.*installed"):
        answers(["no-such-speller"], {}, [])
    with pytest.raises(InputError, match=r"cat failed: .*words\.dic"):
        answers(["cat", "words.dic"], {}, [])
