"""The recipes of the manual, the exported index and rewritten queries, on a real OpenSearch."""

import json
from urllib.parse import urlsplit

import pytest

from tests.integration.engines import catalogue, java, languages, manual, outcomes

PAGE = "elasticsearch"
SYNONYMS, TAGGING = "A synonym file", "Tagging"


def requests(heading):
    """Yield the method, the path within the index, and the body of each request in a section."""
    for block in manual.blocks(PAGE, heading, "http"):
        for request in block.strip().split("\n\n"):
            line, _, body = request.partition("\n")
            method, path = line.split()
            yield method, path.removeprefix("/catalogue"), json.loads(body) if body else None


def apply(index, heading, marc=None):
    manual.export_files(PAGE, heading, index.server.home / "config")
    *changes, _ = requests(heading)
    for change in changes:
        index.send(*change)
    if marc:
        ((_, url, *_),) = manual.commands(PAGE, heading, "curl")
        assert urlsplit(f"//{url}").path == "/catalogue/_bulk"
        index.bulk(manual.tag_file(PAGE, heading, marc))


def searcher(heading):
    """Return a function that gives the section's search for any query."""
    *_, (_, _, body) = requests(heading)
    template = json.dumps({"query": body["query"]})
    return lambda query: json.loads(template.replace('"Peruvian poetry"', json.dumps(query)))


def first_clause(body):
    return {"query": body["query"]["bool"]["should"][0]}


@pytest.fixture(scope="module")
def indexes(opensearch_server, made_up_marc):
    found = {}
    for heading, marc in ((SYNONYMS, None), (TAGGING, made_up_marc)):
        found[heading] = opensearch_server.create()
        found[heading].index(outcomes.RECORDS)
        apply(found[heading], heading, marc)
    return found


def search_in(indexes, heading):
    body = searcher(heading)
    return lambda query: indexes[heading].search(body(query))


@pytest.mark.parametrize("heading", [SYNONYMS, TAGGING])
def test_searches_have_their_right_results(indexes, heading):
    search = search_in(indexes, heading)
    assert outcomes.wrong(outcomes.COMMON, search) == []
    author = outcomes.RECORDS.index(outcomes.BY_FRANCE)
    assert author in search("france") and author not in search("french")
    assert search("Ivorian " * 8) == search("Ivorian")


def test_tags_cross_languages_and_the_hierarchy(indexes):
    assert outcomes.wrong(outcomes.TAGGING, search_in(indexes, TAGGING)) == []
    *_, request = requests(TAGGING)
    buckets = indexes[TAGGING].send(*request)["aggregations"]["places"]["buckets"]
    assert any(bucket["key"].endswith("South America › Peru") for bucket in buckets)


def test_a_word_of_any_language_finds_the_tag(opensearch_server, vocabulary):
    index = opensearch_server.create()
    apply(index, TAGGING)
    index.index(languages.tagged_records(vocabulary))
    body = searcher(TAGGING)
    languages.assert_each_finds_its_countries(vocabulary, lambda query: index.search(body(query)))


def test_the_tags_fit_in_a_synonyms_set():
    assert 5_000 < len(manual.rules(manual.output("export", "solr", "--tags"))) <= 10_000


def test_no_shared_title_or_heading_fails_or_loses_a_hit(opensearch_server, shared_records, shared_marc):
    queries = catalogue.searches(shared_records)
    index = opensearch_server.create()
    index.index(shared_records)
    stock = searcher(SYNONYMS)
    before = list(index.search_each([first_clause(stock(query)) for query in queries]))
    for heading, marc in ((SYNONYMS, None), (TAGGING, shared_marc)):
        apply(index, heading, marc)
        after = index.search_each(list(map(searcher(heading), queries)))
        catalogue.assert_only_gains(queries, before, after)


def exported_index(server, *options):
    return server.create(json.loads(manual.output("export", "elasticsearch", *options)))


def by_title(index):
    def search(query):
        clause = {"query": query, "fields": ["title"], "default_operator": "and", "flags": "PHRASE"}
        return index.search({"query": {"simple_query_string": clause}})

    return search


def test_the_exported_index_expands_all_but_phrases(opensearch_server):
    index = exported_index(opensearch_server, "--lang", "en")
    index.index(outcomes.RECORDS)
    without_exclusions = [outcome for outcome in outcomes.COMMON if " -" not in outcome.query]
    assert outcomes.wrong(without_exclusions, by_title(index)) == []


def test_the_exported_index_reads_several_languages_from_a_file(opensearch_server):
    languages = ("--lang", "en,fr,de,es")
    (opensearch_server.home / "config/four.txt").write_bytes(manual.output("export", "solr", *languages))
    index = exported_index(opensearch_server, *languages, "--synonyms-path", "four.txt")
    index.index(["Finnish poetry", "finnische Lyrik", "l'art finlandais", "Swedish poetry"])
    assert sorted(by_title(index)("l'Finlande")) == sorted(by_title(index)("Finns")) == [0, 1, 2]


def test_the_manual_is_right_that_a_stop_filter_must_follow_the_rules(opensearch_server):
    body = json.loads(manual.output("export", "elasticsearch", "--lang", "en"))
    body["settings"]["analysis"]["analyzer"]["demonyms_search"]["filter"].insert(-1, "stop")
    with pytest.raises(java.EngineError, match="Failed to build"):
        opensearch_server.create(body)


def test_a_rewritten_query_finds_the_ring_and_ranks_the_typed_word_first(opensearch_server, vocabulary):
    index = opensearch_server.create()
    index.index(
        ["Peru Peruvians poetry", "Peruvian poetry " + "and more " * 10, *["Peruvian", "poetry"] * 10]
    )
    assert index.search(vocabulary.expand("Peruvian poetry").as_elasticsearch(["title"])) == [1, 0]
