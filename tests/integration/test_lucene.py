"""The synonym files and rewritten queries, on real Lucene, configured as the manual says."""

import json
import re
from typing import NamedTuple
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings

from demonyms.exports.formats import export
from tests.conftest import ROOT, need
from tests.integration import lucene
from tests.search.queries import QUERIES

STAND_INS = {"ICUFolding": ["lowercase", "asciiFolding"]}
ELASTICSEARCH_FILTERS = {
    "lowercase": "lowercase",
    "asciifolding": "asciiFolding",
    "demonyms_possessive": "englishPossessive",
    "demonyms_elision": "elision articles=articles.txt",
}
PLAIN = ["lowercase", "asciiFolding", "englishPossessive"]


class Setup(NamedTuple):
    index: list[str]
    query: list[str]


def filters_of(element, file):
    steps = []
    for step in element.iter("filter"):
        options = dict(step.attrib)
        name = options.pop("class").removeprefix("solr.").removesuffix("FilterFactory")
        if "synonyms" in options:
            options["synonyms"] = options["synonyms"].replace("demonyms.txt", file)
        steps += STAND_INS.get(name, [" ".join([name, *map("=".join, options.items())])])
    return steps


class Exports:
    """Writes each export once, where the engine can read it."""

    def __init__(self, vocabulary, engine):
        self.vocabulary, self.folder = vocabulary, engine.folder
        page = (ROOT / "docs" / "solr.md").read_text(encoding="utf-8")
        self.examples = [
            ElementTree.fromstring(xml) for xml in re.findall(r"```xml\n(.*?)```", page, re.DOTALL)
        ]
        (self.folder / "synonyms.txt").write_text("colour, color\n")
        (self.folder / "stopwords.txt").write_text(
            "\n".join(["a", "an", "and", "in", "of", "on", "the", "to"])
        )
        (self.folder / "protwords.txt").write_text("")

    def file(self, format, langs):
        path = self.folder / f"{format}-{'-'.join(langs)}"
        if not path.exists():
            with path.open("wb") as stream:
                export(self.vocabulary, format, stream, langs=langs)
        return path

    def setup(self, name, langs=("en",)):
        if name == "elasticsearch":
            return self.elasticsearch(langs)
        file = self.file("solr", langs).name
        general, blacklight, vufind = self.examples
        if name == "vufind":
            query = filters_of(vufind, file)
            index = [query[0].replace("catenateWords=0", "catenateWords=1"), *query[2:], "removeDuplicates"]
            return Setup(index, query)
        index, query = (filters_of(a, file) for a in (blacklight if name == "blacklight" else general))
        if name == "tokenizerFactory":
            query[-1] += f" tokenizerFactory={lucene.TOKENIZER}"
        return Setup(index, query)

    def elasticsearch(self, langs):
        analysis = json.loads(self.file("elasticsearch", langs).read_bytes())["settings"]["analysis"]
        rules = self.folder / f"inline-{'-'.join(langs)}"
        rules.write_text("\n".join(analysis["filter"]["demonyms"]["synonyms"]), encoding="utf-8")
        articles = analysis["filter"].get("demonyms_elision", {}).get("articles", [])
        (self.folder / "articles.txt").write_text("\n".join(articles))
        known = ELASTICSEARCH_FILTERS | {"demonyms": f"elasticsearchSynonyms synonyms={rules.name}"}
        analyzers = (analysis["analyzer"][name] for name in ("demonyms_index", "demonyms_search"))
        return Setup(*([known[name] for name in analyzer["filter"]] for analyzer in analyzers))

    def rules(self, langs):
        """Return each rule's typed terms and resulting terms."""
        lines = self.file("solr", langs).read_text(encoding="utf-8").splitlines()
        sides = [line.split(" => ") for line in lines if not line.startswith("#")]
        return [(both[0].split(", "), both[-1].split(", ")) for both in sides]


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    need(lucene.AVAILABLE, lucene.REQUIREMENT)
    with lucene.Lucene(tmp_path_factory.mktemp("lucene")) as running:
        yield running


@pytest.fixture(scope="module")
def exports(vocabulary, engine):
    return Exports(vocabulary, engine)


