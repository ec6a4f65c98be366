"""A Solr 9 server, and cores that search as stock Blacklight and stock VuFind do."""

import shutil
from contextlib import contextmanager
from itertools import count
from urllib.parse import urlencode
from xml.etree import ElementTree

from tests.integration.engines import java

#: Solr sets aside room for as many rows as are asked for, which takes longer than most searches.
_FIRST_ROWS = 50
_VUFIND_FIELDS = """
    title_short^750 title_full_unstemmed^600 title_full^400 title^500 title_alt^200 title_new^100 series^50
    series2^30 author^300 contents^10 topic_unstemmed^550 topic^500 geographic^300 genre^300
    allfields_unstemmed^10 fulltext_unstemmed^10 allfields fulltext description
"""
#: What each application adds to a keyword search, beyond the defaults of its handler.
_REQUESTS = {"blacklight": {}, "vufind": {"qf": " ".join(_VUFIND_FIELDS.split()), "mm": "0%"}}
#: The fields that each application's indexer fills from a record's title, author and subjects.
_FIELDS = {
    "blacklight": {"title": ["title_tsim"], "author": ["author_tsim"], "subjects": ["subject_tsim"]},
    "vufind": {
        "title": ["title", "title_short", "title_full"],
        "author": ["author"],
        "subjects": ["topic"],
    },
}


@contextmanager
def running(flags=java.QUICK_START):
    with java.running("solr", "SolrServer", flags, {"solr.xml": "<solr/>"}) as (port, home):
        yield Solr(port, home)


class Solr(java.Client):
    def core(self, application, edit=None):
        """Return a new, empty core of "blacklight" or "vufind". `edit(core)` may change its files first."""
        name = next(f"core{number}" for number in count() if not (self.home / f"core{number}").exists())
        core = Core(self, name, application)
        shutil.copytree(java.HERE / application, core.conf)
        if edit:
            edit(core)
        self.send("GET", f"/solr/admin/cores?action=CREATE&name={name}")
        return core


class Core:
    def __init__(self, solr, name, application):
        self.solr, self.name, self.application = solr, name, application
        self.conf = solr.home / name / "conf"
        #: What the application sends with each search.
        self.parameters = dict(_REQUESTS[application])

    @contextmanager
    def schema(self):
        """Yield the schema's root element, and save what is done to it."""
        tree = ElementTree.parse(self.conf / "schema.xml")
        yield tree.getroot()
        tree.write(self.conf / "schema.xml", encoding="utf-8")

    def reload(self):
        self.solr.send("GET", f"/solr/admin/cores?action=RELOAD&core={self.name}")

    def unload(self):
        self.solr.send("GET", f"/solr/admin/cores?action=UNLOAD&core={self.name}")

    def update(self, body, parameters="commit=true"):
        self.solr.send("POST", f"/solr/{self.name}/update?{parameters}", body)

    def index(self, records):
        """Replace the core's records. Each is a title, or a dict of `title`, `author` and `subjects`.

        A record's id is its place in the list. Its other keys are taken for fields.
        """
        self.update({"delete": {"query": "*:*"}})
        self.update([self._document(number, record) for number, record in enumerate(records)])

    def _document(self, number, record):
        document = {"id": str(number), "number": number}
        for key, value in ({"title": record} if isinstance(record, str) else record).items():
            document |= dict.fromkeys(_FIELDS[self.application].get(key, [key]), value)
        if self.application == "vufind":
            texts = document.get("title"), document.get("author"), *document.get("topic", ())
            document["allfields"] = " ".join(filter(None, texts))
        return document

    def select(self, **parameters):
        body = urlencode(self.parameters | parameters, doseq=True).encode()
        form = "application/x-www-form-urlencoded; charset=UTF-8"
        return self.solr.send("POST", f"/solr/{self.name}/select", body, form)

    def search(self, query, **parameters):
        """Return the numbers of the records that a keyword search finds, best first."""
        request = {"q": query, "fl": "number", "rows": _FIRST_ROWS, "indent": "off"} | parameters
        response = self.select(**request)["response"]
        if response["numFound"] > _FIRST_ROWS:
            response = self.select(**request | {"rows": response["numFound"]})["response"]
        return [document["number"] for document in response["docs"]]

    def search_each(self, queries, parameters=lambda _: {}):
        """Yield each query's numbers, or else its error. `parameters` gives what to send with a query."""
        for query in queries:
            try:
                yield self.search(query, **parameters(query))
            except java.EngineError as error:
                yield error
