"""A linked-data vocabulary of demonyms. The public API is what `__all__` names; every module is private."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from demonyms.errors import DemonymsError, InputError, LimitError, NotFoundError, OutputError, ServiceError
from demonyms.model import Concept, Form, Link, Name, Notation, Place, Source
from demonyms.version import __version__ as __version__
from demonyms.vocabulary import Vocabulary

if TYPE_CHECKING:
    from demonyms.catalog.classes import Classifier
    from demonyms.catalog.enrich import enrich, remove_marked
    from demonyms.catalog.enricher import Enricher
    from demonyms.catalog.headings import Headings
    from demonyms.catalog.persons import find_persons
    from demonyms.curation.building import build_folder, init_folder
    from demonyms.curation.diff import diff
    from demonyms.curation.release import write_release
    from demonyms.curation.review import Review
    from demonyms.curation.seeding import seed_folder
    from demonyms.curation.statistics import stats
    from demonyms.exports.formats import export
    from demonyms.marc.files import read_records
    from demonyms.rdf.sparql import query
    from demonyms.rdf.validation import validate
    from demonyms.sources.harvesting import harvest_source
    from demonyms.sources.lists import ImportOptions, import_list
    from demonyms.sources.refresh import harvest_packages
    from demonyms.tagging.files import tag
    from demonyms.tagging.tagger import Tagger
    from demonyms.web.app import create_app
    from demonyms.web.publish.graph_store import publish_graph
    from demonyms.web.publish.static import publish_site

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
    "Tagger",
    "Vocabulary",
    "build_folder",
    "create_app",
    "diff",
    "enrich",
    "export",
    "find_persons",
    "harvest_packages",
    "harvest_source",
    "import_list",
    "init_folder",
    "publish_graph",
    "publish_site",
    "query",
    "read_records",
    "remove_marked",
    "seed_folder",
    "stats",
    "tag",
    "validate",
    "write_release",
]

#: These need heavy libraries, so each is imported from its module on first use.
_DEFERRED = {
    "Classifier": "catalog.classes",
    "Enricher": "catalog.enricher",
    "Headings": "catalog.headings",
    "ImportOptions": "sources.lists",
    "Review": "curation.review",
    "Tagger": "tagging.tagger",
    "build_folder": "curation.building",
    "create_app": "web.app",
    "diff": "curation.diff",
    "enrich": "catalog.enrich",
    "export": "exports.formats",
    "find_persons": "catalog.persons",
    "harvest_packages": "sources.refresh",
    "harvest_source": "sources.harvesting",
    "import_list": "sources.lists",
    "init_folder": "curation.building",
    "publish_graph": "web.publish.graph_store",
    "publish_site": "web.publish.static",
    "query": "rdf.sparql",
    "read_records": "marc.files",
    "remove_marked": "catalog.enrich",
    "seed_folder": "curation.seeding",
    "stats": "curation.statistics",
    "tag": "tagging.files",
    "validate": "rdf.validation",
    "write_release": "curation.release",
}


def __getattr__(name: str) -> Any:
    if name not in _DEFERRED:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_DEFERRED[name]}"), name)
