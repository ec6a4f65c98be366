"""What the synonym files hold. That engines load them is tested in tests/integration."""

import io
import json
from functools import cache

import pytest

from demonyms import Vocabulary
from demonyms.errors import InputError, NotFoundError
from demonyms.exports.formats import export
from demonyms.exports.updates import tag_token
from demonyms.text import fold
from tests.folders import write_tables

pytestmark = pytest.mark.slow


@cache
def exported(vocabulary, format, **options):
    stream = io.BytesIO()
    export(vocabulary, format, stream, **options)
    return stream.getvalue().decode()


def additions(vocabulary, **options):
    """Return what each typed term adds, all folded."""
    added = {}
    for line in exported(vocabulary, "solr", **options).splitlines():
        if not line.startswith("#"):
            sides = [{fold(term) for term in side.split(", ")} for side in line.split(" => ")]
            assert sides[0] <= sides[-1], f"the typed word is lost: {line}"
            for term in sides[0]:
                added.setdefault(term, set()).update(sides[-1] - {term})
    return added


@pytest.fixture(scope="module", params=[("en",), ()], ids=["en", "every language"])
def added(request, vocabulary):
    return additions(vocabulary, langs=request.param)


def test_a_word_of_one_place_never_adds_a_word_that_is_only_anothers(vocabulary, added):
    owners = {}
    for concept in vocabulary.concepts("demonyms"):
        for word in (*concept.forms, *concept.place.names):
            owners.setdefault(fold(word.text), set()).add(concept.id)
    for typed, words in added.items():
        if typed in owners:
            assert all(owners[word] & owners[typed] for word in words if word in owners), typed
    assert not {"dominican", "dominican republic"} & added.get("dominica", set())
    assert "congolese" not in added["dr congo"]


def test_risky_words_go_one_way_or_not_at_all(added):
    # A possessive, folded to "guinea s", is the typed word itself.
    ever_added = set().union(*(words for typed, words in added.items() if not typed.endswith(" s")))
    for word in ("poles", "guinea", "indian", "york", "jersey"):
        assert not (added.get(word) and word in ever_added), word
    for word in ("nice", "bath", "split", "mobile", "male", "pole", "us", "lesbian", "hamburger"):
        assert not added.get(word) and word not in ever_added, word


def test_fixed_phrases_yield_themselves(added):
    for phrase in ("guinea pig", "guinea pigs", "dutch elm disease", "french fries", "jack london"):
        assert added[phrase] == set()


def test_offensive_words_are_absent_and_dated_ones_never_added(vocabulary, added):
    forms = [
        form for concept in vocabulary.concepts("demonyms") for form in concept.forms if form.lang == "en"
    ]
    offensive = {fold(form.text) for form in forms if form.usage == "offensive"}
    names = {fold(name.text) for c in vocabulary.concepts("demonyms") for name in c.place.names}
    dated = {fold(f.text) for f in forms if f.usage == "dated"} - {
        fold(f.text) for f in forms if not f.hidden
    }
    assert len(offensive) > 5 and not offensive & added.keys()
    assert dated & added.keys()
    # LCSH still uses these two, so a catalogue's records are under them.
    assert (offensive | (dated - names)) & set().union(*added.values()) == {"east indians", "indic"}


def test_a_nickname_is_understood_and_never_added(added):
    assert "australia" in added["aussie"]
    assert not {"aussie", "okie", "chisit", "monkey hanger"} & set().union(*added.values())


def test_languages_are_joined_only_when_named(vocabulary):
    assert "finnisch" not in additions(vocabulary, langs=())["finnish"]
    assert {"finnisch", "finnische"} < additions(vocabulary, langs=("en", "de"), place_types=("country",))[
        "finnish"
    ]


def test_types_and_statuses_narrow_the_file(vocabulary):
    countries = additions(vocabulary, langs=("en",), place_types=("country",), statuses=("attested",))
    assert "peru" in countries["peruvian"] and "glaswegian" not in countries
    assert countries["new mexico"] == set()
    with pytest.raises(InputError, match="no status is called 'new'"):
        exported(vocabulary, "solr", statuses=("new",))
    with pytest.raises(NotFoundError, match="no words are left"):
        exported(vocabulary, "solr", langs=("ja",), place_types=("continent",), statuses=("derived",))


