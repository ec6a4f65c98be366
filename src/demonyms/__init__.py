"""A linked-data vocabulary of demonyms. The public API is what `__all__` names; every module is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from demonyms.errors import DemonymsError, InputError, LimitError, NotFoundError, OutputError, ServiceError
from demonyms.model import Concept, Form, Link, Name, Notation, Place, Source
from demonyms.vocabulary import Vocabulary

if TYPE_CHECKING:
    from demonyms.catalog.classes import Classifier
    from demonyms.catalog.enrich import enrich
    from demonyms.catalog.enricher import Enricher
    from demonyms.catalog.headings import Headings
    from demonyms.catalog.persons import find_persons
    from demonyms.catalog.records import read_records
    from demonyms.changes import diff
    from demonyms.counts import stats
    from demonyms.formats import export
    from demonyms.rdf.sparql import query
    from demonyms.rdf.validation import validate
    from demonyms.review import Review
    from demonyms.sources import harvest_source
    from demonyms.sources.lists import ImportOptions, import_list
    from demonyms.upkeep import build_folder, init_folder
    from demonyms.web.app import create_app
    from demonyms.web.publish.graph_store import publish_graph
    from demonyms.web.publish.static import publish_site

__version__ = "1.0.0"
__all__ = [
    "Classifier",
    "Concept",
    "DemonymsError",
    "Enricher",
    "Form",
    "Headings",
    "ImportOptions",
    "InputError",
    "LimitError",
    "Link",
    "Name",
    "NotFoundError",
    "Notation",
    "OutputError",
    "Place",
    "Review",
    "ServiceError",
    "Source",
    "Vocabulary",
    "build_folder",
    "create_app",
    "diff",
    "enrich",
    "export",
    "find_persons",
    "harvest_source",
    "import_list",
    "init_folder",
    "publish_graph",
    "publish_site",
    "query",
    "read_records",
    "stats",
    "validate",
]

#: These need heavy libraries, so each is imported from its module on first use.
_DEFERRED = {
    "Classifier": "catalog.classes",
    "Enricher": "catalog.enricher",
    "Headings": "catalog.headings",
    "ImportOptions": "sources.lists",
    "Review": "review",
    "build_folder": "upkeep",
    "create_app": "web.app",
    "diff": "changes",
    "enrich": "catalog.enrich",
    "export": "formats",
    "find_persons": "catalog.persons",
    "harvest_source": "sources",
    "import_list": "sources.lists",
    "init_folder": "upkeep",
    "publish_graph": "web.publish.graph_store",
    "publish_site": "web.publish.static",
    "query": "rdf.sparql",
    "read_records": "catalog.records",
    "stats": "counts",
    "validate": "rdf.validation",
}


def __getattr__(name: str) -> Any:
    if name not in _DEFERRED:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_DEFERRED[name]}"), name)
