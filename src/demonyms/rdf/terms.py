"""The RDF terms that we write. Each property has a short name, which is also its key in JSON-LD."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from demonyms.model import DEFAULT_BASE_URI, LCSH_NAMESPACE

_PREFIXES = {
    "cc": "http://creativecommons.org/ns#",
    "dcat": "http://www.w3.org/ns/dcat#",
    "dct": "http://purl.org/dc/terms/",
    "foaf": "http://xmlns.com/foaf/0.1/",
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "lexinfo": "http://www.lexinfo.net/ontology/3.0/lexinfo#",
    "ontolex": "http://www.w3.org/ns/lemon/ontolex#",
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "skosxl": "http://www.w3.org/2008/05/skos-xl#",
    "void": "http://rdfs.org/ns/void#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}
#: What a property's values are, if not plain strings or literals of one datatype: URIs; prefixed names;
#: texts by language; pairs of a text and its datatype's prefixed name.
URI, NAMED, TEXT, TYPED = "uri", "named", "text", "typed"


class Property(NamedTuple):
    curie: str
    kind: str = ""
    #: Whether it may repeat, and so is always a list in JSON-LD.
    many: bool = False


PROPERTIES = {
    "type": Property("rdf:type", NAMED, many=True),
    # Concepts
    "prefLabel": Property("skos:prefLabel", TEXT),
    "altLabel": Property("skos:altLabel", TEXT, many=True),
    "hiddenLabel": Property("skos:hiddenLabel", TEXT, many=True),
    "descriptiveLabel": Property("dem:descriptiveLabel", TEXT),
    "definition": Property("skos:definition", TEXT),
    "scopeNote": Property("skos:scopeNote", TEXT),
    "note": Property("skos:note", TEXT),
    "singularNoun": Property("dem:singularNoun", TEXT, many=True),
    "pluralNoun": Property("dem:pluralNoun", TEXT, many=True),
    "noun": Property("dem:noun", TEXT, many=True),
    "adjective": Property("dem:adjective", TEXT, many=True),
    "combiningForm": Property("dem:combiningForm", TEXT, many=True),
    "place": Property("dem:place", URI),
    "focus": Property("foaf:focus", URI),
    "inScheme": Property("skos:inScheme", URI),
    "topConceptOf": Property("skos:topConceptOf", URI),
    "hasTopConcept": Property("skos:hasTopConcept", URI, many=True),
    "broader": Property("skos:broader", URI, many=True),
    "narrower": Property("skos:narrower", URI, many=True),
    "related": Property("skos:related", URI, many=True),
    "modelLabelledBroader": Property("dem:modelLabelledBroader", URI, many=True),
    "modelLabelledRelated": Property("dem:modelLabelledRelated", URI, many=True),
    "exactMatch": Property("skos:exactMatch", URI, many=True),
    "closeMatch": Property("skos:closeMatch", URI, many=True),
    "relatedMatch": Property("skos:relatedMatch", URI, many=True),
    "notation": Property("skos:notation", TYPED, many=True),
    "modelLabelledNotation": Property("dem:modelLabelledNotation", TYPED, many=True),
    "source": Property("dct:source", URI, many=True),
    "deprecated": Property("owl:deprecated", "xsd:boolean"),
    "isReplacedBy": Property("dct:isReplacedBy", URI),
    # Forms
    "form": Property("dem:form", URI, many=True),
    "xlPrefLabel": Property("skosxl:prefLabel", URI, many=True),
    "xlAltLabel": Property("skosxl:altLabel", URI, many=True),
    "xlHiddenLabel": Property("skosxl:hiddenLabel", URI, many=True),
    "literalForm": Property("skosxl:literalForm", TEXT),
    "partOfSpeech": Property("lexinfo:partOfSpeech", NAMED),
    "number": Property("lexinfo:number", NAMED),
    "gender": Property("lexinfo:gender", NAMED),
    "usage": Property("dem:usage", NAMED),
    "status": Property("dem:status", NAMED),
    "seenIn": Property("dem:seenIn", URI, many=True),
    "writtenRep": Property("ontolex:writtenRep", TEXT),
    # Words
    "evokes": Property("ontolex:evokes", URI),
    "canonicalForm": Property("ontolex:canonicalForm", URI),
    "otherForm": Property("ontolex:otherForm", URI, many=True),
    # Places
    "label": Property("rdfs:label", TEXT),
    "otherName": Property("dem:otherName", TEXT, many=True),
    "demonym": Property("dem:demonym", URI),
    "placeType": Property("dem:placeType", NAMED),
    "isoCode": Property("dem:isoCode", many=True),
    "marcAreaCode": Property("dem:marcAreaCode", many=True),
    "marcCountryCode": Property("dem:marcCountryCode", many=True),
    "inseeCode": Property("dem:inseeCode", many=True),
    "lat": Property("geo:lat", "xsd:decimal"),
    "long": Property("geo:long", "xsd:decimal"),
    "disputed": Property("dem:disputed", "xsd:boolean"),
    "pointStatus": Property("dem:pointStatus", NAMED),
    "sameAs": Property("owl:sameAs", URI, many=True),
    "seeAlso": Property("rdfs:seeAlso", URI, many=True),
    # The dataset and its sources
    "title": Property("dct:title", TEXT),
    "description": Property("dct:description", TEXT),
    "license": Property("dct:license", URI),
    "rights": Property("dct:rights"),
    "credit": Property("dem:credit"),
    "version": Property("dcat:version"),
    "homepage": Property("foaf:page", URI),
    "hasPart": Property("dct:hasPart", URI, many=True),
    "distribution": Property("dcat:distribution", URI, many=True),
    "downloadURL": Property("dcat:downloadURL", URI),
    "mediaType": Property("dcat:mediaType", URI),
    "dataDump": Property("void:dataDump", URI, many=True),
    "sparqlEndpoint": Property("void:sparqlEndpoint", URI),
    "vocabulary": Property("void:vocabulary", URI, many=True),
    "uriSpace": Property("void:uriSpace"),
    "entities": Property("void:entities", "xsd:integer"),
    "inDataset": Property("void:inDataset", URI),
    "compressFormat": Property("dcat:compressFormat", URI),
    "byteSize": Property("dcat:byteSize", "xsd:nonNegativeInteger"),
    # Citation
    "versionInfo": Property("owl:versionInfo"),
    "issued": Property("dct:issued", "xsd:date"),
    "modified": Property("dct:modified", "xsd:date"),
    "publisher": Property("dct:publisher", URI),
    "creator": Property("dct:creator", URI),
    "name": Property("foaf:name"),
    "attributionName": Property("cc:attributionName"),
    "bibliographicCitation": Property("dct:bibliographicCitation"),
    # Statistics
    "triples": Property("void:triples", "xsd:integer"),
    "classPartition": Property("void:classPartition", URI, many=True),
    "voidClass": Property("void:class", NAMED),
    "subset": Property("void:subset", URI, many=True),
    "linkPredicate": Property("void:linkPredicate", NAMED),
    "subjectsTarget": Property("void:subjectsTarget", URI),
    "objectsTarget": Property("void:objectsTarget", URI),
}

#: A text with its language or datatype, or a bare string.
Value = str | tuple[str, str]


class Resource(NamedTuple):
    """A subject and what is said of it, by the names of `PROPERTIES`."""

    uri: str
    values: dict[str, Sequence[Value]]


def resource(uri: str, /, **values: Sequence[Value]) -> Resource:
    return Resource(uri, {name: given for name, given in values.items() if given})


def prefixes(base_uri: str) -> dict[str, str]:
    return {"dem": f"{base_uri}ontology/", **_PREFIXES}


def query_prefixes(base_uri: str) -> dict[str, str]:
    """Return the prefixes of the Turtle dumps, which a query need not declare."""
    ours = {name: f"{base_uri}{name}/" for name in ("concept", "place", "scheme", "source")}
    return prefixes(base_uri) | ours | {"lcsh": LCSH_NAMESPACE}


def read_rebased(path: Path, base_uri: str) -> str:
    """Read one of our queries, shapes or ontology files, with its URIs moved under `base_uri`."""
    return path.read_text(encoding="utf-8").replace(DEFAULT_BASE_URI, base_uri)
