"""The search engines. Each is started at most once, by the first test that asks for it."""

from pathlib import Path

import pytest

from tests.conftest import need
from tests.integration.engines import catalogue, java, opensearch, outcomes, postgres, solr

# A run of every search is long enough for the optimizing compiler to pay.
_JAVA_FLAGS = () if catalogue.STEP == 1 else java.QUICK_START


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def solr_server():
    need(java.AVAILABLE, java.REQUIREMENT)
    with solr.running(_JAVA_FLAGS) as server:
        yield server


@pytest.fixture(scope="session")
def opensearch_server():
    need(java.AVAILABLE, java.REQUIREMENT)
    with opensearch.running(_JAVA_FLAGS) as server:
        yield server


@pytest.fixture(scope="session")
def postgres_server():
    """The server's port, and the folder in which it looks for dictionaries."""
    need(postgres.AVAILABLE, postgres.REQUIREMENT)
    with postgres.running() as server:
        yield server


@pytest.fixture(scope="session")
def made_up_marc(tmp_path_factory):
    return catalogue.write_marc(outcomes.RECORDS, tmp_path_factory.mktemp("marc") / "records.mrc")


@pytest.fixture(scope="session")
def shared_records(shared):
    return catalogue.shared_records(shared)


@pytest.fixture(scope="session")
def shared_marc(shared_records, tmp_path_factory):
    return catalogue.write_marc(shared_records, tmp_path_factory.mktemp("marc") / "records.mrc")