SETUPS = ["solr", "tokenizerFactory", "blacklight", "vufind", "elasticsearch"]
EVERY_LANGUAGE = ()


@pytest.mark.parametrize(
    ("name", "langs"),
    [
        *((name, ("en",)) for name in SETUPS),
        ("solr", EVERY_LANGUAGE),
        ("elasticsearch", EVERY_LANGUAGE),
        ("solr", ("el",)),
        ("elasticsearch", ("fr",)),
    ],
    ids=str,
)
def test_each_term_of_each_rule_finds_every_other(engine, exports, name, langs):
    setup, rules = exports.setup(name, langs), exports.rules(langs)
    numbers = {term: n for n, term in enumerate(sorted({term for _, results in rules for term in results}))}
    assert len(numbers) > 2_000
    engine.index(setup.index, (f"about {term.title()}, 1984" for term in numbers))
    searches = [(term, results) for typed, results in rules for term in typed]
    answers = map(set, engine.search_each(setup.query, [term.title() for term, _ in searches]))
    missed = [
        (term, other)
        for (term, results), found in zip(searches, answers, strict=True)
        for other in results
        if numbers[other] not in found
    ]
    assert not missed, f"{len(missed)} pairs, such as {missed[:: len(missed) // 30 + 1]}"


#: A query, a document that it must find, and those that it must not.
OUTCOMES = [
    ("Bissau-Guinean", "A history of Guinea-Bissau", ["Guinea", "Papua New Guinea"]),
    ("Guinea-Bissau", "Bissau-Guinean poets", ["Guinean art"]),
    ("Kittitian", "St. Kitts and Nevis", []),
    ("St. Kitts and Nevis", "Kittitian songs", []),
    ("Quebecois", "Quebecker families", []),
    ("Québécois", "Quebecker families", []),
    ("Quebecker", "Québécois cinema", []),
    ("Glaswegians", "Glasgow in 1900", []),
    ("Manx", "The Isle of Man", ["The descent of man"]),
    ("Isle of Man", "Manx ballads", []),
    ("Gambian", "Travels in The Gambia", []),
    ("The Gambia", "The Gambian kora", []),
    ("South Korean", "South Korea today", ["The deep south", "North Korea today"]),
    ("south", "The deep south", ["Korean stories"]),
    ("Korean", "Korea today", ["The deep south"]),
    ("Parisian", "Parisian cafés", []),
    ("Parisian", "Paris in 1900", []),
    ("Guinean", "Guineans abroad", ["Guinea pig care", "Papua New Guinea"]),
    ("Guinea", "Guinean art", []),
    ("guinea pigs", "Guinea pigs as pets", ["Guinean pigs"]),
    ("Papua New Guinean", "Papua New Guinea", ["Guinea", "Guinean art"]),
    ("dominica", "Dominica in pictures", ["Dominican Republic", "Dominican cigars"]),
    ("Dominican Republic", "Dominican Republic", ["Dominica in pictures"]),
    ("Dominican", "Dominica in pictures", []),
    ("Peruvian poetry", "Poetry from Peru", ["Peru"]),
    ("Dutch elm disease", "Dutch elm disease", ["Elm disease in the Netherlands"]),
    ("New Mexican", "New Mexico", ["Mexico", "What is new in Mexico"]),
    ("Chinese", "China in 1900", []),
    ("china", "Bone china", ["Chinese poetry"]),
    ("turkey", "Roast turkey", ["Turkish poetry"]),
    ("Polish", "Poland in 1900", []),
    ("Poland", "Poland in 1900", ["Nail polish", "Tent poles"]),
    ("nail polish", "Nail polish", ["Nail factories of Poland"]),
    ("nice", "A nice day", ["Niçois cooking"]),
    ("Japanese", "Japan in 1900", ["Japs"]),
    ("the history of the Isle of Man in art", "The history of the Manx in art", ["The history of art"]),
    ("a history of the Americans", "A history of the United States", ["A history of the states"]),
    ("South African", "South Africa", ["Africa"]),
    ("Ivorian", "Côte d’Ivoire", []),
    ("Côte d'Ivoire", "Ivorian music", []),
]


