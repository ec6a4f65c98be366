"""A resource's RDF inside its page, which is all that a host without content negotiation gives at its URI."""

import json
from typing import Any

from demonyms.web.documents import Document, Documents


def embedded_rdf(documents: Documents, document: Document) -> str:
    """Return short JSON-LD for a `<script>`. No page holds a dated or offensive word, so nor does this."""
    if document.page == "concept":
        document = documents.of_concept(document.subject, "simple")
    data = json.loads(document.rdf("jsonld"))
    if "@context" in data and "@graph" in data:
        for node in data["@graph"]:
            node.pop("hiddenLabel", None)
        data["@context"] = _used(data["@context"], data["@graph"])
    # With no < in it, no word can close the script.
    return _minified(data).replace("<", "\\u003c")


def _used(context: dict[str, Any], nodes: list[dict[str, Any]]) -> dict[str, Any]:
    keys = {key for node in nodes for key in node}
    terms = {name: definition for name, definition in context.items() if name in keys}
    text = _minified([terms, nodes])
    return {name: uri for name, uri in context.items() if f'"{name}:' in text} | terms


def _minified(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, separators=(",", ":"))