def test_elasticsearch_has_the_same_rules_or_names_their_file(vocabulary):
    def synonyms(**options):
        body = json.loads(exported(vocabulary, "elasticsearch", langs=("en",), **options))
        return body["settings"]["analysis"]["filter"]["demonyms"]

    lines = exported(vocabulary, "solr", langs=("en",)).splitlines()
    assert synonyms()["synonyms"] == [line for line in lines if not line.startswith("#")]
    assert synonyms(synonyms_path="a.txt") == {
        "type": "synonym_graph",
        "synonyms_path": "a.txt",
        "updateable": True,
    }


def test_countries_gain_their_safe_adjectives(added):
    assert "polish" in added["poland"] and "poles" not in added["poland"]
    assert "chinese" in added["china"]
    assert {"turkish", "turks"} <= added["turkey"]
    assert {"indic", "east indian"} <= added["india"] and not {"indian", "indians"} & added["india"]
    assert "indians" not in added
    assert {"netherlands", "dutch"} <= added["holland"]


def test_a_peoples_name_never_leads_to_an_unrelated_place(vocabulary, added):
    assert not added.get("roma") and "roma" not in added["rome"]
    with_peoples = additions(vocabulary, langs=("en",), peoples=True)
    assert "romanies" in with_peoples["roma"] and "rome" not in with_peoples["roma"]
    assert "romanies" not in added


def test_a_further_language_takes_nothing_from_english(vocabulary):
    more = additions(vocabulary, langs=("fr", "de", "en"))
    english = additions(vocabulary, langs=("en",))
    assert english["german"] and english["soviet"]
    assert {word: lost for word, words in english.items() if (lost := words - more.get(word, set()))} == {}


def test_tags_replace_words_and_keep_fixed_phrases_from_them(vocabulary):
    tags = {}
    for line in exported(vocabulary, "solr", langs=("en",), tags=True).splitlines()[4:]:
        terms, token = line.split(" => ")
        for term in terms.split(", "):
            tags.setdefault(term, set()).add(token)
    assert tags["finland"] == tags["finns"] == {"demonym_q33"}
    assert tags["dominican"] == tags["dominica"] | tags["dominican republic"]
    assert tags["guinea pig"] == {"demonym_none"}


def test_no_two_concepts_share_a_tag(vocabulary):
    assert len({tag_token(concept.id) for concept in vocabulary} - {"demonym_none"}) == len(vocabulary)


@pytest.mark.parametrize(("format", "option"), [("elasticsearch", "--tags"), ("turtle", "--peoples")])
def test_an_option_that_a_format_cannot_honour_is_refused(cli, format, option):
    status, out, err = cli("export", format, option)
    assert (status, out) == (2, "") and f"{option} is for the formats solr" in err


def test_the_english_file_passes_no_limit_and_says_what_it_left_out(cli, tmp_path):
    status, out, err = cli("export", "solr", "--lang", "en", "--left-out", tmp_path / "held.tsv")
    assert status == 0 and len(out.encode()) < 1_000_000
    (message,) = err.splitlines()
    assert message.startswith("Left out") and "Indians" in message
    lines = (tmp_path / "held.tsv").read_text(encoding="utf-8").splitlines()
    rows = {line.split("\t")[0]: line.split("\t")[3:] for line in lines}
    assert (rows["Pole"], rows["Poles"]) == (["no", "no"], ["yes", "no"])
    assert not {"Peru", "Polack"} & rows.keys()


def test_a_file_that_passes_a_limit_says_so(vocabulary, tmp_path):
    report = export(vocabulary, "solr", str(tmp_path / "file"), langs=["en", "ru"])
    assert (tmp_path / "file").stat().st_size > 1_000_000
    assert "ZooKeeper" in report.warnings[0] and "split" in report.warnings[0]
    warnings = export(
        vocabulary, "elasticsearch", tmp_path / "file", langs=["en", "fr", "de", "es", "it"]
    ).warnings
    assert "10,000" in warnings[0] and "--synonyms-path" in warnings[0]
    assert "max_clause_count" in warnings[1]


def test_tags_keep_the_words_of_each_script_whole(small):
    words = """
        place,lang,noun,adjective,usage,source
        iso:FR,he,צ׳רפתי,,,model
        iso:SE,uk,швʼедець,,,model
        iso:US,hi,संयुक्त राज्य अमेरिकी निवासी,,,model
    """
    write_tables(small, {"editorial/words": words})
    rules = exported(Vocabulary(small), "solr", tags=True)
    terms = {term for line in rules.splitlines() for term in line.partition(" => ")[0].split(", ")}
    assert {"צ׳רפתי", "צ'רפתי", "швʼедець", "шв'едець", "шв’едець", "संयुक्त राज्य अमेरिकी निवासी"} <= terms
