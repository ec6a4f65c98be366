"""What every route of the Skosmos API shares: reading a call, naming concepts, and the answer's frame."""

from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, Request
from fastapi.responses import JSONResponse, Response

from demonyms.errors import InputError, NotFoundError
from demonyms.model import MODEL_LABELLED, PEOPLES, PLACE_NOTATIONS, SCHEMES, Concept
from demonyms.rdf.terms import prefixes
from demonyms.search.completion import label_language
from demonyms.text import base_language, language_tag
from demonyms.web.jsonp import padded
from demonyms.web.languages import preferred_in
from demonyms.web.negotiation import negotiate
from demonyms.web.routes.context import Parameters, Served, accept_of
from demonyms.web.site import Site

Json = dict[str, Any]
SKOS = "http://www.w3.org/2004/02/skos/core#"
DEFAULT_LANGUAGE = "en"
JSON_TYPES = {name: name for name in ("application/json", "application/ld+json")}
_CONTEXT = {
    "skos": SKOS,
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "onki": "http://schema.onki.fi/onki#",
    "uri": "@id",
    "type": "@type",
    "prefLabel": "skos:prefLabel",
    "altLabel": "skos:altLabel",
    "notation": {"@id": "skos:notation", "@language": None},
    "hasChildren": "onki:hasChildren",
}


@dataclass(frozen=True)
class SkosmosCall:
    site: Site
    given: dict[str, str]
    accept: str
    #: The vocabulary that the path names, if it names one.
    vocid: str

    def language(self, name: str = "lang") -> str | None:
        return language_tag(self.given[name]) if self.given.get(name) else None

    @property
    def lang(self) -> str:
        return self.language() or DEFAULT_LANGUAGE

    def required(self, name: str) -> str:
        if not self.given.get(name, "").strip():
            raise InputError(f"the parameter {name} is missing")
        return self.given[name]

    def concept(self, name: str = "uri") -> Concept:
        concept = self.site.vocabulary.get(self.required(name))
        if concept is None:
            raise NotFoundError("no concept has that URI")
        return concept

    def answer(self, terms: Json, uri: str = "", /, **members: object) -> Response:
        """Answer in JSON-LD, with `terms` added to the usual context."""
        return self.send({"@context": _CONTEXT | {"@language": self.lang} | terms, "uri": uri, **members})

    def send(self, content: Json) -> Response:
        if callback := self.given.get("callback"):
            return padded(callback, content)
        media_type = negotiate(self.accept, JSON_TYPES) or "application/json"
        return JSONResponse(content, headers={"Vary": "Accept"}, media_type=media_type)


async def _call(request: Request, served: Served, given: Parameters) -> SkosmosCall:
    vocid = request.path_params.get("vocid", "")
    return SkosmosCall(served.site, given, accept_of(request), vocid and known_scheme(vocid))


Call = Annotated[SkosmosCall, Depends(_call)]


def known_scheme(vocid: str) -> str:
    if vocid not in SCHEMES:
        raise NotFoundError(f"the vocabularies are {' and '.join(SCHEMES)}")
    return vocid


def class_uri(site: Site, scheme: str) -> str:
    return prefixes(site.base)["dem"] + ("People" if scheme == PEOPLES else "Demonym")


def link_term(curie: str) -> Json:
    """Define a term whose strings are URIs."""
    return {"@id": curie, "@type": "@id"}


def label_in(concept: Concept, lang: str) -> str:
    """Return the preferred label in a language, or failing that the usual one."""
    form = preferred_in(concept, [lang])
    return form.text if form else concept.label


def marked_label(concept: Concept, lang: str) -> str:
    """As `label_in`, but a label of another language says so, as in Skosmos's trees: Finns (en)."""
    if form := preferred_in(concept, [lang]):
        return form.text
    other = label_language(concept)
    return concept.label if base_language(other) == base_language(lang) else f"{concept.label} ({other})"


def notation_member(concept: Concept) -> Json:
    """Skosmos gives one notation, with no room for a status, so ours is never a model-labelled one."""
    sure = [n for n in concept.notations if n.scheme not in PLACE_NOTATIONS and n.status != MODEL_LABELLED]
    if not sure:
        return {}
    return {"notation": min(sure, key=lambda notation: notation.scheme != "ddc-t5").notation}
