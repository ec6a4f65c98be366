"""The two recipes of the manual, applied to a core."""

import json
import re
from urllib.parse import urlsplit
from xml.etree import ElementTree

from tests.integration.engines import manual

_SYNONYMS, _TAGGING = "A synonym file", "Tagging"
_LONGEST_REWRITTEN = 40
_USER_FIELDS = ["title_tsim", "author_tsim"]


def add_synonyms(core):
    manual.export_files("solr", _SYNONYMS, core.conf)
    _write_parameters(core, _SYNONYMS)
    with core.schema() as schema:
        stock = schema.find("fieldType[@name='text']")
        if core.application == "blacklight":
            schema.remove(stock)
            schema.extend(_elements("Blacklight"))
            (ruby,) = manual.blocks("solr", "Blacklight", "ruby")
            core.parameters |= dict(re.findall(r'"(\S+)" => "(.+?)"', ruby))
        else:
            stock.remove(stock.find("analyzer[@type='query']"))
            stock.extend(_elements("VuFind"))
            (yaml,) = manual.blocks("solr", "VuFind", "yaml")
            core.parameters |= dict(re.findall(r"- \[(\S+), (.+)\]", yaml))


def add_tagging(core):
    manual.export_files("solr", _TAGGING, core.conf)
    _write_parameters(core, _TAGGING)
    with core.schema() as schema:
        schema.extend(_elements(_TAGGING))
        if core.application == "vufind":
            schema.find("copyField[@source='*_tsim'][@dest='demonyms_text']").set("source", "allfields")
    core.parameters["useParams"] = "demonyms"


def add_rewriting(core):
    (parameters,) = manual.blocks("rewriting", "Solr", "json")
    if core.application == "vufind":
        parameters = parameters.replace("all_text_timv", "allfields")
    (core.conf / "params.json").write_text(parameters, encoding="utf-8")
    core.parameters["useParams"] = "demonyms"


def rewritten(vocabulary, query):
    """Return what an application sends beside the typed query."""
    if len(query.split()) > _LONGEST_REWRITTEN:
        return {}
    expansion = vocabulary.expand(query, operators=True, user_fields=_USER_FIELDS)
    return {"demonyms.rewritten": expansion.as_lucene()}


def index_tagged(core, records, marc):
    """Index records with the tags of the same records in MARC: by updates, or as SolrMarc would."""
    if core.application == "blacklight":
        core.index(records)
        ((_, url, *_),) = manual.commands("solr", "Updating an index in place", "curl")
        core.update(manual.tag_file("solr", _TAGGING, marc), urlsplit(f"//{url}").query)
    else:
        fields = _translated(manual.tag_file("solr", "SolrMarc", marc))
        core.index([record | fields.get(str(number), {}) for number, record in enumerate(records)])


def _translated(properties):
    """Return the fields that the manual's specification takes from a translation map, by record."""
    (specification,) = manual.blocks("solr", "SolrMarc", "properties")
    names = {
        prefix: name
        for name, prefix in re.findall(r"(\w+) = 001, demonyms.properties\((\w+)\)", specification)
    }
    fields = {}
    for prefix, key, value in re.findall(r"(\w+)\.(\S+) = (.*)", properties.decode("ascii")):
        text = json.loads('"{}"'.format(value.replace("\\ ", " ")))
        fields.setdefault(key, {})[names[prefix]] = text.split("|")
    return fields


def _write_parameters(core, heading):
    (parameters,) = manual.blocks("solr", heading, "json")
    (core.conf / "params.json").write_text(parameters, encoding="utf-8")


def _elements(heading):
    (xml,) = manual.blocks("solr", heading, "xml")
    return list(ElementTree.fromstring(f"<additions>{xml}</additions>"))
