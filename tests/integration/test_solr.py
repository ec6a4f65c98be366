"""The recipes of the manual and rewritten queries, on a real Solr."""

from functools import partial

import pytest
from hypothesis import given, settings

from benchmarks import retrieval
from tests.integration.engines import catalogue, java, languages, manual, outcomes, solr_recipes
from tests.search.queries import QUERIES

SEVERAL_LANGUAGES = ("export", "solr", "--lang", "en,fr,de,es")


@pytest.fixture(scope="module", params=["blacklight", "vufind"])
def application(request):
    return request.param


@pytest.fixture(scope="module")
def stock(solr_server, application):
    core = solr_server.core(application)
    yield core
    core.unload()


@pytest.fixture(scope="module")
def synonyms(solr_server, application):
    core = solr_server.core(application, solr_recipes.add_synonyms)
    yield core
    core.unload()


@pytest.fixture(scope="module")
def tagged(solr_server, application):
    core = solr_server.core(application, solr_recipes.add_tagging)
    yield core
    core.unload()


@pytest.fixture(params=["synonyms", "tagged"])
def recipe(request, synonyms, tagged, made_up_marc):
    """A core under each recipe, with the made-up records."""
    if request.param == "synonyms":
        synonyms.index(outcomes.RECORDS)
        return synonyms
    solr_recipes.index_tagged(tagged, outcomes.RECORDS, made_up_marc)
    return tagged


def test_searches_have_their_right_results(recipe):
    assert outcomes.wrong(outcomes.COMMON, recipe.search) == []


def test_authors_are_not_expanded(recipe):
    author = outcomes.RECORDS.index(outcomes.BY_FRANCE)
    assert author in recipe.search("france")
    assert author not in recipe.search("french")


def test_syntax_and_odd_queries_find_what_they_did(recipe, stock):
    stock.index(outcomes.RECORDS)
    for query in (
        *("the", "*:*", "*", "-peru", "poetry NOT peru", 'poetry -"united states"', "id:3", "\\", '"', "¤"),
        *("{!lucene}peru", "it's", "a_ b", "peru " * 9),
    ):
        assert recipe.search(query) == stock.search(query), query
    for nothing in ({}, {"q": ""}, {"q": " "}):
        assert recipe.select(**nothing)["response"]["numFound"] == len(outcomes.RECORDS)


def test_the_widest_queries_stay_within_the_limit_of_clauses(recipe):
    rules = manual.rules(manual.output("export", "solr", "--lang", "en"))
    widest = sorted(rules, key=lambda rule: -len(" ".join(rule[1]).split()))[:20]
    words = [term for typed, _ in widest for term in typed if term.isalpha()]
    assert len(words) > 20
    assert [
        found
        for found in recipe.search_each(f"{word} " * 8 for word in words)
        if isinstance(found, Exception)
    ] == []


def test_tags_cross_languages_and_the_hierarchy(tagged, made_up_marc):
    solr_recipes.index_tagged(tagged, outcomes.RECORDS, made_up_marc)
    assert outcomes.wrong(outcomes.TAGGING, tagged.search) == []
    facet = {
        "facet": "true",
        "facet.field": "demonyms_facet",
        "facet.prefix": "Europe › ",
        "facet.mincount": 1,
    }
    counts = tagged.select(q="Finnland", **facet)["facet_counts"]["facet_fields"]["demonyms_facet"]
    assert 3 in [
        count for path, count in zip(counts[::2], counts[1::2], strict=True) if path.endswith("› Finland")
    ]


def test_a_word_of_any_language_finds_the_tag(tagged, vocabulary):
    tagged.index(languages.tagged_records(vocabulary))
    languages.assert_each_finds_its_countries(vocabulary, tagged.search)


def test_the_parts_of_the_tag_file_fit_in_zookeeper(tagged):
    assert 0 < max(part.stat().st_size for part in tagged.conf.glob("tags-*")) < 1_000_000


def test_tags_for_a_missing_record_are_passed_over(tagged, made_up_marc):
    solr_recipes.index_tagged(tagged, outcomes.RECORDS[:5], made_up_marc)
    assert tagged.select(q="*:*")["response"]["numFound"] == 5
    assert tagged.select(q="*:*", fq="demonyms:*")["response"]["numFound"] > 0


def test_each_rule_finds_all_its_terms(synonyms):
    # A term with an apostrophe or a stop is one of several spellings, each for another analyzer.
    rings = [
        (typed[0], [term for term in results if term.replace(" ", "").isalpha()])
        for typed, results in manual.rules(manual.output("export", "solr", "--lang", "en"))
        if len(results) > 1 and typed[0].replace(" ", "").isalpha()
    ]
    numbers = {term: number for number, term in enumerate(sorted({t for _, ring in rings for t in ring}))}
    assert len(numbers) > 5_000
    synonyms.index([f"about {term.title()}, 1984" for term in numbers])
    missed = []
    for (typed, ring), found in zip(rings, synonyms.search_each(t.title() for t, _ in rings), strict=True):
        missed += [(typed, term) for term in ring if numbers[term] not in found]
    assert not missed, f"{len(missed)} pairs, such as {missed[:30]}"