@pytest.mark.parametrize(
    ("name", "langs"),
    [*((name, ("en",)) for name in SETUPS), ("solr", EVERY_LANGUAGE), ("elasticsearch", EVERY_LANGUAGE)],
    ids=str,
)
def test_the_ways_in_which_a_plain_file_fails(engine, exports, name, langs):
    setup, outcomes = exports.setup(name, langs), list(OUTCOMES)
    if not langs:
        outcomes += [
            ("莫斯科人", "莫斯科的历史", ["科学"]),
            ("莫斯科", "莫斯科人", []),
            ("Finnland", "finnisch", []),
        ]
    documents = sorted({text for _, wanted, unwanted in outcomes for text in (wanted, *unwanted)})
    engine.index(setup.index, documents)
    wrong = []
    for query, wanted, unwanted in outcomes:
        found = {documents[number] for number in engine.search(setup.query, query)}
        if wanted not in found or found & set(unwanted):
            wrong.append((query, found))
    assert not wrong, str(wrong)


def test_a_stop_filter_must_follow_the_rules_in_elasticsearch(engine, exports):
    index, query = exports.setup("elasticsearch")
    with pytest.raises(lucene.LuceneError, match="Invalid synonym rule"):
        engine.load([*query[:-1], "stop", query[-1]])
    engine.index([*index, "stop"], ["The Isle of Man", "Manx ballads", "The Gambia", "Gambian music"])
    for text, expected in [
        ("Manx", [0, 1]),
        ("Isle of Man", [0, 1]),
        ("the Gambia", [2, 3]),
        ("Gambian", [2, 3]),
    ]:
        assert sorted(engine.search([*query, "stop"], text)) == expected


def test_the_manual_is_right_that_removing_duplicates_breaks_the_rules(engine, exports):
    index, query = exports.setup("vufind")
    engine.index(index, ["South Africa", "South African"])
    assert len(engine.search(query, "South African")) == 2
    assert len(engine.search([*query, "removeDuplicates"], "South African")) < 2


def test_languages_named_together_find_one_another(engine, exports):
    index, query = exports.setup("elasticsearch", ("en", "de", "fr"))
    engine.index(index, ["Finnish poetry", "finnische Lyrik", "l'art finlandais", "Swedish poetry"])
    assert sorted(engine.search(query, "l'Finlande")) == sorted(engine.search(query, "Finns")) == [0, 1, 2]


def test_a_rewritten_query_ranks_the_typed_word_first(engine, vocabulary):
    # The typed word is common and in a long text, and the others are rare and together.
    documents = [
        "Peru Peruvians poetry",
        "Peruvian poetry " + "and more " * 10,
        *["Peruvian"] * 10,
        *["poetry"] * 10,
    ]
    engine.index(PLAIN, documents)
    assert engine.search(PLAIN, vocabulary.expand("Peruvian poetry").as_lucene(), "syntax") == [1, 0]


def test_a_rewritten_query_takes_syntax_for_text(engine, vocabulary):
    query = 'NOT (Peruvian) -poetry: a/b^2~ [x TO y] {!z} *:* \\ && AND "open'
    engine.index(PLAIN, [query.replace("Peruvian", "Peru"), "Peru"])
    assert engine.search(PLAIN, vocabulary.expand(query).as_lucene(), "syntax") == [0]


def test_the_widest_rewriting_stays_within_the_limit_of_clauses(engine, vocabulary):
    engine.index(PLAIN, ["Danes and Peruvians"])
    expansion = vocabulary.expand("Europeans Peru", into="all", narrower=True)
    assert 200 < expansion.as_lucene().count(" OR ") < 1024
    engine.search(PLAIN, expansion.as_lucene(), "syntax")


@settings(derandomize=True, deadline=None, max_examples=300)
@given(QUERIES)
def test_any_rewritten_query_parses(engine, vocabulary, query):
    engine.index(PLAIN, ["Peru"])
    if rewritten := vocabulary.expand(query).as_lucene():
        assert engine.search(PLAIN, rewritten, "syntax") in ([], [0])
