"""The claim that the synonyms help, on a real catalogue."""

from benchmarks import retrieval
from tests.conftest import need
from tests.integration import lucene


def test_ours_makes_the_ways_of_asking_agree_and_leads_on_f1(shared):
    need(lucene.AVAILABLE, lucene.REQUIREMENT)
    results, judgments = retrieval.run(shared / "data" / "marc" / "virginia-marc8.mrc")
    table = {label: retrieval.summary(found, judgments) for label, found in results.items()}
    ours = [row for label, row in table.items() if label.startswith("ours")]
    best_other = max(row["f1"] for label, row in table.items() if not label.startswith("ours"))
    assert len(judgments) > 50
    assert all(row["f1"] > best_other and row["agreement"] > 0.95 for row in ours)
