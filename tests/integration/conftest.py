"""The search engines. Each is started at most once, by the first test that asks for it."""

import pytest

from tests.conftest import need
from tests.integration.engines import java, opensearch, postgres, solr


@pytest.fixture(scope="session")
def solr_server():
    need(java.AVAILABLE, java.REQUIREMENT)
    with solr.running() as server:
        yield server


@pytest.fixture(scope="session")
def opensearch_server():
    need(java.AVAILABLE, java.REQUIREMENT)
    with opensearch.running() as server:
        yield server


@pytest.fixture(scope="session")
def postgres_server():
    """The server's port, and the folder in which it looks for dictionaries."""
    need(postgres.AVAILABLE, postgres.REQUIREMENT)
    with postgres.running() as server:
        yield server