def test_a_file_of_several_languages_joins_them_and_fails_no_phrase(solr_server, application):
    def edit(core):
        solr_recipes.add_synonyms(core)
        (core.conf / "demonyms.txt").write_bytes(manual.output(*SEVERAL_LANGUAGES))

    core = solr_server.core(application, edit)
    core.index([*outcomes.RECORDS, "Finnische Lyrik"])
    assert len(outcomes.RECORDS) in core.search("Finlande")
    core.index(outcomes.RECORDS)
    assert outcomes.wrong(outcomes.PHRASES, core.search) == []
    core.unload()


def test_the_manual_is_right_that_the_filter_alone_fails_on_phrases(solr_server):
    def edit(core):
        solr_recipes.add_synonyms(core)
        with core.schema() as schema:
            analyzer = schema.find("fieldType[@name='text']/analyzer[@type='query']")
            for step in [step for step in analyzer if "PatternReplace" in step.get("class")]:
                analyzer.remove(step)
        core.parameters.clear()

    core = solr_server.core("blacklight", edit)
    core.index(["The Isle of Man"])
    assert core.search("Manx") == [0]
    with pytest.raises(java.EngineError, match="maxClauseCount"):
        core.search('"British and American English"')
    core.unload()


def test_no_shared_title_or_heading_fails_or_loses_a_hit(
    solr_server, application, tagged, shared_records, shared_marc, vocabulary
):
    queries = catalogue.searches(shared_records)
    core = solr_server.core(application)
    core.index(shared_records)
    before = list(core.search_each(queries))
    # The same index, only reloaded.
    solr_recipes.add_rewriting(core)
    core.reload()
    after = core.search_each(queries, partial(solr_recipes.rewritten, vocabulary))
    catalogue.assert_only_gains(queries, before, after)
    solr_recipes.add_synonyms(core)
    core.reload()
    catalogue.assert_only_gains(queries, before, core.search_each(queries))
    core.unload()
    solr_recipes.index_tagged(tagged, shared_records, shared_marc)
    catalogue.assert_only_gains(queries, before, tagged.search_each(queries))


def test_ours_makes_the_ways_of_asking_agree_and_leads_on_f1(solr_server, shared):
    results, judgments = retrieval.run(solr_server, shared / "data/marc/virginia-marc8.mrc", ["blacklight"])
    table = {label: retrieval.summary(found, judgments) for label, found in results.items()}
    rival = table[f"blacklight, {retrieval.RIVAL}"]["f1"]
    assert len(judgments) > 50
    assert rival > table["blacklight, stock"]["f1"] + 0.3
    for label in ("synonym file", "tagging"):
        assert table[f"blacklight, ours: {label}"]["f1"] > rival
        assert table[f"blacklight, ours: {label}"]["agreement"] > 0.9


# Rewritten queries


@pytest.fixture(scope="module")
def plain(solr_server):
    """A core that reads Lucene's own syntax."""
    core = solr_server.core("blacklight")
    core.parameters = {"defType": "lucene", "df": "title_tsim", "expandMacros": "false"}
    yield core
    core.unload()


def test_a_rewritten_query_ranks_the_typed_word_first(plain, vocabulary):
    # The typed word is common and in a long text, and the others are rare and together.
    plain.index(
        ["Peru Peruvians poetry", "Peruvian poetry " + "and more " * 10, *["Peruvian", "poetry"] * 10]
    )
    assert plain.search(vocabulary.expand("Peruvian poetry").as_lucene()) == [1, 0]


def test_a_rewritten_query_takes_syntax_for_text(plain, vocabulary):
    query = 'NOT (Peruvian) -poetry: a/b^2~ [x TO y] {!z} *:* \\ && AND "open'
    plain.index([query.replace("Peruvian", "Peru"), "Peru"])
    assert plain.search(vocabulary.expand(query).as_lucene()) == [0]


def test_the_widest_rewriting_stays_within_the_limit_of_clauses(plain, vocabulary):
    plain.index(["Europeans in Peru", "Peru"])
    rewritten = vocabulary.expand("Europeans Peru", into="all", narrower=True).as_lucene()
    assert rewritten.count(" OR ") > 200
    assert plain.search(rewritten) == [0]


def test_any_rewritten_query_parses(plain, vocabulary):
    @settings(derandomize=True, deadline=None, max_examples=300)
    @given(QUERIES)
    def check(query):
        if rewritten := vocabulary.expand(query).as_lucene():
            # The client raises an error for a query that Solr refuses.
            plain.search(rewritten)

    check()
