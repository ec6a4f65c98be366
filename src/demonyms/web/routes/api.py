"""The JSON routes. Their names and docstrings are the OpenAPI document."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query
from fastapi.responses import JSONResponse

from demonyms.errors import InputError
from demonyms.limits import enforce
from demonyms.search.completion import Completion
from demonyms.text import language_tag
from demonyms.web.captions import gloss
from demonyms.web.routes import schemas
from demonyms.web.routes.context import Served

router = APIRouter(
    responses={"4XX": {"model": schemas.ProblemSchema, "description": "A wrong call, or no answer"}}
)


def _about(description: str, *examples: object, alias: str | None = None) -> Any:
    return Query(description=description, examples=list(examples) or None, alias=alias)


def _listed(values: list[str] | None) -> list[str]:
    """Read a parameter that may be repeated, and may hold several values with commas between."""
    items = ",".join(values or ()).split(",")
    return [item.strip() for item in items if item.strip()]


@router.get("/lookup", response_model=list[schemas.ConceptSchema], operation_id="lookup")
def lookup(
    served: Served,
    q: Annotated[str, _about("A demonym, place name, code or URI.", "Finns")],
    lang: Annotated[str, _about("Show this language, and try it first.")] = "",
    peoples: Annotated[bool, _about("Add peoples that have no place.")] = False,
) -> JSONResponse:
    """Find the concepts for a word, best first. An unknown word gives an empty list."""
    vocabulary, tag = served.site.vocabulary, language_tag(lang) if lang else None
    concepts = vocabulary.lookup(q, tag, peoples=peoples) or vocabulary.lookup(q, peoples=peoples)
    return JSONResponse([concept.as_json(tag) for concept in concepts])


@router.get("/expand", response_model=schemas.ExpansionSchema, operation_id="expand")
def expand(
    served: Served,
    q: Annotated[str, _about("A search query.", "Peruvian poetry")],
    lang: Annotated[str, _about("The query's language.")] = "",
    into: Annotated[list[str] | None, _about("The languages of the terms, or all.")] = None,
    types: Annotated[list[str] | None, _about("Only these types of place.", alias="type")] = None,
    status: Annotated[list[str] | None, _about("Only forms of these statuses.")] = None,
    narrower: Annotated[bool, _about("Add the words for places within.")] = False,
    rewrite: Annotated[
        Literal["lucene", "tsquery", "elasticsearch"] | None,
        _about("Add the rewritten query under this key: lucene, tsquery or elasticsearch."),
    ] = None,
    operators: Annotated[bool, _about("In the rewritten query, keep AND, OR, NOT and other syntax.")] = False,
    user_field: Annotated[list[str] | None, _about("With operators: fields a searcher may name.")] = None,
    expand_field: Annotated[list[str] | None, _about("With operators: expand words in these fields.")] = None,
    peoples: Annotated[bool, _about("Find peoples that have no place too.")] = False,
    explain: Annotated[bool, _about("Say why each word was taken or left.")] = False,
) -> JSONResponse:
    """Find the demonyms and place names in a query, and give their synonyms."""
    expansion = served.site.vocabulary.expand(
        q,
        lang or None,
        into=_listed(into),
        place_types=_listed(types),
        statuses=_listed(status),
        narrower=narrower,
        peoples=peoples,
        operators=operators,
        user_fields=_listed(user_field),
        expand_fields=_listed(expand_field),
    )
    answer = expansion.as_json()
    if explain:
        decisions = served.site.vocabulary.explain(q, lang or None, peoples=peoples)
        answer["explanation"] = [decision.as_json() for decision in decisions]
    if rewrite:
        answer[rewrite] = getattr(expansion, f"as_{rewrite}")()
    return JSONResponse(answer)


@router.get("/complete", response_model=list[schemas.CompletionSchema], operation_id="complete")
def complete(
    served: Served,
    q: Annotated[str, _about("The start of a word.", "suomal")],
    lang: Annotated[str, _about("Only words of this language.")] = "",
    limit: Annotated[int, Query(ge=1, description="How many concepts at most.")] = 8,
) -> JSONResponse:
    """Suggest concepts while someone types."""
    enforce("max_search_results", limit, "limit")
    found = served.site.completer.complete(q, language_tag(lang) if lang else None)
    return JSONResponse([_completion_json(completion) for completion in found[:limit]])


def _completion_json(completion: Completion) -> dict[str, str]:
    concept = completion.concept
    return {
        "id": concept.id,
        "uri": concept.uri,
        "label": concept.label,
        "description": gloss(concept),
        "text": completion.text,
        "lang": completion.lang,
    }


@router.get("/classify", response_model=schemas.ClassNumberSchema, operation_id="classify")
def classify(
    served: Served,
    scheme: Annotated[Literal["ddc", "udc", "bliss"], _about("ddc, udc or bliss.", "ddc")],
    group: Annotated[str, _about("The group, in any language.", "Swedes")] = "",
    place: Annotated[str, _about("Where it is now.", alias="in")] = "",
    former_place: Annotated[str, _about("Where it was before.", alias="from")] = "",
    origin: Annotated[str, _about("Where it was at first.")] = "",
    citizen: Annotated[bool, _about("ddc: they are citizens of where they are.")] = False,
    base: Annotated[str, _about("The number or class to add to.")] = "",
    by: Annotated[str, _about("udc: build from the language or the place.")] = "",
    analytic: Annotated[str, _about("udc: 81 or 82.")] = "",
    physical: Annotated[str, _about("bliss: the fourth facet.")] = "",
    provision: Annotated[bool, _about("bliss: the base says to add from Schedule 3A.")] = False,
    parse: Annotated[str, _about("Instead of building, name this notation's parts.")] = "",
) -> JSONResponse:
    """Build or parse the Dewey, UDC or Bliss notation for a national or ethnic group."""
    facets: dict[str, Any] = {
        "place": place,
        "former_place": former_place,
        "origin": origin,
        "citizen": citizen,
        "by": by,
        "analytic": analytic,
        "physical": physical,
        "provision": provision,
    }
    if not parse:
        return JSONResponse(served.classifier.build(scheme, group, base=base, **facets).as_json())
    if group or any(facets.values()):
        raise InputError("parse goes with base, and with no group or place")
    return JSONResponse(served.classifier.parse(scheme, parse, base).as_json())
